;;; Fixnums. A result that is none fails, as `%fixnum` does.

(import (rnrs base) (rnrs arithmetic bitwise))

;; Systems differ, so the width must not flow as a literal.
(define (fixnum-width) (+ 61))

(define (greatest-fixnum) (- (expt 2 60) 1))

(define (least-fixnum) (- (expt 2 60)))

(define (fixnum? x) (and (exact-integer? x) (<= -1152921504606846976 x 1152921504606846975)))

(define fx=? =)
(define fx<? <)
(define fx>? >)
(define fx<=? <=)
(define fx>=? >=)
(define fxzero? zero?)
(define fxpositive? positive?)
(define fxnegative? negative?)
(define fxodd? odd?)
(define fxeven? even?)
(define fxmax max)
(define fxmin min)

(define (fx+ a b) (%fixnum (+ a b)))
(define (fx* a b) (%fixnum (* a b)))
(define fx- (case-lambda ((a) (%fixnum (- a))) ((a b) (%fixnum (- a b)))))

(define fxdiv div)
(define fxmod mod)
(define fxdiv-and-mod div-and-mod)
(define fxdiv0 div0)
(define fxmod0 mod0)
(define fxdiv0-and-mod0 div0-and-mod0)

(define (with-carry n) (let ((base (expt 2 (fixnum-width)))) (values (mod0 n base) (div0 n base))))
(define (fx+/carry a b c) (with-carry (+ a b c)))
(define (fx-/carry a b c) (with-carry (- a b c)))
(define (fx*/carry a b c) (with-carry (+ (* a b) c)))

(define fxnot bitwise-not)
(define fxand bitwise-and)
(define fxior bitwise-ior)
(define fxxor bitwise-xor)
(define fxif bitwise-if)
(define fxbit-count bitwise-bit-count)
(define fxlength bitwise-length)
(define fxfirst-bit-set bitwise-first-bit-set)
(define fxbit-set? bitwise-bit-set?)
(define fxcopy-bit bitwise-copy-bit)
(define fxbit-field bitwise-bit-field)
(define fxcopy-bit-field bitwise-copy-bit-field)
(define fxrotate-bit-field bitwise-rotate-bit-field)
(define fxreverse-bit-field bitwise-reverse-bit-field)

(define (fxarithmetic-shift n count) (%fixnum (arithmetic-shift n count)))
(define fxarithmetic-shift-left fxarithmetic-shift)
(define fxarithmetic-shift-right bitwise-arithmetic-shift-right)
