;;; Record types as values: what R6RS's records and conditions are built on.
;;;
;;; A type that `define-record-type` defines, with parents that are all of that sort, is *static*:
;;; the analysis knows it, and each of its records carries its descriptor as a token. Any other type
;;; is *dynamic*. A record of a dynamic type is a `record`, which has its fields in a vector. If the
;;; type has a static ancestor, it is instead a record of the nearest one, with that `record` as its
;;; token.

(export constructor-descriptor-parent constructor-descriptor-protocol
  constructor-descriptor-type constructor-descriptor? defer-call descends? descriptor-of dynamic-type instance?
  instance-fields instance-type layout-accessors layout-fields layout-maker
  layout-modifiers layout-of make-constructor-descriptor make-instance reflect! set-layout-descriptor!
  static-type type-name type-of type-opaque? type-parent type-sealed? type-size type-uid type?)

;; The size counts the inherited fields too.
(define-record-type record-type (make-type name parent uid sealed? opaque? size layout) type?
  (name type-name) (parent type-parent) (uid type-uid) (sealed? type-sealed?) (opaque? type-opaque?)
  (size type-size) (layout %layout set-layout!))

;; `fields` are the type's own, as `(mutable name)` or `(immutable name)`, and `descriptor` is the
;; constructor descriptor of its definition. The rest is `#f` for a dynamic type. The maker takes a
;; token and every field. A static type gets its layout only in a program that names `%layout`.
(define-record-type record-layout (make-layout fields descriptor maker accessors modifiers) #f
  (fields layout-fields) (descriptor layout-descriptor set-layout-descriptor!) (maker layout-maker)
  (accessors layout-accessors) (modifiers layout-modifiers))

(define-record-type record (make-instance type fields) instance?
  (type instance-type) (fields instance-fields))

(define-record-type constructor-descriptor (make-constructor-descriptor type parent protocol)
  constructor-descriptor?
  (type constructor-descriptor-type) (parent constructor-descriptor-parent)
  (protocol constructor-descriptor-protocol))

(define (static-type name parent uid sealed? opaque? size)
  (let ((type (make-type name parent uid sealed? opaque? size #f)))
    (if uid (registered type) type)))

(define (dynamic-type name parent uid sealed? opaque? fields)
  (let ((type (make-type name parent uid sealed? (or opaque? (and parent (type-opaque? parent)))
                         (+ (length fields) (if parent (type-size parent) 0))
                         (make-layout fields #f #f #f #f))))
    (if uid (registered type) type)))

;; The first type that had the uid of `type`.
(define-shared registered
  (let ((types '()))
    (lambda (type)
      (or (find (lambda (known) (eq? (type-uid known) (type-uid type))) types)
          (begin (set! types (cons type types)) type)))))

(define (reflect! type fields descriptor maker accessors modifiers)
  (set-layout! type (make-layout fields descriptor maker accessors modifiers)))

;; A static type is without one for a moment only, in which no code of the user's runs.
(define (layout-of type) (or (%layout type) (make-layout '() #f #f #f #f)))

;; The type of `x`, or `#f` if it is no record.
(define (type-of x)
  (let ((token (if (instance? x) x (%record-token x))))
    (if (instance? token) (instance-type token) token)))

;; Whether `token`, a type or a `record`, stands for `ancestor` or a type that inherits from it.
(define (descends? token ancestor)
  (let loop ((type (if (instance? token) (instance-type token) token)))
    (and (type? type) (or (eq? type ancestor) (loop (type-parent type))))))

;; A procedure that gives `finish` a way to pass its arguments on. Having a clause for each usual
;; count keeps the arguments apart.
(define (defer-call finish)
  (case-lambda
    (() (finish (lambda (f) (f))))
    ((a) (finish (lambda (f) (f a))))
    ((a b) (finish (lambda (f) (f a b))))
    ((a b c) (finish (lambda (f) (f a b c))))
    ((a b c d) (finish (lambda (f) (f a b c d))))
    ((a b c d e . more) (finish (lambda (f) (apply f a b c d e more))))))

;; The constructor descriptor that the name of `type` stands for.
(define (descriptor-of type)
  (or (layout-descriptor (layout-of type)) (make-constructor-descriptor type #f #f)))
