;;; Keywords.

(export (rename %keyword? keyword?))

(define (keyword->string keyword) (symbol->string (%keyword->symbol keyword)))
(define (string->keyword name) (%symbol->keyword (string->symbol name)))

(define get-keyword
  (%lambda* (keyword arguments) ((missing (lambda () #f)))
    (let ((found (%first-keyword arguments keyword)))
      (if found (car found) (missing)))))
