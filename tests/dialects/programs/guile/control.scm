(use-modules (ice-9 control))

(define (show . items) (write items) (newline))

(show (catch 'outer
        (lambda () (catch 'inner (lambda () (throw 'outer 1 2)) (lambda (key) 'wrong)))
        list))
(show (catch #t (lambda () (error "failed:" 7)) (lambda (key who text parts data) (list key parts))))
(show (catch 'wrong-type-arg (lambda () (car (string->symbol "a"))) (lambda (key . details) key)))
(catch 'k (lambda () (throw 'k)) (lambda (key) (show 'after)) (lambda (key) (show 'before)))
(show (false-if-exception (error "no")) (false-if-exception 'yes))
(show (with-exception-handler list (lambda () (raise-exception 'it)) #:unwind? #t))
(show (with-exception-handler 1+ (lambda () (* 2 (raise-exception 1 #:continuable? #t)))))

(define depth (make-fluid 0))
(show (with-fluids ((depth 1)) (fluid-set! depth 2) (fluid-ref depth)))
(show (let/ec leave (with-fluids ((depth 3)) (leave (fluid-ref depth)))))
(show (fluid-ref depth))

(define tag (make-prompt-tag))
(define (gather thunk)
  (call-with-prompt tag thunk (lambda (resume item) (cons item (gather (lambda () (resume #f)))))))
(show (gather (lambda () (for-each (lambda (x) (abort-to-prompt tag x)) '(a b c)) '())))
(show (+ 1 (reset (* 2 (shift k (k (k 5)))))))
(define (choose . options) (shift k (apply append (map k options))))
(show (reset (let* ((a (choose 1 2)) (b (choose 'x 'y))) (list (list a b)))))

(define turns 0)
(show (while #t
        (set! turns (1+ turns))
        (if (odd? turns) (continue))
        (if (> turns 3) (break turns))))
