;;; Strings.

(import (srfi 13))

(define (->string x) (call-with-output-string (lambda (port) (display x port))))
(define (conc . items) (apply string-append (map ->string items)))
(define string-intersperse (%lambda* (strings) ((separator " ")) (string-join strings separator)))
(define substring-index (%lambda* (part text) ((start 0)) (string-contains text part start)))

(define string-split
  (%lambda* (text) ((separators " \t\n") (keep-empty? #f))
    (let loop ((start 0))
      (let* ((end (string-index text (lambda (char) (string-index separators char)) start))
             (field (substring text start (or end (string-length text))))
             (rest (if end (loop (+ end 1)) '())))
        (if (and (string-null? field) (not keep-empty?)) rest (cons field rest))))))

(define string-chomp
  (%lambda* (text) ((suffix "\n"))
    (if (string-suffix? suffix text) (string-drop-right text (string-length suffix)) text)))

(define (string-translate* text replacements)
  (let loop ((i 0) (pieces '()))
    (let* ((rest (string-drop text i))
           (found (find (lambda (entry) (string-prefix? (car entry) rest)) replacements)))
      (cond ((string-null? rest) (string-concatenate-reverse pieces))
            (found (loop (+ i (string-length (car found))) (cons (cdr found) pieces)))
            (else (loop (+ i 1) (cons (string-take rest 1) pieces)))))))
