;;; The interface to C, which is unknown code. Only the compiler has it, so it cannot be listed.

(export define-foreign-type foreign-code foreign-declare foreign-lambda foreign-lambda*
  foreign-primitive foreign-safe-lambda foreign-safe-lambda* foreign-type-size foreign-value)

(unknown-macros define-external define-foreign-variable define-location let-location location)

(define-syntax-rule (foreign-declare text ...) (begin))
(define-syntax-rule (define-foreign-type name type converter ...) (begin (%escape converter) ...))
(define-syntax-rule (foreign-code text ...) ((%unbound 'foreign-code)))
(define-syntax-rule (foreign-value text type) (%unbound 'foreign-value))
(define-syntax-rule (foreign-type-size type) (%unbound 'foreign-type-size))
(define-syntax-rule (foreign-primitive part ...) (%unbound 'foreign-primitive))
(define-syntax-rule (foreign-lambda result name type ...) (counting (type ...) ()))
(define-syntax-rule (foreign-safe-lambda result name type ...) (counting (type ...) ()))
(define-syntax-rule (foreign-lambda* result parameters text ...) (counting parameters ()))
(define-syntax-rule (foreign-safe-lambda* result parameters text ...) (counting parameters ()))

;; A procedure with a parameter for each type, so that its calls are counted.
(define-syntax counting
  (syntax-rules ()
    ((_ () (parameter ...)) (lambda (parameter ...) ((%unbound 'foreign-lambda) parameter ...)))
    ((_ (type later ...) (parameter ...)) (counting (later ...) (parameter ... another)))))
