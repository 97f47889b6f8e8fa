;;; What the condition types of all of R6RS's libraries are built on.
;;;
;;; A simple condition is a record of a dynamic type. A compound one is an error object, whose parts
;;; are the list of its simple conditions. What `error` and a failure raise has no such list, and
;;; stands for the simple conditions of `implied-types`.

(export &assertion &condition &error &i/o &i/o-file-does-not-exist &i/o-filename &i/o-read &irritants
  &lexical &message &non-continuable &serious &violation &who component component-field
  condition-type has-type? implied-types is-compound? simple-condition)

(import (r6rs types))

(define (condition-type name parent fields)
  (dynamic-type name parent #f #f #f (map (lambda (field) (list 'immutable field)) fields)))

(define-shared &condition (condition-type '&condition #f '()))
(define-shared &message (condition-type '&message &condition '(message)))
(define-shared &irritants (condition-type '&irritants &condition '(irritants)))
(define-shared &who (condition-type '&who &condition '(who)))
(define-shared &serious (condition-type '&serious &condition '()))
(define-shared &error (condition-type '&error &serious '()))
(define-shared &violation (condition-type '&violation &serious '()))
(define-shared &assertion (condition-type '&assertion &violation '()))
(define-shared &lexical (condition-type '&lexical &violation '()))
(define-shared &non-continuable (condition-type '&non-continuable &violation '()))
(define-shared &i/o (condition-type '&i/o &error '()))
(define-shared &i/o-read (condition-type '&i/o-read &i/o '()))
(define-shared &i/o-filename (condition-type '&i/o-filename &i/o '(filename)))
(define-shared &i/o-file-does-not-exist (condition-type '&i/o-file-does-not-exist &i/o-filename '()))

(define-syntax-rule (simple-condition type field ...) (make-instance type (vector field ...)))

;; Whether the error object `c` has a list of simple conditions.
(define (is-compound? c)
  (let ((parts (%condition-parts c))) (or (pair? parts) (null? parts))))

(define-shared implied-types
  (lambda (c)
    (let ((parts (%condition-parts c)))
      (append (cond ((file-error? c) (list &i/o-file-does-not-exist))
                    ((read-error? c) (list &lexical &i/o-read))
                    ((not parts) (list &error))
                    ((symbol? parts) (list &non-continuable))
                    (else (list &assertion)))
              (if (%condition-who c) (list &who) '())
              (list &message &irritants)))))

(define (has-type? x type)
  (cond ((instance? x) (descends? x type))
        ((error-object? x) (error-object-has-type? x type))
        (else #f)))

(define-shared error-object-has-type?
  (lambda (c type)
    (let loop ((tokens (if (is-compound? c) (%condition-parts c) (implied-types c))))
      (and (pair? tokens) (or (descends? (car tokens) type) (loop (cdr tokens)))))))

;; The first simple condition of `type` in `c`. The last resort is a failure's, which has the name
;; of a file only in its message.
(define (component c type)
  (or (let loop ((parts (if (instance? c) (list c) (%condition-parts c))))
        (and (pair? parts)
             (let ((part (car parts)))
               (if (and (instance? part) (descends? part type)) part (loop (cdr parts))))))
      (if (and (file-error? c) (eq? type &i/o-filename))
          (simple-condition &i/o-filename (file-name-in (error-object-message c)))
          (raise (%make-full-condition "the condition has no part of the type"
                                       (list (type-name type) c) #f #t)))))

(define (file-name-in message)
  (let ((quoted (and (string? message) (memv #\" (string->list message)))))
    (list->string (let loop ((chars (if quoted (cdr quoted) '())))
                    (if (or (null? chars) (eqv? (car chars) #\"))
                        '()
                        (cons (car chars) (loop (cdr chars))))))))

;; `k` counts from the last field of `type`, which is 1.
(define (component-field c type k)
  (vector-ref (instance-fields (component c type)) (- (type-size type) k)))
