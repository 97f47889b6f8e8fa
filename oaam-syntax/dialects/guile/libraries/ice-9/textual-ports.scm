;;; Text input and output, with the port first.

(import (prefix (ice-9 rdelim) rdelim:))

(define (get-char port) (read-char port))
(define (lookahead-char port) (peek-char port))
(define (get-line port) (rdelim:read-line port))
(define (get-string-all port) (rdelim:read-string port))
(define (get-string-n port count) (read-string count port))
(define (put-char port char) (write-char char port))

(define put-string
  (%lambda* (port text) ((start 0) (count (- (string-length text) start)))
    (write-string text port start (+ start count))))
