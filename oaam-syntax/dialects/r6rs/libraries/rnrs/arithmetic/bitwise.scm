;;; Integers as bits, which SRFI 151 has under other names and with other orders of arguments.

(import (prefix (srfi 151) srfi:))

(define (bitwise-if mask ones zeros) (srfi:bitwise-if mask ones zeros))

(define (bitwise-bit-count n) (if (negative? n) (bitwise-not (srfi:bit-count n)) (srfi:bit-count n)))

(define (bitwise-length n) (srfi:integer-length n))

(define (bitwise-first-bit-set n) (srfi:first-set-bit n))

(define (bitwise-bit-set? n index) (srfi:bit-set? index n))

(define (bitwise-copy-bit n index bit) (srfi:copy-bit index n (odd? bit)))

(define (bitwise-bit-field n start end) (srfi:bit-field n start end))

(define (bitwise-copy-bit-field to start end from) (srfi:bit-field-replace to from start end))

(define (bitwise-arithmetic-shift n count) (arithmetic-shift n count))

(define (bitwise-arithmetic-shift-left n count) (arithmetic-shift n count))

(define (bitwise-arithmetic-shift-right n count) (arithmetic-shift n (- count)))

(define (bitwise-rotate-bit-field n start end count) (srfi:bit-field-rotate n count start end))

(define (bitwise-reverse-bit-field n start end) (srfi:bit-field-reverse n start end))
