;;; Hash tables and association tables. A weak one keeps its entries all the same.

(export 1d-table/alist 1d-table/get 1d-table/lookup 1d-table/put! 1d-table/remove! 1d-table? 2d-get
  2d-get-alist-x 2d-get-alist-y 2d-put! 2d-remove! hash-table-clear! hash-table-contains?
  hash-table-count hash-table-delete! hash-table-empty? hash-table-fold hash-table-for-each
  hash-table-intern! hash-table-prune! hash-table-set! hash-table-walk hash-table/clear!
  hash-table/count hash-table/datum-list hash-table/for-each hash-table/get hash-table/key-list
  hash-table/put! hash-table/remove! make-1d-table make-eq-hash-table make-equal-hash-table
  make-eqv-hash-table make-key-weak-eq-hash-table make-key-weak-eqv-hash-table
  make-string-hash-table make-strong-eq-hash-table make-strong-eqv-hash-table
  make-symbol-hash-table)

(import (prefix (srfi 69) srfi:))

(define-syntax-rule (table-maker same?) (%lambda* () ((size #f)) (%make-table same? #f 'srfi-69)))

(define make-equal-hash-table (table-maker #f))
(define make-string-hash-table (table-maker string=?))
(define make-strong-eqv-hash-table (table-maker eqv?))
(define make-eqv-hash-table make-strong-eqv-hash-table)
(define make-key-weak-eqv-hash-table make-strong-eqv-hash-table)
(define make-strong-eq-hash-table (table-maker eq?))
(define make-eq-hash-table make-strong-eq-hash-table)
(define make-key-weak-eq-hash-table make-strong-eq-hash-table)
(define make-symbol-hash-table make-strong-eq-hash-table)

(define hash-table-set!
  (case-lambda
    ((table key value) (%table-set! table key value))
    ((table . items)
     (let loop ((items items))
       (unless (null? items)
         (%table-set! table (car items) (cadr items))
         (loop (cddr items)))))))

;; Newer releases tell how many of the keys were there.
(define (hash-table-delete! table . keys)
  (let ((before (%table-size table)))
    (for-each (lambda (key) (%table-delete! table key)) keys)
    (if (not (%either)) (- before (%table-size table)))))

;; Older releases take just the table.
(define hash-table-count
  (case-lambda
    ((table) (%table-size table))
    ((counts? table) (%table-fold table (lambda (key value n) (if (counts? key value) (+ n 1) n)) 0))))

;; SRFI 69 has the table first, and SRFI 125 last.
(define (hash-table-fold a b c) (if (%table? a) (%table-fold a b c) (%table-fold c a b)))

(define (hash-table-walk a b) (if (%table? a) (%table-for-each a b) (%table-for-each b a)))

(define hash-table-for-each hash-table-walk)
(define hash-table-contains? srfi:hash-table-exists?)
(define (hash-table-empty? table) (zero? (%table-size table)))
(define (hash-table-clear! table) (%table-clear! table))

(define (hash-table-intern! table key make)
  (let ((entry (%table-entry table key)))
    (if entry (%table-value table entry) (let ((value (make))) (%table-set! table key value) value))))

(define (hash-table-prune! drop? table)
  (%table-for-each table (lambda (key value) (when (drop? key value) (%table-delete! table key)))))

(define (hash-table/get table key default) (%table-ref table key default))
(define hash-table/put! hash-table-set!)
(define hash-table/remove! hash-table-delete!)
(define hash-table/clear! hash-table-clear!)
(define (hash-table/count table) (%table-size table))
(define (hash-table/key-list table) (%table-keys table))
(define (hash-table/datum-list table) (%table-values table))
(define (hash-table/for-each table visit) (%table-for-each table visit))

;;; One-dimensional tables

(define-record-type 1d-table (of-table table) 1d-table? (table table-of))

(define (make-1d-table) (of-table (make-eqv-hash-table)))
(define (1d-table/put! table key value) (%table-set! (table-of table) key value))
(define (1d-table/get table key default) (%table-ref (table-of table) key default))
(define (1d-table/remove! table key) (%table-delete! (table-of table) key))
(define (1d-table/alist table) (reverse (%table->alist (table-of table))))

(define (1d-table/lookup table key found missing)
  (let ((entry (%table-entry (table-of table) key)))
    (if entry (found (%table-value (table-of table) entry)) (missing))))

;;; The association table: one for the whole program, with a table for each first key.

(define-shared associations (make-eq-hash-table))

(define (2d-put! x y value)
  (%table-set! (hash-table-intern! associations x make-eq-hash-table) y value))

(define (2d-get x y) (let ((row (%table-ref associations x #f))) (and row (%table-ref row y #f))))

(define (2d-remove! x y) (let ((row (%table-ref associations x #f))) (if row (%table-delete! row y))))

(define (2d-get-alist-x x)
  (let ((row (%table-ref associations x #f))) (if row (reverse (%table->alist row)) '())))

(define (2d-get-alist-y y)
  (%table-fold associations
               (lambda (x row found)
                 (let ((entry (%table-entry row y)))
                   (if entry (cons (cons x (%table-value row entry)) found) found)))
               '()))
