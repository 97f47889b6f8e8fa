;;; What everyday programs assume beyond the standard. The list procedures follow SRFI 1.

(define nil '())

(define true #t)

(define false #f)

(define (identity x) x)

(define inc 1+)

(define dec 1-)

(define runtime current-second)

(define error? error-object?)

;; Systems differ on whether the value is returned.
(define (assert holds . details)
  (if holds
      (if (%either) holds)
      (raise (%make-condition "assertion failed" details))))

(define (call-with-output-string receiver)
  (let ((port (open-output-string)))
    (receiver port)
    (get-output-string port)))

(define (with-output-to-string thunk)
  (call-with-output-string (lambda (port) (%with-parameter current-output-port port thunk))))

;;; Making and taking apart lists

(define iota
  (case-lambda
    ((count) (%iota count 0 1))
    ((count start) (%iota count start 1))
    ((count start step) (%iota count start step))))

(define (%iota count start step)
  (let loop ((i (- count 1)) (result '()))
    (if (< i 0) result (loop (- i 1) (cons (+ start (* i step)) result)))))

(define cons*
  (case-lambda
    ((a) a)
    ((a b) (cons a b))
    ((a b c) (cons a (cons b c)))
    ((a b . more) (cons a (%spliced b more)))))

(define first car)

(define second cadr)

(define third caddr)

(define fourth cadddr)

(define (last-pair items)
  (let loop ((items items))
    (if (and (pair? items) (pair? (cdr items))) (loop (cdr items)) (begin (%list! items) items))))

;; Fails unless `items` starts as a list does.
(define (%list! items) (or (null? items) (cdr items)))

(define (last items) (car (last-pair items)))

(define (list-head items count)
  (let loop ((items items) (count count))
    (if (zero? count) '() (cons (car items) (loop (cdr items) (- count 1))))))

(define take list-head)

(define drop list-tail)

(define append!
  (case-lambda
    (() '())
    ((front back) (%join! front back))
    ((front . more)
     (let loop ((front front) (more more))
       (if (null? more) front (%join! front (loop (car more) (cdr more))))))))

(define (%join! front back)
  (if (null? front)
      back
      (begin
        (length front) ; fails unless it is a proper list
        (set-cdr! (last-pair front) back)
        front)))

(define (reverse! items)
  (let loop ((items items) (result '()))
    (if (null? items)
        result
        (let ((rest (cdr items)))
          (set-cdr! items result)
          (loop rest items)))))

;;; Folding

(define fold
  (case-lambda
    ((f result items)
     (let loop ((result result) (items items))
       (if (null? items) result (loop (f (car items) result) (cdr items)))))
    ((f result left right)
     (let loop ((result result) (left left) (right right))
       (if (or (null? left) (null? right))
           result
           (loop (f (car left) (car right) result) (cdr left) (cdr right)))))
    ((f result items . others)
     (let loop ((result result) (lists (cons items others)))
       (if (%any-null? lists)
           result
           (loop (apply f (append (%cars lists) (list result))) (%cdrs lists)))))))

(define fold-left
  (case-lambda
    ((f result items) (fold (lambda (item result) (f result item)) result items))
    ((f result left right) (fold (lambda (a b result) (f result a b)) result left right))
    ((f result items . others)
     (let loop ((result result) (lists (cons items others)))
       (if (%any-null? lists) result (loop (apply f result (%cars lists)) (%cdrs lists)))))))

(define fold-right
  (case-lambda
    ((f end items)
     (let loop ((items items))
       (if (null? items) end (f (car items) (loop (cdr items))))))
    ((f end left right)
     (let loop ((left left) (right right))
       (if (or (null? left) (null? right))
           end
           (f (car left) (car right) (loop (cdr left) (cdr right))))))
    ((f end items . others)
     (let loop ((lists (cons items others)))
       (if (%any-null? lists)
           end
           (apply f (append (%cars lists) (list (loop (%cdrs lists))))))))))

(define (reduce f none items)
  (if (null? items) none (fold f (car items) (cdr items))))

(define append-map
  (case-lambda
    ((f items) (apply append (map f items)))
    ((f left right) (apply append (map f left right)))
    ((f items . others) (apply append (apply map f items others)))))

;;; Searching

(define (filter keep? items)
  (let loop ((items items))
    (if (null? items)
        '()
        (let ((item (car items)))
          (if (keep? item) (cons item (loop (cdr items))) (loop (cdr items)))))))

(define (remove drop? items) (filter (lambda (item) (not (drop? item))) items))

(define (partition in? items)
  (let loop ((items items) (in '()) (out '()))
    (if (null? items)
        (values (reverse in) (reverse out))
        (let ((item (car items)))
          (if (in? item)
              (loop (cdr items) (cons item in) out)
              (loop (cdr items) in (cons item out)))))))

(define delete
  (case-lambda
    ((x items) (remove (lambda (item) (equal? x item)) items))
    ((x items same?) (remove (lambda (item) (same? x item)) items))))

(define filter-map
  (case-lambda
    ((f items) (filter (lambda (result) result) (map f items)))
    ((f items . others) (filter (lambda (result) result) (apply map f items others)))))

(define (find wanted? items)
  (let loop ((items items))
    (and (not (null? items))
         (let ((item (car items)))
           (if (wanted? item) item (loop (cdr items)))))))

;; With several lists, `any`, `every` and `list-index` go no further along them than they have to:
;; all of the lists may be circular.
(define any
  (case-lambda
    ((test items)
     (let loop ((items items))
       (and (not (null? items)) (or (test (car items)) (loop (cdr items))))))
    ((test items . others)
     (let loop ((items items) (others others))
       (and (not (or (null? items) (%any-null? others)))
            (or (apply test (car items) (%cars others)) (loop (cdr items) (%cdrs others))))))))

(define every
  (case-lambda
    ((test items)
     (let loop ((result #t) (items items))
       (if (and result (not (null? items))) (loop (test (car items)) (cdr items)) result)))
    ((test items . others)
     (let loop ((result #t) (items items) (others others))
       (if (and result (not (or (null? items) (%any-null? others))))
           (loop (apply test (car items) (%cars others)) (cdr items) (%cdrs others))
           result)))))

(define list-index
  (case-lambda
    ((test items)
     (let loop ((i 0) (items items))
       (cond ((null? items) #f)
             ((test (car items)) i)
             (else (loop (+ i 1) (cdr items))))))
    ((test items . others)
     (let loop ((i 0) (items items) (others others))
       (cond ((or (null? items) (%any-null? others)) #f)
             ((apply test (car items) (%cars others)) i)
             (else (loop (+ i 1) (cdr items) (%cdrs others))))))))

;;; Sorting

;; Systems disagree on the order of the first two arguments, so both work. The key is SRFI 95's.
(define sort
  (case-lambda
    ((a b) (%sort (if (procedure? a) b a) (if (procedure? a) a b)))
    ((items less? key) (%sort items (if key (lambda (a b) (less? (key a) (key b))) less?)))))

(define (%sort items less?)
  (let ((sorted (list-sort less? (if (vector? items) (vector->list items) items))))
    (if (vector? items) (list->vector sorted) sorted)))

;; A stable merge sort.
(define (list-sort less? items)
  (define (merge a b)
    (cond ((null? a) b)
          ((null? b) a)
          ((less? (car b) (car a)) (cons (car b) (merge a (cdr b))))
          (else (cons (car a) (merge (cdr a) b)))))
  (define (merge-neighbours run runs)
    (if (null? runs)
        (list run)
        (let ((merged (merge run (car runs))) (rest (cdr runs)))
          (cons merged (if (null? rest) '() (merge-neighbours (car rest) (cdr rest)))))))
  (if (null? items)
      '()
      (let loop ((runs (map (lambda (item) (list item)) items)))
        (let ((run (car runs)) (rest (cdr runs)))
          (if (null? rest) run (loop (merge-neighbours run rest)))))))

;;; Streams, which `cons-stream` makes

(define the-empty-stream '())

(define stream-nil '())

(define stream-null? null?)

(define empty-stream? null?)

(define (stream-pair? x) (and (pair? x) (promise? (cdr x))))

(define stream-car car)

(define (stream-cdr stream) (force (cdr stream)))
