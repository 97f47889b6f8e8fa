;;; For macros that make up the names that they define.

(export glued)

;; An identifier beside `context`, spelt by strings and identifiers.
(define (glued context . parts)
  (let ((spelling (lambda (part) (if (string? part) part (symbol->string (syntax->datum part))))))
    (datum->syntax context (string->symbol (apply string-append (map spelling parts))))))
