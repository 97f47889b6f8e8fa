(use-modules (shapes area)
             ((shapes area) #:prefix shapes:)
             ((ice-9 q) #:renamer (symbol-prefix-proc 'my-))
             ((srfi srfi-1) #:hide (filter))
             (srfi srfi-17))

(define (show . items) (write items) (newline))

(show (area (rectangle 2 3)) (shapes:total (list (square-of 4) (rectangle 1 5))))
(show (@@ (shapes area) measured) ((@ (srfi srfi-1) delete-duplicates) '(a b a)))
(set! (@@ (shapes area) measured) 'reset)
(show (@@ (shapes area) measured))

(define queue (my-make-q))
(my-enq! queue 1)
(my-q-push! queue 0)
(let ((front (my-deq! queue))) (show front (my-q-length queue) (my-q-rear queue)))

(define cell (list 1 (vector 2)))
(set! (car cell) 'a)
(set! (vector-ref (cadr cell) 0) "b")
(show cell)
