;;; Numbers.

(export -1+ ash bignum? conjugate cosh expt-mod flnonnegative? flnonpositive? flonum->fixnum fx* fx+
  fx- fx/ fx1+ fx1- fx< fx<= fx= fx> fx>= fxabs fxlogand fxlogbit0 fxlogbit1 fxlogbit? fxlogior
  fxlognot fxlogor fxlogtest fxlogxor fxmodulo fxnonnegative? fxnonpositive? fxquotient fxremainder
  fxsll fxsra fxsrl integer-length isqrt logand logbit0 logbit1 logbit? logior lognot logor logtest
  logxor magnitude-squared most-negative-fixnum most-positive-fixnum nonnegative? nonpositive?
  ratnum? sinh tanh)

(import (rnrs) (prefix (srfi 151) srfi:))

(define (-1+ n) (- n 1))
(define (nonnegative? x) (>= x 0))
(define (nonpositive? x) (<= x 0))
(define (bignum? x) (and (exact-integer? x) (not (fixnum? x))))
(define (ratnum? x) (and (rational? x) (exact? x) (not (integer? x))))
(define (isqrt n) (%integer-sqrt n))
(define (integer-length n) (srfi:integer-length n))
(define (conjugate z) (make-rectangular (real-part z) (- (imag-part z))))
(define (magnitude-squared z) (+ (square (real-part z)) (square (imag-part z))))
(define (sinh x) (/ (- (exp x) (exp (- x))) 2))
(define (cosh x) (/ (+ (exp x) (exp (- x))) 2))
(define (tanh x) (- 1 (/ 2 (+ (exp (* 2 x)) 1))))

(define (expt-mod base exponent modulus)
  (let loop ((base (modulo base modulus)) (exponent exponent) (result (modulo 1 modulus)))
    (if (<= exponent 0)
        (+ result)
        (loop (modulo (square base) modulus)
              (quotient exponent 2)
              (if (odd? exponent) (modulo (* result base) modulus) result)))))

;;; Bits

(define ash arithmetic-shift)
(define logand bitwise-and)
(define logior bitwise-ior)
(define logor bitwise-ior)
(define logxor bitwise-xor)
(define lognot bitwise-not)
(define (logtest a b) (not (zero? (bitwise-and a b))))
(define (logbit? index n) (bitwise-bit-set? n index))
(define (logbit0 index n) (bitwise-copy-bit n index 0))
(define (logbit1 index n) (bitwise-copy-bit n index 1))

;;; Fixnums and flonums

(define most-positive-fixnum greatest-fixnum)
(define most-negative-fixnum least-fixnum)

;; The usual counts have clauses, so that their operands stay apart.
(define-syntax-rule (on-fixnums operate)
  (case-lambda
    ((a b) (%fixnum (operate a b)))
    ((a) (%fixnum (operate a)))
    ((a b c) (%fixnum (operate a b c)))
    (operands (%fixnum (apply operate operands)))))

(define fx+ (on-fixnums +))
(define fx- (on-fixnums -))
(define fx* (on-fixnums *))

(define fxquotient
  (case-lambda
    ((a b) (quotient a b))
    ((a) (quotient 1 a))
    ((a b . more) (quotient a (apply * b more)))))

(define fx/ fxquotient)
(define fxremainder remainder)
(define fxmodulo modulo)
(define fxabs abs)
(define (fx1+ n) (%fixnum (+ n 1)))
(define (fx1- n) (%fixnum (- n 1)))
(define fx= =)
(define fx< <)
(define fx> >)
(define fx<= <=)
(define fx>= >=)
(define fxnonnegative? nonnegative?)
(define fxnonpositive? nonpositive?)
(define fxlogand bitwise-and)
(define fxlogior bitwise-ior)
(define fxlogor bitwise-ior)
(define fxlogxor bitwise-xor)
(define fxlognot bitwise-not)
(define fxlogtest logtest)
(define fxlogbit? logbit?)
(define fxlogbit0 logbit0)
(define fxlogbit1 logbit1)
(define (fxsll n count) (mod0 (arithmetic-shift n count) (expt 2 (fixnum-width))))
(define (fxsra n count) (arithmetic-shift n (- count)))
(define (fxsrl n count)
  (let ((size (expt 2 (fixnum-width)))) (mod0 (fxsra (modulo n size) count) size)))

(define flnonnegative? nonnegative?)
(define flnonpositive? nonpositive?)
(define (flonum->fixnum x) (%fixnum (exact (truncate x))))
