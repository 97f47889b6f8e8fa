(use-modules (ice-9 format) (ice-9 rdelim) (ice-9 textual-ports) (ice-9 hash-table) (srfi srfi-43))

(define (show . items) (write items) (newline))
(define (entries table) (sort (hash-map->list cons table) (lambda (a b) (< (cdr a) (cdr b)))))

(define counts (make-hash-table))
(for-each (lambda (word) (hash-set! counts word (1+ (hash-ref counts word 0))))
          (string-split "a b a c a b" #\space))
(show (entries counts) (hash-ref counts "z") (hash-count (const #t) counts))
(show (hash-remove! counts "a"))
(show (hash-fold (lambda (key n sum) (+ n sum)) 0 counts))
(show (hashq-ref (alist->hashq-table '((a . 1) (a . 2))) 'a))

(define options (assq-set! (acons 'a 1 '()) 'b 2))
(show (assq-ref options 'b) (assoc-ref options "c") (assq-remove! (list-copy options) 'a))
(show (delq 'a '(a b a)) (list-index '(a b) 'b) (and=> 4 sqrt) ((compose 1+ *) 2 3))
(show (logand 12 10) (ash 1 4) (logbit? 2 4) (logcount 7) (integer-length 8))
(show (symbol-append 'a 'b) (keyword->symbol #:k) (basename "/a/b.scm" ".scm") (dirname "/a/b"))
(show (string-join (map string-upcase '("a" "b")) "-") (string-index "abc" #\c))
(show (vector-map cons #(a b)) (vector-fold (lambda (i sum x) (+ i sum x)) 0 #(5 5)))

(format #t "~a ~s ~5d|~{~a~^, ~}~%" "x" "y" 42 '(1 2 3))
(with-input-from-string "one\ntwo:2\nrest"
  (lambda ()
    (let* ((first (read-line)) (second (read-delimited ":" (current-input-port) 'split)))
      (show first second (get-string-all (current-input-port))))))
