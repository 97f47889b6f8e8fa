;;; Escapes and delimited continuations.

(import (guile control))

(define call/ec call-with-escape-continuation)

(define-syntax-rule (let/ec name body ...) (call/ec (lambda (name) body ...)))

(define-syntax-rule (let-escape-continuation name body ...) (let/ec name body ...))

(define (abort . arguments) (apply abort-to-prompt (default-prompt-tag) arguments))

(define-syntax %
  (syntax-rules ()
    ((_ body) (% body (lambda (k receiver) (reset* (lambda () (receiver k))))))
    ((_ body handler) (% (default-prompt-tag) body handler))
    ((_ tag body handler) (call-with-prompt tag (lambda () body) handler))))

(define (reset* thunk)
  (call-with-prompt (default-prompt-tag) thunk (lambda (k receiver) (receiver k))))

(define (shift* receiver)
  (abort (lambda (k)
           (reset* (lambda () (receiver (lambda results (reset* (lambda () (apply k results))))))))))

(define-syntax-rule (reset body ...) (reset* (lambda () body ...)))

(define-syntax-rule (shift name body ...) (shift* (lambda (name) body ...)))
