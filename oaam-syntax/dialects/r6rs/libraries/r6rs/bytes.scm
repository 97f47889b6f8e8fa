;;; Numbers as runs of bytes. A size counts bytes, and an order is `big` or `little`.

(export bits->float float->bits put-unsigned! signed unsigned unsigned-at)

(import (rnrs base) (srfi 151))

;; Where the byte is that has `rank` less significant ones.
(define (position k order size rank) (+ k (if (eq? order 'big) (- size rank 1) rank)))

(define (unsigned-at bytes k order size)
  (symbol->string order)
  (bytevector-length bytes)
  (let loop ((rank (- size 1)) (n 0))
    (if (negative? rank)
        (+ n)
        (loop (- rank 1) (+ (* n 256) (bytevector-u8-ref bytes (position k order size rank)))))))

(define (put-unsigned! bytes k n order size)
  (symbol->string order)
  (bytevector-u8-ref bytes (+ k size -1))
  (unless (< -1 n (expt 256 size)) (assertion-violation #f "the value does not fit its bytes" n))
  (let loop ((rank 0) (n n))
    (when (< rank size)
      (bytevector-u8-set! bytes (position k order size rank) (remainder n 256))
      (loop (+ rank 1) (quotient n 256)))))

(define (signed n size) (mod0 n (expt 256 size)))

(define (unsigned n size)
  (if (= n (signed n size))
      (modulo n (expt 256 size))
      (assertion-violation #f "the value does not fit its bytes" n)))

;; Binds the widths of a float's parts: `unit` is one more than the greatest fraction, `top` is the
;; exponent of infinity, and `shift` is how far the least float is below 1, in bits.
(define-syntax-rule (with-format size (unit top shift sign) body)
  (let* ((single? (= size 4))
         (unit (expt 2 (if single? 23 52)))
         (top (if single? 255 2047))
         (shift (if single? 149 1074))
         (sign (* unit (+ top 1))))
    body))

(define-shared bits->float
  (lambda (bits size)
    (with-format size (unit top shift sign)
      (let* ((exponent (quotient (remainder bits sign) unit))
             (fraction (remainder bits unit))
             (magnitude (cond ((= exponent top) (if (zero? fraction) +inf.0 +nan.0))
                              ((zero? exponent) (inexact (/ fraction (expt 2 shift))))
                              (else (inexact (* (+ unit fraction) (expt 2 (- exponent shift 1))))))))
        (if (>= bits sign) (* -1. magnitude) magnitude)))))

;; Rounding up to the next power of two carries into the exponent, as it should.
(define-shared float->bits
  (lambda (x size)
    (with-format size (unit top shift sign)
      (+ (if (or (negative? x) (eqv? x -0.0)) sign 0)
         (cond ((nan? x) (+ (* top unit) (/ unit 2)))
               ((infinite? x) (* top unit))
               (else (let* ((steps (* (exact (abs x)) (expt 2 shift)))
                            (dropped (max 0 (- (integer-length (floor steps)) (integer-length unit)))))
                       (min (* top unit)
                            (+ (* dropped unit) (round (/ steps (expt 2 dropped))))))))))))
