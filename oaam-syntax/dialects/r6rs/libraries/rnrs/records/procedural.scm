;;; Record types that are made as the program runs.

(import (r6rs types) (rnrs base))

(define (make-record-type-descriptor name parent uid sealed? opaque? fields)
  (symbol->string name)
  (when (and parent (type-sealed? parent))
    (assertion-violation 'make-record-type-descriptor "the parent is sealed" (type-name parent)))
  (dynamic-type name parent uid (and sealed? #t) (and opaque? #t) (vector->list fields)))

(define (record-type-descriptor? x) (type? x))

(define (make-record-constructor-descriptor type parent protocol)
  (type-name type)
  (make-constructor-descriptor type parent (and protocol (%procedure protocol))))

;; `later` are the values of the fields that the descendants of `type` have added.
(define (record-constructor descriptor)
  (let ((final (constructor-descriptor-type descriptor)))
    (let build ((type final) (descriptor descriptor) (later '()))
      (let* ((parent (type-parent type))
             (inherited (if parent (type-size parent) 0))
             (protocol (and descriptor (constructor-descriptor-protocol descriptor))))
        (define (finish arguments own)
          (unless (= (length own) (- (type-size type) inherited))
            (assertion-violation (type-name type) "wrong number of fields" (append arguments own)))
          (if parent
              (apply (build parent
                            (and descriptor (constructor-descriptor-parent descriptor))
                            (append own later))
                     arguments)
              (instantiate final (append own later))))
        (cond ((not protocol)
               (lambda fields (finish (list-head fields inherited) (list-tail fields inherited))))
              (parent (protocol (lambda arguments (lambda own (finish arguments own)))))
              (else (protocol (lambda own (finish '() own)))))))))

(define (instantiate type fields)
  (let ((instance (make-instance type (list->vector fields))))
    (let loop ((type type))
      (if type
          (let ((make (layout-maker (layout-of type))))
            (if make
                (apply make instance (list-head fields (type-size type)))
                (loop (type-parent type))))
          instance))))

(define (record-predicate type)
  (type-name type)
  (lambda (x) (descends? (type-of x) type)))

(define (record-accessor type k)
  (let ((accessors (layout-accessors (layout-of type))) (index (field-index type k)))
    (if accessors
        (list-ref accessors k)
        (lambda (record) (vector-ref (fields-of record type) index)))))

(define (record-mutator type k)
  (let ((modifiers (layout-modifiers (layout-of type))) (index (field-index type k)))
    (unless (eq? (car (list-ref (layout-fields (layout-of type)) k)) 'mutable)
      (assertion-violation 'record-mutator "the field is immutable" (type-name type) k))
    (or (and modifiers (list-ref modifiers k))
        (lambda (record value) (vector-set! (fields-of record type) index value)))))

;; The position among all fields of the one that is at `k` among the own ones of `type`.
(define (field-index type k)
  (let ((index (+ k (if (type-parent type) (type-size (type-parent type)) 0))))
    (if (and (<= 0 k) (< index (type-size type)))
        index
        (assertion-violation #f "the record type has no such field" (type-name type) k))))

(define (fields-of record type)
  (let ((instance (if (instance? record) record (or (%record-token record) record))))
    (let ((fields (instance-fields instance)))
      (if (descends? instance type)
          fields
          (assertion-violation #f "the record is not of the type" (type-name type) record)))))

;;; For `define-record-type`, where the type is dynamic

(define (defined-type name parent uid sealed? opaque? fields inherited protocol)
  (let ((type (make-record-type-descriptor name parent uid sealed? opaque? (list->vector fields))))
    (set-layout-descriptor! (layout-of type) (make-constructor-descriptor type inherited protocol))
    type))

(define (defined-constructor type) (record-constructor (descriptor-of type)))
