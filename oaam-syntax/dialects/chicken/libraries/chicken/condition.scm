;;; Conditions, as in SRFI 12. One has kinds, each with a list of properties and their values.

(define-record-type condition (new-condition parts) is-made? (parts made-parts))

(define (condition? x) (or (is-made? x) (error-object? x)))

;; Each part is a kind, followed by its properties. A failure has one of many second kinds.
(define (condition->list c)
  (if (error-object? c)
      (let* ((message (error-object-message c))
             (irritants (error-object-irritants c))
             (has-location? (and (symbol? message) (pair? irritants))))
        (cons (list 'exn
                    'message (if has-location? (car irritants) message)
                    'arguments (if has-location? (cdr irritants) irritants)
                    'location (if (%either) (%unknown) (and has-location? message))
                    'call-chain (if (%either) (%unknown) '()))
              (cond ((not (%condition-parts c)) '())
                    ((file-error? c) (list (list 'i/o) (list 'file)))
                    (else (list (list (string->symbol "type")))))))
      (made-parts c)))

(define (make-property-condition kind . properties) (new-condition (list (cons kind properties))))
(define (make-composite-condition . conditions) (new-condition (append-map condition->list conditions)))
(define (condition . parts) (new-condition parts))

(define (has-kind? x kind) (and (condition? x) (assv kind (condition->list x)) #t))
(define (condition-predicate kind) (lambda (x) (has-kind? x kind)))

(define (get-condition-property c kind property . default)
  (let ((found (any (lambda (part) (and (eqv? (car part) kind) (%first-keyword (cdr part) property)))
                    (condition->list c))))
    (cond (found (car found))
          ((pair? default) (car default))
          (else (error "the condition has no such property:" property)))))

(define (condition-property-accessor kind property . default)
  (lambda (c) (apply get-condition-property c kind property default)))

(define (abort raised) (raise raised))
(define (signal raised) (raise-continuable raised))

(define-syntax-rule (handle-exceptions name handler body ...) (guard (name (#t handler)) body ...))

(define-syntax-rule (condition-case expression clause ...)
  (handle-exceptions raised (choose raised clause ...) expression))

(define-syntax choose
  (syntax-rules (else)
    ((_ raised) (signal raised))
    ((_ raised (else body ...)) (let () body ...))
    ((_ raised ((kind ...) body ...) later ...) (choose raised (unnamed (kind ...) body ...) later ...))
    ((_ raised (name (kind ...) body ...) later ...)
     (if (and (has-kind? raised 'kind) ...)
         (let ((name raised)) #f body ...)
         (choose raised later ...)))))
