;;; Boxes
(import (srfi 111))
(let ((b (box 1))) (set-box! b 'a) (list (box? b) (unbox b) b)) ;=> (#t a #<box a>)
(import (srfi 111))
(unbox (vector)) ;!! unbox: expected a box, got #()

;;; Hash tables
(import (srfi 69))
(define t (alist->hash-table '((a . 1) (b . 2) (c . 3))))
(hash-table-set! t 'c 4)
(hash-table-delete! t 'a)
(let ((u (hash-table-copy t))) (list (hash-table? u) (hash-table-keys u) (hash-table-values u))) ;=> (#t (c b) (4 2))
(import (srfi 69))
(define t (make-hash-table = (lambda (key) 0)))
(for-each (lambda (n) (hash-table-set! t n (- n))) '(1 2 3))
(list (hash-table-ref t 1.0) (= (hash 'a) (hash 'b)) (= (hash-by-identity t) (hash-by-identity t))) ;=> (-1 #f #t)
(import (srfi 69))
(hash-table-set! (make-hash-table = sqrt) 2 2) ;!! hash-table-set!: expected an exact integer from the hash function, got 1.4142135623730951
(import (srfi 69))
(define is-busy #f)
(define t (make-hash-table (lambda (a b) (unless is-busy (set! is-busy #t) (hash-table-delete! t a)) #t)))
(hash-table-set! t 1 1)
(hash-table-ref t 1) ;!! hash-table-ref: the hash table was changed while it was being searched

;;; Sets of characters
(import (srfi 14))
(map (lambda (c) (char-set-contains? char-set:blank c)) '(#\space #\a #\x3000)) ;=> (#t #f #t)
