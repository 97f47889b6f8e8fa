;;; Queues. One is a pair of a list and of that list's last pair, or `#f`.

(import (guile control))

(define (make-q) (cons '() #f))
(define (q-empty? queue) (null? (car queue)))
(define (q-length queue) (length (car queue)))
(define (q-empty-check queue) (if (q-empty? queue) (throw 'q-empty queue)))
(define (q-front queue) (q-empty-check queue) (caar queue))
(define (q-rear queue) (q-empty-check queue) (cadr queue))

(define (q-push! queue x)
  (set-car! queue (cons x (car queue)))
  (unless (cdr queue) (set-cdr! queue (car queue)))
  queue)

(define (enq! queue x)
  (let ((end (list x)) (before (cdr queue)))
    (if before (set-cdr! before end) (set-car! queue end))
    (set-cdr! queue end)
    queue))

(define (q-pop! queue)
  (let ((front (q-front queue)))
    (set-car! queue (cdar queue))
    (when (q-empty? queue) (set-cdr! queue #f))
    front))

(define deq! q-pop!)
