;;; Lists, strings, vectors, boxes, symbols, hash tables and records.

(export andmap atom? box box-cas! box? bytevector bytevector-truncate! char- enumerate
  eq-hashtable-contains? eq-hashtable-delete! eq-hashtable-ref eq-hashtable-set!
  eq-hashtable-update! fxvector fxvector->list fxvector-copy fxvector-fill! fxvector-length
  fxvector-ref fxvector-set! fxvector? gensym get-hash-table getprop hash-table-for-each
  hash-table-map hash-table? hashtable-entries hashtable-keys hashtable-values list* list->fxvector
  make-ephemeron-eq-hashtable make-ephemeron-eqv-hashtable make-fxvector make-hash-table make-vector
  make-weak-eq-hashtable make-weak-eqv-hashtable merge merge! ormap property-list put-hash-table!
  putprop record-constructor record-constructor-descriptor? record-writer record? remove!
  remove-hash-table! remprop remq! remv! set-box! sort sort! string-copy! string-truncate! subst
  substq substring-fill! substv symbol-hashtable-contains? symbol-hashtable-delete!
  symbol-hashtable-ref symbol-hashtable-set! symbol-hashtable-update! unbox)

(import (prefix (rnrs) r6rs:) (rnrs lists) (rnrs hashtables) (prefix (srfi 95) srfi:) (r6rs types))

(define (atom? x) (not (pair? x)))
(define list* cons*)
(define andmap for-all)
(define ormap exists)
(define (enumerate items) (iota (length items)))
(define remove! remove)
(define remq! remq)
(define remv! remv)

(define (sort less? items) (list-sort less? items))
(define sort! sort)
(define (merge less? a b) (length a) (length b) (srfi:merge a b less?))
(define merge! merge)

(define (substitute same? new old tree)
  (let loop ((tree tree))
    (cond ((same? tree old) new)
          ((pair? tree) (cons (loop (car tree)) (loop (cdr tree))))
          (else tree))))

(define (subst new old tree) (substitute equal? new old tree))
(define (substq new old tree) (substitute eq? new old tree))
(define (substv new old tree) (substitute eqv? new old tree))

;;; Strings and vectors

(define (char- a b) (- (char->integer a) (char->integer b)))

(define (string-copy! from from-start to to-start count)
  (core:string-copy! to to-start from from-start (+ from-start count)))

(define (substring-fill! s start end char) (string-fill! s char start end))

(define (string-truncate! s size) (substring s 0 size))

(define make-vector
  (case-lambda ((size) (core:make-vector size 0)) ((size fill) (core:make-vector size fill))))

(define (bytevector . bytes)
  (r6rs:u8-list->bytevector (map (lambda (n) (if (<= -128 n -1) (+ n 256) n)) bytes)))

(define (bytevector-truncate! bytes size) (bytevector-copy bytes 0 size))

(define-record-type fxvector (of-vector items) fxvector? (items items-of))

(define (list->fxvector items) (of-vector (list->vector (map (lambda (n) (%fixnum n)) items))))
(define (fxvector . items) (list->fxvector items))
(define make-fxvector (%lambda* (size) ((fill 0)) (of-vector (make-vector size (%fixnum fill)))))
(define (fxvector->list v) (vector->list (items-of v)))
(define (fxvector-length v) (vector-length (items-of v)))
(define (fxvector-ref v k) (vector-ref (items-of v) k))
(define (fxvector-set! v k n) (vector-set! (items-of v) k (%fixnum n)))
(define (fxvector-fill! v n) (vector-fill! (items-of v) (%fixnum n)))
(define (fxvector-copy v) (of-vector (vector-copy (items-of v))))

;;; Boxes

(define (box content) (%box content))
(define (box? x) (%box? x))
(define (unbox box) (%unbox box))
(define (set-box! box content) (%set-box! box content))
(define (box-cas! box old new) (and (eq? (%unbox box) old) (begin (%set-box! box new) #t)))

;;; Symbols

(define gensym
  (case-lambda
    (() (core:gensym))
    ((name) (core:gensym name))
    ((name unique) (string->symbol (string-append name " " unique)))))

;; For each symbol that has properties, a list of their keys and values in pairs.
(define-shared properties (%make-table #f #f #f))

(define (properties-of name) (symbol->string name) (%table-ref properties name '()))

(define (without-property name key) (remp (lambda (entry) (eq? (car entry) key)) (properties-of name)))

(define getprop
  (%lambda* (name key) ((default #f))
    (let ((entry (assq key (properties-of name)))) (if entry (cdr entry) default))))

(define (putprop name key value)
  (%table-set! properties name (cons (cons key value) (without-property name key))))

(define (remprop name key) (%table-set! properties name (without-property name key)))

(define (property-list name)
  (append-map (lambda (entry) (list (car entry) (cdr entry))) (properties-of name)))

;;; Hash tables. One that is weak keeps its entries all the same.

(define make-weak-eq-hashtable make-eq-hashtable)
(define make-weak-eqv-hashtable make-eqv-hashtable)
(define make-ephemeron-eq-hashtable make-eq-hashtable)
(define make-ephemeron-eqv-hashtable make-eqv-hashtable)

(define-syntax-rule (listing items-in)
  (case-lambda
    ((table) (list->vector (items-in table)))
    ((table most) (list->vector (list-head (items-in table) (min most (%table-size table)))))))

(define hashtable-keys (listing %table-keys))
(define hashtable-values (listing %table-values))

(define hashtable-entries
  (%lambda* (table) ((most (%table-size table)))
    (values (hashtable-keys table most) (hashtable-values table most))))

(define eq-hashtable-ref hashtable-ref)
(define eq-hashtable-set! hashtable-set!)
(define eq-hashtable-contains? hashtable-contains?)
(define eq-hashtable-delete! hashtable-delete!)
(define eq-hashtable-update! hashtable-update!)
(define symbol-hashtable-ref hashtable-ref)
(define symbol-hashtable-set! hashtable-set!)
(define symbol-hashtable-contains? hashtable-contains?)
(define symbol-hashtable-delete! hashtable-delete!)
(define symbol-hashtable-update! hashtable-update!)

(define make-hash-table (%lambda* () ((weak? #f)) (make-eq-hashtable)))
(define hash-table? hashtable?)
(define get-hash-table hashtable-ref)
(define put-hash-table! hashtable-set!)
(define remove-hash-table! hashtable-delete!)
(define (hash-table-for-each table visit) (%table-for-each table visit))
(define (hash-table-map table f) (%table-fold table (lambda (k v rest) (cons (f k v) rest)) '()))

;;; Records

(define record?
  (case-lambda ((x) (r6rs:record? x)) ((x type) (type-name type) (descends? (type-of x) type))))

(define (record-constructor-descriptor? x) (constructor-descriptor? x))

(define (record-constructor descriptor)
  (r6rs:record-constructor
   (if (type? descriptor) (make-constructor-descriptor descriptor #f #f) descriptor)))

;; A run prints records in its own way, but the real system may call the writer at any time.
(define record-writer
  (case-lambda
    ((type) (%unknown))
    ((type writer) (hand-over writer))))

(define (hand-over value) (if (%either) ((%unbound 'record-writer) value)))
