;;; Conditions, and the standard types of them.

(import (r6rs types) (r6rs conditions) (rnrs base))

(define (condition? x) (or (error-object? x) (has-type? x &condition)))

;; The message, irritants and who of the result are those that its parts have, for the report of an
;; uncaught one and for R7RS's procedures.
(define (condition . conditions)
  (let* ((parts (append-map simple-conditions conditions))
         (field (lambda (type default)
                  (let ((part (find (lambda (part) (descends? part type)) parts)))
                    (if part (vector-ref (instance-fields part) 0) default))))
         (name (if (null? parts) '&condition (type-name (instance-type (car parts))))))
    (%make-full-condition (field &message (symbol->string name))
                          (field &irritants '())
                          (field &who #f)
                          parts)))

(define (simple-conditions c)
  (cond ((instance? c) (list c))
        ((is-compound? c) (list-copy (%condition-parts c)))
        (else (map (lambda (type)
                     (cond ((eq? type &who) (simple-condition type (%condition-who c)))
                           ((eq? type &message) (simple-condition type (error-object-message c)))
                           ((eq? type &irritants) (simple-condition type (condition-irritants c)))
                           ((eq? type &i/o-file-does-not-exist)
                            (simple-condition type (component-field c &i/o-filename 1)))
                           (else (simple-condition type))))
                   (implied-types c)))))

(define (condition-predicate type)
  (type-name type)
  (lambda (x) (has-type? x type)))

(define (condition-accessor type access)
  (type-name type)
  (%procedure access)
  (lambda (c) (access (component c type))))

(define-syntax-rule (define-condition-type type parent constructor predicate (field accessor) ...)
  (begin (define type (condition-type 'type parent '(field ...)))
         (define constructor (condition-constructor type))
         (define (predicate x) (has-type? x type))
         (define-condition-accessors type accessor ...)))

(define-syntax define-condition-accessors
  (syntax-rules ()
    ((_ type) (begin))
    ((_ type accessor later ...)
     (begin (define (accessor c) (%condition-accessor c type (length '(accessor later ...))))
            (define-condition-accessors type later ...)))))

;; Messages name it without its `%`.
(define (%condition-accessor c type k) (component-field c type k))

(define (condition-constructor type)
  (lambda fields
    (if (= (length fields) (type-size type))
        (make-instance type (list->vector fields))
        (assertion-violation (type-name type) "wrong number of fields" fields))))

;;; The standard types

(define (make-message-condition message) (simple-condition &message message))
(define (message-condition? x) (has-type? x &message))
(define (condition-message c)
  (if (or (instance? c) (is-compound? c)) (component-field c &message 1) (error-object-message c)))

(define (make-irritants-condition irritants) (simple-condition &irritants irritants))
(define (irritants-condition? x) (has-type? x &irritants))
(define (condition-irritants c)
  (if (or (instance? c) (is-compound? c))
      (component-field c &irritants 1)
      (or (error-object-irritants c) '())))

(define (make-who-condition who) (simple-condition &who who))
(define (who-condition? x) (has-type? x &who))
(define (condition-who c)
  (or (and (not (instance? c)) (%condition-who c)) (component-field c &who 1)))

(define-shared &warning (condition-type '&warning &condition '()))
(define (make-warning) (simple-condition &warning))
(define (warning? x) (has-type? x &warning))

(define (make-serious-condition) (simple-condition &serious))
(define (serious-condition? x) (has-type? x &serious))

(define (make-error) (simple-condition &error))
(define (error? x) (has-type? x &error))

(define (make-violation) (simple-condition &violation))
(define (violation? x) (has-type? x &violation))

(define (make-assertion-violation) (simple-condition &assertion))
(define (assertion-violation? x) (has-type? x &assertion))

(define (make-non-continuable-violation) (simple-condition &non-continuable))
(define (non-continuable-violation? x) (has-type? x &non-continuable))

(define-shared &implementation-restriction
  (condition-type '&implementation-restriction &violation '()))
(define (make-implementation-restriction-violation) (simple-condition &implementation-restriction))
(define (implementation-restriction-violation? x) (has-type? x &implementation-restriction))

(define (make-lexical-violation) (simple-condition &lexical))
(define (lexical-violation? x) (has-type? x &lexical))

(define-shared &syntax (condition-type '&syntax &violation '(form subform)))
(define (make-syntax-violation form subform) (simple-condition &syntax form subform))
(define (syntax-violation? x) (has-type? x &syntax))
(define (syntax-violation-form c) (component-field c &syntax 2))
(define (syntax-violation-subform c) (component-field c &syntax 1))

(define-shared &undefined (condition-type '&undefined &violation '()))
(define (make-undefined-violation) (simple-condition &undefined))
(define (undefined-violation? x) (has-type? x &undefined))
