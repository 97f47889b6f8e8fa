;;; Formatted output.

(import (oaam format))

(define (sprintf control . arguments) (formatted control arguments))
(define (printf control . arguments) (format-to #t control arguments))
(define (fprintf port control . arguments) (format-to port control arguments))

(define (format first . rest)
  (if (string? first) (formatted first rest) (format-to first (car rest) (cdr rest))))
