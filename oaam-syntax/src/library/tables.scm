;;; What the hash tables of every dialect share, over the primitives on entries.
;;;
;;; A table whose equivalence is `#f` compares its keys by `equal?`, unless an operation says
;;; otherwise. The tests of `procedure?` keep a table of unknown code from being blamed for its
;;; equivalence or its hash function.
;;;
;;; Each library's predicate is true of its own tables alone, which their traits tell. It looks at those
;;; only if the program has `%mixes-tables?`, since narrowing learns more from a plain type test.

;; The entry of `key`, or `#f`.
(define (%table-entry table key)
  (let ((same? (%table-equivalence table)))
    (if (procedure? same?)
        (%table-search table (%table-hash-of table key) key same?)
        (%table-find-equal table key))))

(define (%table-search table hash key same?)
  (let loop ((entry (%table-first table hash)))
    (and entry
         (if (same? key (%table-key table entry)) entry (loop (%table-next table entry))))))

;; Systems differ in whether they give a hash function a bound, so programs do in whether it
;; takes one.
(define (%table-hash-of table key)
  (let ((hasher (%table-hasher table)))
    (cond ((not (procedure? hasher)) (%hash-for (%table-equivalence table) key))
          ((%accepts? hasher 1) (hasher key))
          (else (hasher key 1073741789)))))

(define (%table-ref table key default)
  (let ((entry (%table-entry table key)))
    (if entry (%table-value table entry) default)))

(define (%table-set! table key value)
  (let ((same? (%table-equivalence table)) (hash (%table-hash-of table key)))
    (%table-put! table
                 (if (procedure? same?)
                     (%table-search table hash key same?)
                     (%table-find-equal table key))
                 hash key value)))

;; `entry` is what a search for `key` has just given.
(define (%table-put! table entry hash key value)
  (if entry (%table-replace! table entry value) (%table-add! table hash key value)))

(define (%table-delete! table key)
  (let ((entry (%table-entry table key)))
    (if entry (%table-remove! table entry))))

;; It walks the entries that the table has at the start, so `combine` may change the table.
(define (%table-fold table combine result)
  (let loop ((keys (%table-keys table)) (mapped (%table-values table)) (result result))
    (if (and (pair? keys) (pair? mapped))
        (loop (cdr keys) (cdr mapped) (combine (car keys) (car mapped) result))
        result)))

(define (%table-for-each table visit)
  (let loop ((keys (%table-keys table)) (mapped (%table-values table)))
    (when (and (pair? keys) (pair? mapped))
      (visit (car keys) (car mapped))
      (loop (cdr keys) (cdr mapped)))))

(define (%table->alist table)
  (let loop ((entry (- (%table-size table) 1)) (result '()))
    (if (< entry 0)
        result
        (loop (- entry 1)
              (cons (cons (%table-key table entry) (%table-value table entry)) result)))))

(define (%table-copy table traits)
  (let ((copy (%make-table (%table-equivalence table) (%table-hasher table) traits))
        (size (%table-size table)))
    (let loop ((entry 0))
      (when (< entry size)
        (%table-add! copy (%table-hash table entry) (%table-key table entry) (%table-value table entry))
        (loop (+ entry 1))))
    copy))

;; A hash below `bound`, where a bound of 0 or `#f` is none.
(define (%hash-below hash bound)
  (if (and bound (positive? bound)) (modulo hash bound) hash))
