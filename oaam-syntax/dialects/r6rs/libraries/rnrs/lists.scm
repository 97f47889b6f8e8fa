;;; Lists. The core has `find`, `filter`, `partition`, the folds, `cons*` and the searches of R7RS.

(define exists
  (case-lambda
    ((test items) (any test items))
    ((test left right) (exists-in-both test left right))
    ((test items . others) (apply any test items others))))

(define (exists-in-both test left right)
  (let loop ((left left) (right right))
    (and (not (null? left))
         (or (test (car left) (car right)) (loop (cdr left) (cdr right))))))

(define for-all
  (case-lambda
    ((test items) (every test items))
    ((test left right)
     (let loop ((result #t) (left left) (right right))
       (if (and result (not (null? left)))
           (loop (test (car left) (car right)) (cdr left) (cdr right))
           result)))
    ((test items . others) (apply every test items others))))

(define (remp drop? items) (core:remove drop? items))

(define (remove x items) (remp (lambda (item) (equal? x item)) items))

(define (remv x items) (remp (lambda (item) (eqv? x item)) items))

(define (remq x items) (remp (lambda (item) (eq? x item)) items))

(define (memp wanted? items)
  (let loop ((items items))
    (cond ((null? items) #f)
          ((wanted? (car items)) items)
          (else (loop (cdr items))))))

(define (assp wanted? entries) (find (lambda (entry) (wanted? (car entry))) entries))
