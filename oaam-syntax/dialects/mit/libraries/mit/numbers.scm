;;; Numbers.

(export -1+ bit-and bit-or bit-xor ceiling->exact conjugate cube exact-nonnegative-integer?
  exact-positive-integer? exact-rational? fix:* fix:+ fix:- fix:-1+ fix:1+ fix:< fix:<= fix:= fix:>
  fix:>= fix:negative? fix:positive? fix:quotient fix:remainder fix:zero? flo:* flo:+ flo:- flo:/
  flo:< flo:= flo:> floor->exact integer-ceiling integer-floor integer-round integer-truncate random
  round->exact shift-left shift-right truncate->exact)

(define (-1+ n) (- n 1))
(define (cube x) (* x x x))
(define (exact-rational? x) (and (rational? x) (exact? x)))
(define (exact-nonnegative-integer? x) (and (exact-integer? x) (>= x 0)))
(define (exact-positive-integer? x) (and (exact-integer? x) (> x 0)))
(define (floor->exact x) (exact (floor x)))
(define (ceiling->exact x) (exact (ceiling x)))
(define (round->exact x) (exact (round x)))
(define (truncate->exact x) (exact (truncate x)))
(define (integer-floor n d) (floor (/ n d)))
(define (integer-ceiling n d) (ceiling (/ n d)))
(define (integer-round n d) (round (/ n d)))
(define (integer-truncate n d) (truncate (/ n d)))
(define (conjugate z) (make-rectangular (real-part z) (- (imag-part z))))
(define random (%lambda* (bound) ((state #f)) (core:random bound)))

(define bit-and bitwise-and)
(define bit-or bitwise-ior)
(define bit-xor bitwise-xor)
(define (shift-left n count) (arithmetic-shift n count))
(define (shift-right n count) (arithmetic-shift n (- count)))

;;; Arithmetic on one sort of number

(define fix:+ +)
(define fix:- -)
(define fix:* *)
(define fix:quotient quotient)
(define fix:remainder remainder)
(define fix:1+ 1+)
(define fix:-1+ -1+)
(define fix:= =)
(define fix:< <)
(define fix:> >)
(define fix:<= <=)
(define fix:>= >=)
(define fix:zero? zero?)
(define fix:positive? positive?)
(define fix:negative? negative?)

(define flo:+ +)
(define flo:- -)
(define flo:* *)
(define flo:/ /)
(define flo:= =)
(define flo:< <)
(define flo:> >)
