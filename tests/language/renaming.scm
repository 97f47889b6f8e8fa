; `define-macro` is not hygienic.
(define-macro (when-it test . body) `(let ((it ,test)) (if it (begin ,@body) #f)))
(defmacro thrice (x) `(list ,x ,x ,x))
(define-macro nothing (lambda () (if #f #f)))
(nothing)
(when-it (memv 2 '(1 2)) (thrice it))
;=> ((2) (2) (2))

; A generated symbol is like no other, and stays itself through another macro.
(define-macro (bind name value body) `(let ((,name ,value)) ,body))
(define-macro (either a b) (let ((t (gensym))) `(bind ,t ,a (if ,t ,t ,b))))
(let ((g1 1) (t 2)) (either #f (list g1 t)))
;=> (1 2)

; It may change the form that it is given.
(define-macro (backwards form) (set-car! form '-) (cons (car form) (reverse (cdr form))))
(backwards (+ 1 10))
;=> 9

; The names of a hygienic macro, and of its user, pass through it.
(define-macro (both a b) `(list ,a ,b))
(define-syntax with-own (syntax-rules () ((_ x) (let ((own 1)) (both own x)))))
(let ((mine 2)) (with-own mine))
;=> (1 2)

; Explicit renaming.
(define-syntax swap!
  (er-macro-transformer
   (lambda (form rename compare)
     (let ((a (cadr form)) (b (caddr form)))
       `(,(rename 'let) ((,(rename 'tmp) ,a))
         (,(rename 'set!) ,a ,b)
         (,(rename 'set!) ,b ,(rename 'tmp)))))))
(let ((tmp 1) (let 2)) (swap! tmp let) (list tmp let))
;=> (2 1)

; `compare` goes by bindings, and a renamed symbol is a symbol. A bare procedure will do.
(define-syntax else?
  (lambda (form rename compare) (and (symbol? (cadr form)) (compare (cadr form) (rename 'else)))))
(define-syntax ask (syntax-rules () ((_) (else? else))))
(list (else? else) (let ((else 1)) (list (else? else) (ask))) (else? 1))
;=> (#t (#f #t) #f)

; Implicit renaming.
(define-syntax repeat
  (ir-macro-transformer
   (lambda (form inject compare)
     `(let loop ((,(inject 'i) 0) (all '()))
        (if (= ,(inject 'i) ,(cadr form)) all (loop (+ ,(inject 'i) 1) (cons ,(caddr form) all)))))))
(let ((loop 10) (all 100)) (repeat 2 (+ i loop all)))
;=> (111 110)

; Syntactic closures, with a name left free.
(define-syntax let-it
  (sc-macro-transformer
   (lambda (form environment)
     `(let ((it ,(close-syntax (cadr form) environment)) (t 0))
        (list t ,(make-syntactic-closure environment '(it) (caddr form)))))))
(let ((t 1) (list vector)) (let-it (+ t 1) (list t it)))
;=> (0 #(1 2))

; The reverse, and a comparison across environments.
(define-syntax first-unless-else
  (rsc-macro-transformer
   (lambda (form environment)
     (if (identifier=? environment 'else environment 'else)
         `(,(close-syntax 'car environment) ,(cadr form))
         #f))))
(let ((car cdr)) (first-unless-else (car '(1 2))))
;=> 2

; A top-level definition is not private, even if its name was not closed.
(define-syntax define-one (sc-macro-transformer (lambda (form environment) `(define ,(cadr form) 1))))
(define-one one)
one
;=> 1
