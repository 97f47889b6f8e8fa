;;; Reading up to a delimiter.

(import (srfi 13))

(define read-delimited
  (%lambda* (delimiters) ((port (current-input-port)) (handling 'trim))
    (let loop ((chars '()))
      (let ((next (peek-char port)))
        (if (and (char? next) (not (string-index delimiters next)))
            (loop (cons (begin (read-char port) next) chars))
            (let ((text (if (and (null? chars) (eof-object? next)) next (reverse-list->string chars))))
              (unless (eq? handling 'peek) (read-char port))
              (case handling
                ((split) (cons text next))
                ((concat) (if (char? next) (reverse-list->string (cons next chars)) text))
                (else text))))))))

(define read-line
  (%lambda* () ((port (current-input-port)) (handling 'trim)) (read-delimited "\n" port handling)))

(define read-string
  (%lambda* () ((port (current-input-port)) (count #f))
    (let loop ((chars '()) (length 0))
      (let ((next (and (not (eqv? length count)) (read-char port))))
        (if (char? next) (loop (cons next chars) (+ length 1)) (reverse-list->string chars))))))

(define write-line (%lambda* (x) ((port (current-output-port))) (display x port) (newline port)))
