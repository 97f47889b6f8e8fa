;;; Hash tables from association lists, in which the first entry for a key stands.

(import (guile tables))

(define (table-of put! entries)
  (let ((table (make-hash-table)))
    (for-each (lambda (entry) (put! table (car entry) (cdr entry))) (reverse entries))
    table))

(define (alist->hash-table entries) (table-of hash-set! entries))
(define (alist->hashq-table entries) (table-of hashq-set! entries))
(define (alist->hashv-table entries) (table-of hashv-set! entries))
