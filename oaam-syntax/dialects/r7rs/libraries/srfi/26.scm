;;; SRFI 26: procedures with some of their arguments given.

(export cut cute)

(define-syntax-rule (cut slot ...) (fill-slots #f () () () slot ...))

(define-syntax-rule (cute slot ...) (fill-slots #t () () () slot ...))

;; Gathers the early bindings, the parameters and the call, one slot at a time.
(define-syntax fill-slots
  (syntax-rules (<> <...>)
    ((_ early? bindings parameters call) (let bindings (lambda parameters call)))
    ((_ early? bindings (parameter ...) (part ...) <...>)
     (let bindings (lambda (parameter ... . rest) (apply part ... rest))))
    ((_ early? bindings (parameter ...) (part ...) <> slot ...)
     (fill-slots early? bindings (parameter ... x) (part ... x) slot ...))
    ((_ #f bindings parameters (part ...) given slot ...)
     (fill-slots #f bindings parameters (part ... given) slot ...))
    ((_ #t (binding ...) parameters (part ...) given slot ...)
     (fill-slots #t (binding ... (x given)) parameters (part ... x) slot ...))))
