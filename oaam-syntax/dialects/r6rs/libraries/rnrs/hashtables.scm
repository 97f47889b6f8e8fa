;;; Hash tables. The traits of one are `#t` if it is immutable.

(import (rnrs base))

(define make-eq-hashtable (%lambda* () ((size 0)) (+ size) (%make-table eq? #f #f)))

(define make-eqv-hashtable (%lambda* () ((size 0)) (+ size) (%make-table eqv? #f #f)))

(define make-hashtable
  (%lambda* (hash same?) ((size 0)) (+ size) (%make-table (%procedure same?) (%procedure hash) #f)))

(define (hashtable? x)
  (and (%table? x) (if %mixes-tables? (case (%table-traits x) ((guile srfi-69) #f) (else #t)) #t)))

(define (hashtable-size table) (%table-size table))

(define (hashtable-ref table key default) (%table-ref table key default))

(define (hashtable-contains? table key) (if (%table-entry table key) #t #f))

(define (hashtable-mutable? table)
  (let ((traits (%table-traits table))) (not (and traits (boolean? traits)))))

(define (check-mutable table)
  (unless (hashtable-mutable? table) (assertion-violation #f "the hash table is immutable")))

(define (hashtable-set! table key value)
  (check-mutable table)
  (%table-set! table key value))

(define (hashtable-delete! table key)
  (check-mutable table)
  (%table-delete! table key))

(define (hashtable-update! table key update default)
  (hashtable-set! table key (update (%table-ref table key default))))

(define hashtable-clear!
  (%lambda* (table) ((size 0)) (+ size) (check-mutable table) (%table-clear! table)))

(define hashtable-copy (%lambda* (table) ((mutable? #f)) (%table-copy table (not mutable?))))

(define (hashtable-keys table) (list->vector (%table-keys table)))

(define (hashtable-entries table)
  (values (hashtable-keys table) (list->vector (%table-values table))))

(define (hashtable-equivalence-function table) (or (%table-equivalence table) equal?))

(define (hashtable-hash-function table) (%table-hasher table))

(define (equal-hash x) (%equal-hash x))

(define (string-hash s) (string-length s) (%equal-hash s))

(define (string-ci-hash s) (%equal-hash (string-foldcase s)))

(define (symbol-hash name) (%equal-hash (symbol->string name)))
