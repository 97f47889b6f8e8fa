;;; What R6RS's base library adds to R7RS, or has otherwise.

(define (error who message . irritants) (raise (%make-full-condition message irritants who #f)))

(define (assertion-violation who message . irritants)
  (raise (%make-full-condition message irritants who #t)))

(define (assert holds) (or holds (raise (%make-full-condition "assertion failed" '() #f #t))))

;;; Numbers

(define (div x y)
  (if (and (integer? x) (integer? y))
      (if (negative? y) (- (floor-quotient x (- y))) (floor-quotient x y))
      (if (negative? y) (ceiling (/ x y)) (floor (/ x y)))))

(define (mod x y)
  (if (and (integer? x) (integer? y)) (modulo x (abs y)) (- x (* y (div x y)))))

(define (div-and-mod x y) (values (div x y) (mod x y)))

(define (div0 x y)
  (let ((quotient (div x y)))
    (cond ((< (* 2 (mod x y)) (abs y)) quotient)
          ((negative? y) (- quotient 1))
          (else (+ quotient 1)))))

(define (mod0 x y)
  (let ((remainder (mod x y)))
    (if (< (* 2 remainder) (abs y)) remainder (- remainder (abs y)))))

(define (div0-and-mod0 x y) (values (div0 x y) (mod0 x y)))

(define (real-valued? x) (and (number? x) (zero? (imag-part x))))

(define (rational-valued? x) (and (real-valued? x) (rational? (real-part x))))

(define (integer-valued? x) (and (real-valued? x) (integer? (real-part x))))

(define number->string
  (case-lambda
    ((z) (core:number->string z))
    ((z radix) (core:number->string z radix))
    ((z radix precision) (+ precision) (core:number->string z radix))))
