;;; More forms with optional parameters.

(import (guile))

(define-syntax-rule (define*-public header body ...)
  (begin (define* header body ...) (export-defined header)))

(define-syntax export-defined
  (syntax-rules ()
    ((_ (name . parameters)) (export-defined name))
    ((_ name) (%export name))))

(define-syntax-rule (let-optional* arguments (binding ...) body ...)
  (apply (lambda* (#:optional binding ... #:rest arguments) body ...) arguments))
