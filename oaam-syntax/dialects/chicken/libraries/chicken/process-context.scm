;;; The process.

(define-shared command-line-arguments (make-parameter (cdr (command-line))))
