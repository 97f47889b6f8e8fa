;;; Booleans, lists, vectors and cells.

(export boolean=? cell-contents cell? default-object? del-assoc del-assoc! del-assq del-assq!
  del-assv del-assv! delq delq! delv delv! except-last-pair except-last-pair! false?
  identity-procedure list-search-positive list-transform-negative list-transform-positive make-cell
  make-initialized-list make-initialized-vector make-vector merge-sort merge-sort! quick-sort
  reduce-left set-cell-contents! sort sort! sublist subvector subvector->list subvector-fill!
  tree-copy unspecific vector-count vector-first vector-grow vector-head vector-last vector-second
  vector-tail vector-third)

(import (srfi 1) (prefix (srfi 95) srfi:))

(define (false? x) (not x))
(define (boolean=? a b . more) (every (lambda (x) (eq? (not a) (not x))) (cons b more)))
(define unspecific (void))
(define-syntax-rule (default-object? x) (eq? x '#!default))
(define (identity-procedure x) x)

;;; Lists

(define (sublist items start end) (list-head (list-tail items start) (- end start)))
(define (except-last-pair items) (cdr items) (drop-right items 1))
(define (except-last-pair! items) (cdr items) (drop-right! items 1))
(define make-initialized-list list-tabulate)
(define (list-search-positive items wanted?) (find wanted? items))
(define (list-transform-positive items keep?) (filter keep? items))
(define (list-transform-negative items drop?) (remove drop? items))
(define (reduce-left f none items) (if (null? items) none (fold-left f (car items) (cdr items))))
(define (delq x items) (delete x items eq?))
(define (delv x items) (delete x items eqv?))
(define (delq! x items) (delete! x items eq?))
(define (delv! x items) (delete! x items eqv?))
(define (del-assq key entries) (alist-delete key entries eq?))
(define (del-assv key entries) (alist-delete key entries eqv?))
(define (del-assoc key entries) (alist-delete key entries))
(define (del-assq! key entries) (alist-delete! key entries eq?))
(define (del-assv! key entries) (alist-delete! key entries eqv?))
(define (del-assoc! key entries) (alist-delete! key entries))

(define (tree-copy tree)
  (let loop ((tree tree)) (if (pair? tree) (cons (loop (car tree)) (loop (cdr tree))) tree)))

(define sort
  (case-lambda
    ((items less?) (%sort items (%procedure less?)))
    ((items less? key) (core:sort items less? key))))

(define merge-sort sort)
(define quick-sort sort)
(define sort! srfi:sort!)
(define merge-sort! sort!)

;;; Vectors

(define make-vector
  (case-lambda ((size) (core:make-vector size #f)) ((size fill) (core:make-vector size fill))))

(define (make-initialized-vector size f) (list->vector (list-tabulate size f)))
(define (subvector v start end) (vector-copy v start end))
(define (subvector->list v start end) (vector->list v start end))
(define (subvector-fill! v start end fill) (vector-fill! v fill start end))
(define (vector-head v end) (vector-copy v 0 end))
(define (vector-tail v start) (vector-copy v start))
(define (vector-first v) (vector-ref v 0))
(define (vector-second v) (vector-ref v 1))
(define (vector-third v) (vector-ref v 2))
(define (vector-last v) (vector-ref v (- (vector-length v) 1)))
(define (vector-grow v size) (vector-append v (make-vector (- size (vector-length v)))))
(define (vector-count counts? v) (count counts? (vector->list v)))

;;; Cells

(define-record-type cell (new-cell contents) cell? (contents cell-contents set-cell-contents!))

(define make-cell (%lambda* () ((contents (void))) (new-cell contents)))
