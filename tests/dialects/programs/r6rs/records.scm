#!r6rs
(import (rnrs))

(define (show . items) (for-each (lambda (item) (write item) (display " ")) items) (newline))

(define-record-type shape (fields name (mutable tag)))
(define-record-type circle
  (parent shape)
  (fields radius)
  (protocol (lambda (new) (lambda (radius) ((new 'circle #f) radius)))))
(define-record-type (ring ring-of is-ring?)
  (parent circle)
  (fields (immutable hole hole-of) (mutable colour colour-of paint!))
  (protocol (lambda (new)
              (case-lambda
                ((radius) ((new radius) 0 "plain"))
                ((radius hole) ((new radius) hole "gold")))))
  (sealed #t))
(define-record-type square (parent shape) (fields side))

(define c (make-circle 5))
(define r (ring-of 3 1))
(define s (make-square 'square 'new 2))
(shape-tag-set! r 'worn)
(paint! r "red")
(show (map shape-name (list c r s)) (map shape-tag (list c r s)) (circle-radius r) (hole-of r))
(show (colour-of r) (colour-of (ring-of 1)) (square-side s))
(show (map circle? (list c r s 5)) (map shape? (list c r s "s")) (map is-ring? (list c r)))
(show (guard (e ((assertion-violation? e) 'refused)) (circle-radius s)))

;; A protocol may do more with the record once it is made.
(define made '())
(define-record-type counted
  (fields id)
  (protocol (lambda (new)
              (lambda ()
                (let ((record (new (length made))))
                  (set! made (cons record made))
                  record)))))
(define-record-type ticket
  (parent counted)
  (fields seat)
  (protocol (lambda (new) (lambda (seat) ((new) seat)))))
(make-counted)
(show (counted-id (make-ticket 12)) (map ticket? made) (ticket-seat (car made)))

;; Each evaluation makes a type, unless the definition is nongenerative.
(define (fresh)
  (define-record-type base (fields a))
  (define-record-type derived (parent base))
  (list (make-derived 1) base? base-a))
(define (fixed)
  (define-record-type same (fields a) (nongenerative))
  (list (make-same 1) same?))
(let ((one (fresh)) (other (fresh)))
  (show ((cadr one) (car one)) ((cadr one) (car other)) ((caddr one) (car one))
        (guard (e (#t 'refused)) ((caddr one) (car other)))))
(show ((cadr (fixed)) (car (fixed))))
(define (first-way) (define-record-type t (fields a) (nongenerative one-type)) (make-t 7))
(define (second-way x) (define-record-type t (fields a) (nongenerative one-type)) (t-a x))
(show (second-way (first-way)))

;; The procedural layer, alone and mixed with the syntactic one.
(define node (make-record-type-descriptor 'node #f #f #f #f '#((immutable key) (mutable next))))
(define node-maker (make-record-constructor-descriptor node #f (lambda (new) (lambda (key) (new key '())))))
(define n ((record-constructor node-maker) 'k))
((record-mutator node 1) n 'end)
(show ((record-predicate node) n) ((record-predicate node) c) ((record-accessor node 0) n)
      ((record-accessor node 1) n))
(define-record-type leaf
  (parent-rtd node node-maker)
  (fields (mutable weight))
  (protocol (lambda (new) (lambda (weight) ((new 'leaf) weight)))))
(define l (make-leaf 9))
(leaf-weight-set! l (+ 1 (leaf-weight l)))
(show (leaf? l) (leaf? n) ((record-predicate node) l) ((record-accessor node 0) l) (leaf-weight l))

(define disc (make-record-type-descriptor 'disc (record-type-descriptor circle) #f #f #f '#((immutable speed))))
(define d ((record-constructor
            (make-record-constructor-descriptor disc (record-constructor-descriptor circle)
                                                (lambda (new) (lambda (speed) ((new 12) speed)))))
           33))
(show (circle? d) (shape-name d) (circle-radius d) ((record-accessor disc 0) d) ((record-predicate disc) c))

;; Inspection.
(define (describe record)
  (let loop ((type (record-rtd record)))
    (if type
        (cons (cons (record-type-name type)
                    (let ((names (record-type-field-names type)))
                      (let fields ((k 0))
                        (if (= k (vector-length names))
                            '()
                            (cons (list (vector-ref names k) (record-field-mutable? type k)
                                        ((record-accessor type k) record))
                                  (fields (+ k 1)))))))
              (loop (record-type-parent type)))
        '())))
(for-each (lambda (record) (show (describe record))) (list r d l))
(define-record-type secret (opaque #t) (nongenerative secret-uid))
(show (record? r) (record? (make-secret)) (record? 5) (record-type-sealed? (record-rtd r))
      (record-type-generative? node) (record-type-uid (record-type-descriptor secret))
      (record-type-descriptor? node) (record-type-opaque? (record-type-descriptor secret)))
