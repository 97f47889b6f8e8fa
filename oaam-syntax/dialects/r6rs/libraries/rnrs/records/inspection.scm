;;; What a record and its type tell of themselves.

(import (r6rs types) (rnrs base))

(define (record? x)
  (let ((type (type-of x)))
    (and (type? type) (not (type-opaque? type)))))

(define (record-rtd record)
  (let ((type (type-of record)))
    (if (and type (not (type-opaque? type)))
        type
        (assertion-violation 'record-rtd "not a record of a type that is open" record))))

(define (record-type-name type) (type-name type))

(define (record-type-parent type) (type-parent type))

(define (record-type-uid type) (or (type-uid type) (and (%either) (gensym))))

(define (record-type-generative? type) (not (type-uid type)))

(define (record-type-sealed? type) (type-sealed? type))

(define (record-type-opaque? type) (type-opaque? type))

(define (record-type-field-names type) (list->vector (map cadr (layout-fields (layout-of type)))))

(define (record-field-mutable? type k)
  (eq? (car (list-ref (layout-fields (layout-of type)) k)) 'mutable))
