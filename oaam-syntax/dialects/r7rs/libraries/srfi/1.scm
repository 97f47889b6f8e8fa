;;; SRFI 1: lists.

(export alist-cons alist-copy alist-delete alist-delete! any append append! append-map append-map!
  append-reverse append-reverse! assoc assq assv break break! caaaar caaadr caaar caadar caaddr
  caadr caar cadaar cadadr cadar caddar cadddr caddr cadr car car+cdr cdaaar cdaadr cdaar cdadar
  cdaddr cdadr cdar cddaar cddadr cddar cdddar cddddr cdddr cddr cdr circular-list circular-list?
  concatenate concatenate! cons cons* count delete delete! delete-duplicates delete-duplicates!
  dotted-list? drop drop-right drop-right! drop-while eighth every fifth filter filter! filter-map
  find find-tail first fold fold-right for-each fourth iota last last-pair length length+ list
  list-copy list-index list-ref list-tabulate list= lset-adjoin lset-diff+intersection
  lset-diff+intersection! lset-difference lset-difference! lset-intersection lset-intersection!
  lset-union lset-union! lset-xor lset-xor! lset<= lset= make-list map map! map-in-order member memq
  memv ninth not-pair? null-list? null? pair-fold pair-fold-right pair-for-each pair? partition
  partition! proper-list? reduce reduce-right remove remove! reverse reverse! second set-car!
  set-cdr! seventh sixth span span! split-at split-at! take take! take-right take-while take-while!
  tenth third unfold unfold-right unzip1 unzip2 unzip3 unzip4 unzip5 xcons zip)

;;; The core has the names of R7RS, and the everyday ones such as `fold` and `filter`.

;;; Constructors

(define (xcons rest item) (cons item rest))

(define (list-tabulate count make)
  (let loop ((i (- count 1)) (result '()))
    (if (< i 0) result (loop (- i 1) (cons (make i) result)))))

(define (circular-list . items)
  (if (null? items)
      '()
      (let ((ring (cons (car items) '())))
        (set-cdr! ring (append (cdr items) ring))
        ring)))

;;; Predicates

(define proper-list? list?)

;; What follows the last pair, or a pair if there is no last one.
(define (list-end x)
  (let loop ((slow x) (fast x))
    (if (and (pair? slow) (pair? fast))
        (let ((next (cdr fast)))
          (if (pair? next)
              (let ((slow (cdr slow)) (fast (cdr next)))
                (if (eq? slow fast) fast (loop slow fast)))
              next))
        fast)))

(define (circular-list? x) (and (pair? x) (pair? (list-end x))))

(define (dotted-list? x)
  (let ((end (list-end x))) (not (or (pair? end) (null? end)))))

(define (not-pair? x) (not (pair? x)))

(define (null-list? items) (or (null? items) (begin (cdr items) #f)))

(define (list= same? . lists)
  (all-neighbours?
   (lambda (left right)
     (let loop ((left left) (right right))
       (cond ((null? left) (null? right))
             ((null? right) #f)
             (else (and (same? (car left) (car right)) (loop (cdr left) (cdr right)))))))
   lists))

(define (all-neighbours? related? items)
  (or (null? items)
      (let loop ((item (car items)) (more (cdr items)))
        (or (null? more) (and (related? item (car more)) (loop (car more) (cdr more)))))))

;;; Selectors

(define (fifth items) (car (cddddr items)))

(define (sixth items) (cadr (cddddr items)))

(define (seventh items) (caddr (cddddr items)))

(define (eighth items) (cadddr (cddddr items)))

(define (ninth items) (car (cddddr (cddddr items))))

(define (tenth items) (cadr (cddddr (cddddr items))))

(define (car+cdr pair) (values (car pair) (cdr pair)))

(define (take-right items count)
  (let loop ((lag items) (lead (list-tail items count)))
    (if (and (pair? lead) (pair? lag)) (loop (cdr lag) (cdr lead)) lag)))

(define (drop-right items count)
  (let loop ((lag items) (lead (list-tail items count)))
    (if (and (pair? lead) (pair? lag)) (cons (car lag) (loop (cdr lag) (cdr lead))) '())))

(define (take! items count)
  (if (zero? count)
      '()
      (begin (set-cdr! (list-tail items (- count 1)) '()) items)))

(define (drop-right! items count)
  (let ((lead (list-tail items count)))
    (if (pair? lead)
        (let loop ((lag items) (lead (cdr lead)))
          (cond ((not (pair? lag)) items)
                ((pair? lead) (loop (cdr lag) (cdr lead)))
                (else (set-cdr! lag '()) items)))
        '())))

(define (split-at items count) (values (take items count) (list-tail items count)))

(define (split-at! items count)
  (let ((back (list-tail items count))) (values (take! items count) back)))

;;; Joining and zipping

(define (length+ items) (and (not (circular-list? items)) (length items)))

(define (concatenate lists) (reduce-right (lambda (front back) (append front back)) '() lists))

(define (concatenate! lists) (reduce-right (lambda (front back) (append! front back)) '() lists))

(define (append-reverse items tail) (fold (lambda (item tail) (cons item tail)) tail items))

(define (append-reverse! items tail)
  (pair-fold (lambda (pair tail) (set-cdr! pair tail) pair) tail items))

;; The short forms keep the columns apart.
(define zip
  (case-lambda
    ((a) (map (lambda (a) (list a)) a))
    ((a b) (map (lambda (a b) (list a b)) a b))
    ((a . others) (apply map list a others))))

(define (unzip1 rows) (map car rows))

(define (unzip2 rows) (values (map car rows) (map cadr rows)))

(define (unzip3 rows) (values (map car rows) (map cadr rows) (map caddr rows)))

(define (unzip4 rows) (values (map car rows) (map cadr rows) (map caddr rows) (map cadddr rows)))

(define (unzip5 rows)
  (values (map car rows) (map cadr rows) (map caddr rows) (map cadddr rows) (map fifth rows)))

(define count
  (case-lambda
    ((test items) (fold (lambda (item n) (if (test item) (+ n 1) n)) 0 items))
    ((test items . others) (fold (lambda (hit n) (if hit (+ n 1) n)) 0 (apply map test items others)))))

;;; Folding, unfolding and mapping

(define unfold
  (%lambda* (stop? item next seed) ((end (lambda (seed) '())))
    (let loop ((seed seed))
      (if (stop? seed) (end seed) (cons (item seed) (loop (next seed)))))))

(define unfold-right
  (%lambda* (stop? item next seed) ((tail '()))
    (let loop ((seed seed) (result tail))
      (if (stop? seed)
          result
          (let ((result (cons (item seed) result))) (loop (next seed) result))))))

;; Each `cdr` is taken first, so that `f` may change it.
(define pair-fold
  (case-lambda
    ((f result items)
     (let loop ((result result) (items items))
       (if (null? items) result (let ((rest (cdr items))) (loop (f items result) rest)))))
    ((f result left right)
     (let loop ((result result) (left left) (right right))
       (if (or (null? left) (null? right))
           result
           (let ((more-left (cdr left)) (more-right (cdr right)))
             (loop (f left right result) more-left more-right)))))
    ((f result items . others)
     (fold (lambda (pairs result) (apply f (append pairs (list result))))
           result
           (rows-of-pairs (cons items others))))))

(define pair-fold-right
  (case-lambda
    ((f end items)
     (let loop ((items items))
       (if (null? items) end (f items (loop (cdr items))))))
    ((f end left right)
     (let loop ((left left) (right right))
       (if (or (null? left) (null? right)) end (f left right (loop (cdr left) (cdr right))))))
    ((f end items . others)
     (fold-right (lambda (pairs result) (apply f (append pairs (list result))))
                 end
                 (rows-of-pairs (cons items others))))))

(define pair-for-each
  (case-lambda
    ((f items) (pair-fold (lambda (pair none) (f pair) none) (void) items))
    ((f left right) (pair-fold (lambda (a b none) (f a b) none) (void) left right))
    ((f items . others)
     (for-each (lambda (pairs) (apply f pairs)) (rows-of-pairs (cons items others))))))

;; For each position, the list of the pairs that `lists` have there.
(define (rows-of-pairs lists)
  (let loop ((lists lists))
    (if (any null? lists) '() (cons lists (loop (map cdr lists))))))

(define (reduce-right f none items)
  (if (null? items)
      none
      (let loop ((item (car items)) (more (cdr items)))
        (if (null? more) item (f item (loop (car more) (cdr more)))))))

(define append-map!
  (case-lambda
    ((f items) (concatenate! (map f items)))
    ((f items . others) (concatenate! (apply map f items others)))))

(define map!
  (case-lambda
    ((f items) (pair-for-each (lambda (pair) (set-car! pair (f (car pair)))) items) items)
    ((f items . others)
     (pair-for-each (lambda (pair new) (set-car! pair (car new))) items (apply map f items others))
     items)))

(define map-in-order map)

;;; Filtering

(define (filter! keep? items)
  (let ((kept (find-tail keep? items)))
    (if kept
        (let loop ((last kept))
          (let ((next (find-tail keep? (cdr last))))
            (set-cdr! last (or next '()))
            (if next (loop next) kept)))
        '())))

(define (remove! drop? items) (filter! (lambda (item) (not (drop? item))) items))

(define (partition! in? items)
  (let* ((out '())
         (in (filter! (lambda (item) (or (in? item) (begin (set! out (cons item out)) #f))) items)))
    (values in (reverse out))))

;;; Searching

(define (find-tail wanted? items)
  (let loop ((items items))
    (cond ((null? items) #f)
          ((wanted? (car items)) items)
          (else (loop (cdr items))))))

(define (take-while keep? items)
  (let loop ((items items))
    (if (null? items)
        '()
        (let ((item (car items)))
          (if (keep? item) (cons item (loop (cdr items))) '())))))

(define (drop-while drop? items)
  (or (find-tail (lambda (item) (not (drop? item))) items) '()))

(define (span keep? items)
  (let loop ((front '()) (items items))
    (if (and (not (null? items)) (keep? (car items)))
        (loop (cons (car items) front) (cdr items))
        (values (reverse front) items))))

(define (break stop? items) (span (lambda (item) (not (stop? item))) items))

(define (span! keep? items)
  (let loop ((last #f) (rest items))
    (cond ((and (not (null? rest)) (keep? (car rest))) (loop rest (cdr rest)))
          (last (set-cdr! last '()) (values items rest))
          (else (values '() rest)))))

(define (break! stop? items) (span! (lambda (item) (not (stop? item))) items))

(define (take-while! keep? items) (receive (front back) (span! keep? items) front))

;;; Deleting

(define delete!
  (%lambda* (x items) ((same? equal?)) (remove! (lambda (item) (same? x item)) items)))

(define delete-duplicates
  (%lambda* (items) ((same? equal?)) (filter (first-of-its-class same?) items)))

(define delete-duplicates!
  (%lambda* (items) ((same? equal?)) (filter! (first-of-its-class same?) items)))

;; A test that holds of an item unless it has held of one that is the same.
(define (first-of-its-class same?)
  (let ((seen '()))
    (lambda (item)
      (and (not (has-before? same? seen item))
           (begin (set! seen (cons item seen)) #t)))))

;;; Association lists

(define (alist-cons key value entries) (cons (cons key value) entries))

(define (alist-copy entries)
  (map (lambda (entry) (if (pair? entry) (cons (car entry) (cdr entry)) entry)) entries))

(define alist-delete
  (%lambda* (key entries) ((same? equal?))
    (remove (lambda (entry) (same? key (car entry))) entries)))

(define alist-delete!
  (%lambda* (key entries) ((same? equal?))
    (remove! (lambda (entry) (same? key (car entry))) entries)))

;;; Lists as sets
;;;
;;; The first argument of `same?` is always from the list that comes earlier in the call.

(define (has-before? same? items x) (and (find-tail (lambda (item) (same? item x)) items) #t))

(define (has-after? same? x items) (and (find-tail (lambda (item) (same? x item)) items) #t))

(define (subset? same? small large) (every (lambda (x) (has-after? same? x large)) small))

(define (lset<= same? . lists)
  (all-neighbours? (lambda (left right) (subset? same? left right)) lists))

(define (lset= same? . lists)
  (all-neighbours?
   (lambda (left right)
     (and (subset? same? left right) (every (lambda (x) (has-before? same? left x)) right)))
   lists))

(define (lset-adjoin same? items . new) (adjoin-all same? items new))

(define (adjoin-all same? items new)
  (fold (lambda (x items) (if (has-before? same? items x) items (cons x items))) items new))

(define (lset-union same? . lists)
  (reduce (lambda (new items) (if (null? items) new (adjoin-all same? items new))) '() lists))

(define (in-all same? lists) (lambda (x) (every (lambda (items) (has-after? same? x items)) lists)))

(define (in-none same? lists)
  (lambda (x) (not (any (lambda (items) (has-after? same? x items)) lists))))

(define (lset-intersection same? items . others) (filter (in-all same? others) items))

(define (lset-intersection! same? items . others) (filter! (in-all same? others) items))

(define (lset-difference same? items . others) (filter (in-none same? others) items))

(define (lset-difference! same? items . others) (filter! (in-none same? others) items))

(define (lset-diff+intersection same? items . others) (partition (in-none same? others) items))

(define (lset-diff+intersection! same? items . others) (partition! (in-none same? others) items))

(define (lset-xor same? . lists)
  (reduce (lambda (right left)
            (append-reverse (remove (lambda (x) (has-before? same? left x)) right)
                            (reverse (remove (lambda (x) (has-after? same? x right)) left))))
          '()
          lists))

(define lset-union! lset-union)

(define lset-xor! lset-xor)
