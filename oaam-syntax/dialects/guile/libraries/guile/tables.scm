;;; Guile's hash tables. A table has no equivalence of its own: each operation names one.

(export hash hash-clear! hash-count hash-fold hash-for-each hash-map->list hash-ref hash-remove!
  hash-set! hashq hashq-ref hashq-remove! hashq-set! hashv hashv-ref hashv-remove! hashv-set!
  hash-table? make-doubly-weak-hash-table make-hash-table make-weak-key-hash-table
  make-weak-value-hash-table)

(define (hash-table? x)
  (and (%table? x) (if %mixes-tables? (case (%table-traits x) ((guile) #t) (else #f)) #t)))

(define make-hash-table (%lambda* () ((size 0)) (%make-table #f #f 'guile)))
(define make-weak-key-hash-table (%lambda* () ((size 0)) (%make-table #f #f 'guile)))
(define make-weak-value-hash-table (%lambda* () ((size 0)) (%make-table #f #f 'guile)))
(define make-doubly-weak-hash-table (%lambda* () ((size 0)) (%make-table #f #f 'guile)))

(define-syntax-rule (getter find)
  (%lambda* (table key) ((default #f))
    (let ((entry (find table key)))
      (if entry (%table-value table entry) default))))

(define-syntax-rule (setter find hash)
  (lambda (table key value)
    (%table-put! table (find table key) (hash key) key value)
    value))

(define-syntax-rule (remover find)
  (lambda (table key)
    (let ((entry (find table key)))
      (and entry
           (let ((removed (cons (%table-key table entry) (%table-value table entry))))
             (%table-remove! table entry)
             removed)))))

(define hash-ref (getter %table-find-equal))
(define hashq-ref (getter %table-find-eqv))
(define hashv-ref (getter %table-find-eqv))
(define hash-set! (setter %table-find-equal %equal-hash))
(define hashq-set! (setter %table-find-eqv %eqv-hash))
(define hashv-set! (setter %table-find-eqv %eqv-hash))
(define hash-remove! (remover %table-find-equal))
(define hashq-remove! (remover %table-find-eqv))
(define hashv-remove! (remover %table-find-eqv))

(define (hash-clear! table) (%table-clear! table))
(define (hash-fold combine result table) (%table-fold table combine result))
(define (hash-for-each visit table) (%table-for-each table visit))

(define (hash-map->list f table)
  (%table-fold table (lambda (key value results) (cons (f key value) results)) '()))

(define (hash-count wanted? table)
  (%table-fold table (lambda (key value count) (if (wanted? key value) (+ count 1) count)) 0))

(define (hash x bound) (%hash-below (%equal-hash x) bound))
(define (hashq x bound) (%hash-below (%eqv-hash x) bound))
(define (hashv x bound) (%hash-below (%eqv-hash x) bound))
