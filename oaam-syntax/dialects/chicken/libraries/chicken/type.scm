;;; Declarations of types, which are for the compiler.

(define-syntax-rule (: name type ...) (begin))
(define-syntax-rule (define-type name type) (begin))
(define-syntax-rule (define-specialization header body ...) (begin))
(define-syntax-rule (the type expression) expression)
(define-syntax-rule (assume declarations body ...) (let () body ...))
