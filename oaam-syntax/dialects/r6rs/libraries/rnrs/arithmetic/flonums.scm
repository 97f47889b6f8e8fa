;;; Flonums. The core has `fl+`, `fl-`, `fl*`, `fl/`, `flsin`, `flcos`, `flatan` and `flsqrt`.

(import (rnrs base) (rnrs conditions) (r6rs conditions))

(define (flonum? x) (and (real? x) (inexact? x)))

(define real->flonum inexact)
(define fixnum->flonum inexact)

(define fl=? fl=)
(define fl<? fl<)
(define fl>? fl>)
(define fl<=? fl<=)
(define fl>=? fl>=)
(define (flinteger? x) (integer? (+ x)))
(define flzero? zero?)
(define flpositive? positive?)
(define flnegative? negative?)
(define flodd? odd?)
(define fleven? even?)
(define flfinite? finite?)
(define flinfinite? infinite?)
(define flnan? nan?)
(define flmax max)
(define flmin min)
(define flabs abs)

(define fldiv div)
(define flmod mod)
(define fldiv-and-mod div-and-mod)
(define fldiv0 div0)
(define flmod0 mod0)
(define fldiv0-and-mod0 div0-and-mod0)

(define (flnumerator x) (if (finite? x) (numerator x) (+ x)))
(define (fldenominator x) (if (finite? x) (denominator x) (inexact 1)))
(define flfloor floor)
(define flceiling ceiling)
(define fltruncate truncate)
(define flround round)

;; Where the general procedure leaves the real numbers.
(define (real-or-nan z) (if (real? z) (inexact z) (/ 0. 0.)))
(define flexp exp)
(define fllog (case-lambda ((x) (real-or-nan (log x))) ((x base) (real-or-nan (log x base)))))
(define fltan tan)
(define (flasin x) (real-or-nan (asin x)))
(define (flacos x) (real-or-nan (acos x)))
(define (flexpt x y) (real-or-nan (expt x y)))

(define-shared &no-infinities (condition-type '&no-infinities &implementation-restriction '()))
(define (make-no-infinities-violation) (simple-condition &no-infinities))
(define (no-infinities-violation? x) (has-type? x &no-infinities))

(define-shared &no-nans (condition-type '&no-nans &implementation-restriction '()))
(define (make-no-nans-violation) (simple-condition &no-nans))
(define (no-nans-violation? x) (has-type? x &no-nans))
