; A binding that the macro makes does not capture the user's name, nor the reverse.
(define-syntax either
  (lambda (form)
    (syntax-case form ()
      ((_) #'#f)
      ((_ first rest ...) #'(let ((t first)) (if t t (either rest ...)))))))
(let ((t 5) (if list)) (either #f t))
;=> 5

; Literals are compared by their bindings, and a fender can refuse a clause.
(define-syntax sort-of
  (lambda (form)
    (syntax-case form (else)
      ((_ else) #''keyword)
      ((_ x) (identifier? #'x) #''name)
      ((_ #(x ...)) (length #'(x ...)))
      ((_ (x ... y . z)) #''(y z))
      ((_ x) #''other))))
(list (sort-of else) (let ((else 1)) (sort-of else)) (sort-of #(a b)) (sort-of (1 2 . 3)) (sort-of 1))
;=> (keyword name 2 (2 3) other)

; `datum->syntax` makes a name that the user can see.
(define-syntax with-it
  (lambda (form)
    (syntax-case form ()
      ((keyword value body)
       (with-syntax ((it (datum->syntax #'keyword 'it)))
         #'(let ((it value)) body))))))
(with-it 3 (* it it))
;=> 9

; The user may be another macro, whose `it` is not that of its own user.
(define-syntax with-it
  (lambda (form)
    (syntax-case form ()
      ((keyword value body) #`(let ((#,(datum->syntax #'keyword 'it) value)) body)))))
(define-syntax pair-up (syntax-rules () ((_ x) (with-it 'inner (list it x)))))
(let ((it 'outer)) (pair-up it))
;=> (inner outer)

; Unquoting and splicing, in lists, tails and vectors, under an ellipsis, and one level down.
(define-syntax show
  (lambda (form)
    (syntax-case form ()
      ((_ x ...)
       #`'((x #,@(list 1 2)) ... #(#,(+ 1 2)) #`(a #,(b #,(+ 2 2))) . #,(car #'(x ...)))))))
(show p q)
;=> ((p 1 2) (q 1 2) #(3) (quasisyntax (a (unsyntax (b 4)))) . p)

; Temporaries differ from each other and from every name.
(define-syntax assign-all!
  (lambda (form)
    (syntax-case form ()
      ((_ (name value) ...)
       (with-syntax (((new ...) (generate-temporaries #'(name ...))))
         #'(let ((new value) ...) (set! name new) ...))))))
(let ((t 1) (u 2)) (assign-all! (t u) (u t)) (list t u))
;=> (2 1)

; The two comparisons differ on a name that a macro has introduced.
(define-syntax compare
  (lambda (form)
    (syntax-case form ()
      ((_ a b) #`(list #,(free-identifier=? #'a #'b) #,(bound-identifier=? #'a #'b))))))
(define-syntax compare-with-car (syntax-rules () ((_ a) (compare a car))))
(list (compare car car) (compare-with-car car) (let ((car 1)) (compare-with-car car)))
;=> ((#t #t) (#t #f) (#f #f))

; Two templates of one use have the same `n`, even if a helper holds one of them.
(define (doubled) #'(* n 2))
(define-syntax twice (lambda (form) #`(let ((n 21)) #,(doubled))))
(let ((n 0)) (twice))
;=> 42

; A macro can stand for a variable.
(define cell (list 1))
(define-syntax head (identifier-syntax (_ (car cell)) ((set! _ new) (set-car! cell new))))
(define-syntax plus (identifier-syntax +))
(set! head (plus head 10))
(list head (apply plus cell))
;=> (11 11)

; A syntax parameter holds in what the body's macros expand to.
(define-syntax-parameter self (lambda (form) #''nobody))
(define-syntax who (syntax-rules () ((_) self)))
(list (syntax-parameterize ((self (identifier-syntax 'me))) (who)) (who))
;=> (me nobody)

; A macro can define one, and a local macro sees the variables around its definition.
(define-syntax define-constant
  (lambda (form)
    (syntax-case form ()
      ((_ name value) #'(define-syntax name (lambda (use) #'value))))))
(let ((x 1))
  (define-constant outer-x x)
  (let ((x 2)) (list x outer-x)))
;=> (2 1)

; Helpers may be recursive, use records and exceptions, and stand after the macro.
(define-syntax (count-leaves form)
  (syntax-case form () ((_ tree) (tally-count (guard (e ((tally? e) e)) (raise (tally (leaves #'tree))))))))
(define-record-type tally-type (tally count) tally? (count tally-count))
(define (leaves tree)
  (syntax-case tree () (() 0) ((first . rest) (+ (leaves #'first) (leaves #'rest))) (_ 1)))
(count-leaves (a (b c) (d . e)))
;=> 5

; Code for transformers may be marked as such, and then may stand in a body.
(eval-when (expand load eval) (define one 1))
(begin-for-syntax (define two 2))
(let ()
  (define-for-syntax (sum) (+ one two))
  (define-syntax three (lambda (form) (sum)))
  three)
;=> 3

; A transformer can ask for the value that a name has during expansion.
(define-syntax size (make-compile-time-value 7))
(define-syntax value-of
  (lambda (form) (lambda (look-up) (syntax-case form () ((_ name) (look-up #'name))))))
(list (value-of size) (value-of car))
;=> (7 #f)

; What is not a datum passes through a pattern as itself.
(define-syntax apply-now
  (lambda (form) (with-syntax (((f n) (list (lambda (n) (* n n)) 4))) (#'f #'n))))
(apply-now)
;=> 16

; Transformers see the statements before the use, and share their state.
(define names '())
(define (register! name) (set! names (cons name names)))
(register! 'first)
(define-syntax enrol (lambda (form) (register! (cadr (syntax->datum form))) #'(begin)))
(define-syntax (enrolled form) #`(define #,(cadr (syntax->list form)) '#,(datum->syntax form names)))
(enrolled before)
(register! 'second)
(enrol third)
(enrolled after)
(list before after)
;=> ((first) (third second first))

; A program may have names of its own for all of this.
(define (identifier? x) (symbol? x))
(define (syntax x) (list x))
(define with-syntax 1)
(list (identifier? 'a) (syntax with-syntax))
;=> (#t (1))
