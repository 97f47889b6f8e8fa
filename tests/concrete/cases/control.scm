;;; Variables and calls
(define (counter) (let ((n 0)) (lambda () (set! n (+ n 1)) n)))
(let ((a (counter)) (b (counter))) (a) (a) (list (a) (b))) ;=> (3 1)
((((lambda (a) (lambda (b) (lambda (c) (list a b c)))) 1) 2) 3) ;=> (1 2 3)
(list 1 (let ((a 2) (b (let ((c 3)) (+ c 1)))) (list a (let* ((d b) (e d)) e))) 5) ;=> (1 (2 4) 5)
(do ((i 0 (+ i 1)) (fs '() (cons (lambda () i) fs))) ((= i 3) (map (lambda (f) (f)) fs))) ;=> (2 1 0)
(define (f a . rest) (set! rest (cons a rest)) (set! a 0) (lambda () (list a rest)))
(list ((f 1)) ((f 1 2 3))) ;=> ((0 (1)) (0 (1 2 3)))
(define f (case-lambda ((a) 'one) ((a b) 'two) (all all)))
(list (f) (f 1) (f 1 2) (f 1 2 3)) ;=> (() one two (1 2 3))
(list (apply + 1 2 '(3 4)) (apply list '()) (apply apply list '(1 (2))) (apply map list '((1 2) (3 4)))) ;=> (10 () (1 2) ((1 3) (2 4)))
(let ((l (list 1 2))) (eq? l (apply (lambda all all) l))) ;=> #f
(apply + (iota 3000)) ;=> 4498500
(apply car '(1 . 2)) ;!! apply: expected a proper list, got (1 . 2)
(define (f x) x)
(f 1 2) ;!! `f` takes 1 argument, but was given 2
((case-lambda ((a) 1) ((a b c . d) 2))) ;!! the procedure takes 1 or at least 3 arguments, but was given 0
(5 3) ;!! expected a procedure to call, got 5
(nowhere 1) ;!! unbound variable `nowhere`
(letrec ((a (lambda () b)) (b (a))) b) ;!! `b` is used before its definition has run
(define a (list b))
(define b 1) ;!! `b` is used before its definition has run

;;; Continuations
(+ 1 (call/cc (lambda (k) (+ 10 (k 2))))) ;=> 3
(let ((k #f) (seen '()))
  (let ((row (list 'a (call/cc (lambda (here) (set! k here) 0)) 'z)))
    (set! seen (cons row seen))
    (if (< (cadr row) 2) (k (+ (cadr row) 1)) seen)))
;=> ((a 2 z) (a 1 z) (a 0 z))
;; Each return through a `let` makes new variables.
(let ((k #f) (getters '()))
  (let ((x (call/cc (lambda (here) (set! k here) 0))))
    (set! x (+ x 1))
    (set! getters (cons (lambda () x) getters))
    (if (< x 3) (k x) (map (lambda (get) (get)) getters))))
;=> (3 2 1)
;; A return through a definition changes the old one.
(let ((k #f) (getters '()))
  (define x (call/cc (lambda (here) (set! k here) 0)))
  (set! getters (cons (lambda () x) getters))
  (if (< x 2) (k (+ x 1)) (map (lambda (get) (get)) getters)))
;=> (2 2 2)
(define k #f)
(define n 0)
(define (deep i) (if (= i 0) (call/cc (lambda (here) (set! k here) 0)) (+ 1 (deep (- i 1)))))
(define total (deep 100))
(set! n (+ n 1))
(if (< n 3) (k n) total) ;=> 102
(define (generator tree)
  (define return #f)
  (define (resume)
    (let walk ((t tree))
      (cond ((pair? t) (walk (car t)) (walk (cdr t)))
            ((not (null? t)) (call/cc (lambda (k) (set! resume (lambda () (k #f))) (return t))))))
    (return 'done))
  (lambda () (call/cc (lambda (k) (set! return k) (resume)))))
(let ((next (generator '((a b) (c (d))))))
  (let loop ((leaf (next))) (if (eq? leaf 'done) '() (cons leaf (loop (next))))))
;=> (a b c d)
(let ((k #f) (results '()))
  (let ((mapped (map (lambda (x) (call/cc (lambda (here) (if (= x 2) (set! k here)) x))) '(1 2 3))))
    (set! results (cons mapped results))
    (if (null? (cdr results)) (k 'again) results)))
;=> ((1 again 3) (1 2 3))
(let ((k #f) (results '()))
  (let ((mapped (vector-map (lambda (x) (call/cc (lambda (here) (if (= x 2) (set! k here)) x))) #(1 2 3))))
    (set! results (cons mapped results))
    (if (null? (cdr results)) (k 'again) results)))
;=> (#(1 again 3) #(1 2 3))

;;; dynamic-wind
(let ((path '()) (k #f))
  (define (add step) (set! path (cons step path)))
  (dynamic-wind (lambda () (add 'connect))
                (lambda () (add (call/cc (lambda (here) (set! k here) 'talk1))))
                (lambda () (add 'disconnect)))
  (if (< (length path) 4) (k 'talk2) (reverse path)))
;=> (connect talk1 disconnect connect talk2 disconnect)
(let ((path '()) (k #f))
  (define (within name thunk)
    (dynamic-wind (lambda () (set! path (cons (list 'in name) path))) thunk
                  (lambda () (set! path (cons (list 'out name) path)))))
  (within 'a (lambda ()
               (within 'b (lambda () (call/cc (lambda (here) (set! k here)))))
               (when k (within 'c (lambda () (let ((back k)) (set! k #f) (back 1)))))))
  (reverse path))
;=> ((in a) (in b) (out b) (in c) (out c) (in b) (out b) (out a))
(call-with-values (lambda () (dynamic-wind list (lambda () (values 1 2)) list)) list) ;=> (1 2)

;;; Multiple values
(list (call-with-values values list) (call-with-values * -) (call-with-values (lambda () (values 1 2)) cons)) ;=> (() -1 (1 . 2))
(call-with-values (lambda () (call/cc (lambda (k) (k 1 2 3)))) list) ;=> (1 2 3)
(let-values (((a . b) (values 1 2)) (all (values))) (let*-values (((c) (values a)) ((d) c)) (list a b all d))) ;=> (1 (2) () 1)
(define-values (x y . z) (values 1 2 3))
(list x y z) ;=> (1 2 (3))

;;; Exceptions
(guard (e ((symbol? e) (list 'caught e))) (+ 1 (raise 'oops))) ;=> (caught oops)
(guard (e ((assq 'a e) => cdr) ((assq 'b e))) (raise (list (cons 'a 42)))) ;=> 42
(guard (outer (#t (list 'outer outer))) (guard (inner ((string? inner) 'inner)) (raise 1))) ;=> (outer 1)
(with-exception-handler (lambda (e) 42) (lambda () (+ (raise-continuable 'a) 23))) ;=> 65
(with-exception-handler (lambda (e) 2) (lambda () (guard (e (#f 0)) (+ 1 (raise-continuable 'a))))) ;=> 3
(guard (e (#t (error-object? e))) (with-exception-handler list (lambda () (raise 'a)))) ;=> #t
(guard (e (#t e)) (with-exception-handler (lambda (e) (raise (list 'again e))) (lambda () (raise 'a)))) ;=> (again a)
(guard (e (#t (list (error-object? e) (error-object-message e) (error-object-irritants e)))) (error "bad" 1 "x"))
;=> (#t "bad" (1 "x"))
(guard (e (#t (list (error-object-message e) (error-object-irritants e) (file-error? e) (read-error? e)))) (car 1))
;=> ("car: expected a pair, got 1" () #f #f)
(map (lambda (thunk) (guard (e ((error-object? e) 'failed)) (thunk)))
     (list (lambda () (1)) (lambda (x) x) (lambda () nowhere) (lambda () (letrec ((a (list a))) a))))
;=> (failed failed failed failed)
(let ((path '()))
  (guard (e (#t (reverse (cons e path))))
    (dynamic-wind (lambda () (set! path (cons 'in path))) (lambda () (raise 'x)) (lambda () (set! path (cons 'out path))))))
;=> (in out x)
(call/cc (lambda (k) (with-exception-handler (lambda (e) (k 'escaped)) (lambda () (vector-ref #() 0))))) ;=> escaped
(raise (list 'a "b")) ;!! uncaught exception: (a "b")
(error "Something went wrong:" 'a "b" '(1)) ;!! Something went wrong: a "b" (1)
(error 'who "message") ;!! who "message"
(guard (e ((string? e) e)) (car 1)) ;!! car: expected a pair, got 1

;;; Parameters
(define radix (make-parameter 10 (lambda (x) (* x 2))))
(define (current) (radix))
(list (current) (parameterize ((radix 1)) (current)) (current)) ;=> (20 2 20)
(define p (make-parameter 'outer))
(let ((k #f) (seen '()))
  (parameterize ((p 'inner)) (call/cc (lambda (here) (set! k here))) (set! seen (cons (p) seen)))
  (set! seen (cons (p) seen))
  (if (< (length seen) 4) (k #f) seen))
;=> (outer inner outer inner)
(define p (make-parameter 1))
(list (guard (e (#t (p))) (parameterize ((p 2)) (raise 'x)))
      (with-exception-handler (lambda (e) (p)) (lambda () (parameterize ((p 2)) (raise-continuable 'x)))))
;=> (1 2)

;;; Promises
(let* ((n 0) (p (delay (begin (set! n (+ n 1)) n)))) (force p) (list (force p) n)) ;=> (1 1)
(define x 5)
(define count 0)
(define p (delay (begin (set! count (+ count 1)) (if (> count x) count (force p)))))
(list (force p) (begin (set! x 10) (force p))) ;=> (6 6)
(list (force (make-promise 1)) (force (make-promise (delay 2))) (force (delay-force (delay 3))) (promise? (force (delay (delay 4)))))
;=> (1 2 3 #t)
(define (from n) (cons-stream n (from (+ n 1))))
(car (force (cdr (force (cdr (from 0)))))) ;=> 2

;;; Procedures that take procedures
(list (map + '(1 2 3) '(10 20)) (map + '(1 2 3) '#0=(1 . #0#)) (vector-map * #(1 2) #(3 4 5))) ;=> ((11 22) (2 3 4) #(3 8))
(list (string-map char-upcase "abc") (string-map (lambda (a b) (if (char<? a b) a b)) "adz" "bc")) ;=> ("ABC" "ac")
(let ((seen '()))
  (define (note . items) (set! seen (cons items seen)))
  (for-each note '(1 2) '(a b)) (vector-for-each note #(3)) (string-for-each note "x" "yz")
  (reverse seen))
;=> ((1 a) (2 b) (3) (#\x #\y))
(list (filter odd? (iota 5)) (fold cons '() '(1 2)) (reduce + 0 '(1 2 3)) (fold-left list 0 '(1 2)) (fold-right list 0 '(1 2)))
;=> ((1 3) (2 1) 6 ((0 1) 2) (1 (2 0)))
(list (sort '(3 1 2) <) (last-pair '(1 2)) (append! (list 1) '() (list 2)) (iota 3 1 2)) ;=> ((1 2 3) (2) (1 2) (1 3 5))
(list (identifier? 'a) (syntax->datum '(a))) ;=> (#f (a))
(datum->syntax #f 'a) ;!! datum->syntax: there are no syntax objects once the program has been expanded
