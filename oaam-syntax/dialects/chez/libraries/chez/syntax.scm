;;; Special forms.

(export critical-section exclusive-cond implicit-exports indirect-export parameterize pariah rec
  record-case trace-case-lambda trace-define trace-define-syntax trace-do trace-lambda trace-let
  with-interrupts-disabled (rename %case/any-data case) (rename core:case r6rs:case))

;; Any procedure that takes no argument or one will do as a parameter.
(define-syntax-rule (parameterize (binding ...) body ...) (swapping (binding ...) () (let () body ...)))

(define-syntax swapping
  (syntax-rules ()
    ((_ () ((object other parameter value) ...) body)
     (let ((object parameter) ... (other value) ...)
       (let ((swap! (lambda () (let ((old (object))) (object other) (set! other old)) ... (void))))
         (dynamic-wind swap! (lambda () body) swap!))))
    ((_ ((parameter value) later ...) (named ...) body)
     (swapping (later ...) (named ... (object other parameter value)) body))))

(define-syntax-rule (rec name value) (letrec ((name value)) name))

(define-syntax-rule (exclusive-cond clause ...) (cond clause ...))

(define-syntax-rule (record-case record clause ...)
  (let ((items record)) (record-clauses items clause ...)))

(define-syntax record-clauses
  (syntax-rules (else)
    ((_ items) (void))
    ((_ items (else body ...)) (let () body ...))
    ((_ items (keys formals body ...) later ...)
     (%case/any-data (car items)
       (keys (apply (lambda formals body ...) (cdr items)))
       (else (record-clauses items later ...))))))

;;; What only advises the compiler or the tracer.

(define-syntax-rule (pariah body ...) (let () body ...))
(define-syntax-rule (critical-section body ...) (let () body ...))
(define-syntax-rule (with-interrupts-disabled body ...) (let () body ...))
(define-syntax-rule (indirect-export name ...) (begin))
(define-syntax-rule (implicit-exports flag) (begin))
(define-syntax-rule (trace-define part ...) (define part ...))
(define-syntax-rule (trace-define-syntax part ...) (define-syntax part ...))
(define-syntax-rule (trace-lambda name part ...) (lambda part ...))
(define-syntax-rule (trace-case-lambda name clause ...) (case-lambda clause ...))
(define-syntax-rule (trace-let part ...) (let part ...))
(define-syntax-rule (trace-do part ...) (do part ...))
