;;; SRFI 95: sorting and merging.

(export merge merge! sort sort! sorted?)

;;; A sequence is a list, a vector or a string. Each key is computed once.

(define (elements sequence)
  (cond ((vector? sequence) (vector->list sequence))
        ((string? sequence) (string->list sequence))
        (else sequence)))

(define sorted?
  (%lambda* (sequence less?) ((key (lambda (item) item)))
    (let ((items (elements sequence)))
      (or (null? items)
          (let loop ((last (key (car items))) (items (cdr items)))
            (or (null? items)
                (let ((next (key (car items))))
                  (and (not (less? next last)) (loop next (cdr items))))))))))

;; `join` puts the first element of a list before the merge of all that follows it.
(define (merge-with join a b less? key)
  (cond ((null? a) b)
        ((null? b) a)
        (else
         (let loop ((a a) (x (key (car a))) (b b) (y (key (car b))))
           (if (less? y x)
               (let ((rest (cdr b))) (join b (if (null? rest) a (loop a x rest (key (car rest))))))
               (let ((rest (cdr a))) (join a (if (null? rest) b (loop rest (key (car rest)) b y)))))))))

(define merge
  (%lambda* (a b less?) ((key (lambda (item) item)))
    (merge-with (lambda (from rest) (cons (car from) rest)) a b less? key)))

(define merge!
  (%lambda* (a b less?) ((key (lambda (item) item)))
    (merge-with (lambda (from rest) (set-cdr! from rest) from) a b less? key)))

;; Without a key it is the core's, which takes its arguments in either order.
(define sort
  (case-lambda
    ((sequence less?)
     (if (string? sequence)
         (list->string (list-sort less? (string->list sequence)))
         (core:sort sequence less?)))
    ((sequence less? key)
     (let ((sorted (sort-by-key (elements sequence) less? key)))
       (cond ((vector? sequence) (list->vector sorted))
             ((string? sequence) (list->string sorted))
             (else sorted))))))

(define (sort-by-key items less? key)
  (map cdr
       (list-sort (lambda (a b) (less? (car a) (car b)))
                  (map (lambda (item) (cons (key item) item)) items))))

(define sort!
  (case-lambda
    ((sequence less?) (overwrite! sequence (list-sort less? (elements sequence))))
    ((sequence less? key) (overwrite! sequence (sort-by-key (elements sequence) less? key)))))

(define (overwrite! sequence items)
  (cond ((vector? sequence) (vector-copy! sequence 0 (list->vector items)))
        ((string? sequence) (string-copy! sequence 0 (list->string items)))
        (else
         (let loop ((pairs sequence) (items items))
           (when (and (pair? pairs) (pair? items))
             (set-car! pairs (car items))
             (loop (cdr pairs) (cdr items))))))
  sequence)
