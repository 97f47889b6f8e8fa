;;; Bytevectors.

(import (rnrs base) (r6rs bytes))

(define-syntax endianness (syntax-rules (big little) ((_ big) 'big) ((_ little) 'little)))

(define (native-endianness) (if (%either) 'big 'little))

;; A byte may be given as a negative number.
(define (octet n) (if (<= -128 n -1) (+ n 256) n))

(define make-bytevector
  (case-lambda
    ((size) (core:make-bytevector size))
    ((size fill) (core:make-bytevector size (octet fill)))))

(define (bytevector=? a b) (and (= (bytevector-length a) (bytevector-length b)) (equal? a b)))

(define (bytevector-fill! bytes fill)
  (core:bytevector-copy! bytes 0 (make-bytevector (bytevector-length bytes) fill)))

(define (bytevector-copy! from from-start to to-start count)
  (core:bytevector-copy! to to-start from from-start (+ from-start count)))

(define (bytevector->u8-list bytes) (bytevector->uint-list bytes 'big 1))

(define (u8-list->bytevector items) (uint-list->bytevector items 'big 1))

;;; Integers of any size

(define (bytevector-uint-ref bytes k order size) (unsigned-at bytes k order size))

(define (bytevector-sint-ref bytes k order size) (signed (unsigned-at bytes k order size) size))

(define (bytevector-uint-set! bytes k n order size) (put-unsigned! bytes k n order size))

(define (bytevector-sint-set! bytes k n order size)
  (put-unsigned! bytes k (unsigned n size) order size))

(define (bytevector->uint-list bytes order size)
  (unless (zero? (remainder (bytevector-length bytes) size))
    (assertion-violation #f "the length is not a multiple of the size" size))
  (let loop ((k (- (bytevector-length bytes) size)) (items '()))
    (if (negative? k) items (loop (- k size) (cons (unsigned-at bytes k order size) items)))))

(define (bytevector->sint-list bytes order size)
  (map (lambda (n) (signed n size)) (bytevector->uint-list bytes order size)))

(define (uint-list->bytevector items order size)
  (let ((bytes (core:make-bytevector (* size (length items)))))
    (fold (lambda (n k) (put-unsigned! bytes k n order size) (+ k size)) 0 items)
    bytes))

(define (sint-list->bytevector items order size)
  (uint-list->bytevector (map (lambda (n) (unsigned n size)) items) order size))

;;; Integers of one size

(define-syntax-rule (getter get size) (lambda (bytes k order) (get bytes k order size)))
(define-syntax-rule (setter put! size) (lambda (bytes k x order) (put! bytes k x order size)))
(define-syntax-rule (native-getter get size) (lambda (bytes k) (get bytes k 'little size)))
(define-syntax-rule (native-setter put! size) (lambda (bytes k x) (put! bytes k x 'little size)))

(define bytevector-s8-ref (native-getter bytevector-sint-ref 1))
(define bytevector-s8-set! (native-setter bytevector-sint-set! 1))

(define bytevector-u16-ref (getter bytevector-uint-ref 2))
(define bytevector-u16-set! (setter bytevector-uint-set! 2))
(define bytevector-u16-native-ref (native-getter bytevector-uint-ref 2))
(define bytevector-u16-native-set! (native-setter bytevector-uint-set! 2))

(define bytevector-s16-ref (getter bytevector-sint-ref 2))
(define bytevector-s16-set! (setter bytevector-sint-set! 2))
(define bytevector-s16-native-ref (native-getter bytevector-sint-ref 2))
(define bytevector-s16-native-set! (native-setter bytevector-sint-set! 2))

(define bytevector-u32-ref (getter bytevector-uint-ref 4))
(define bytevector-u32-set! (setter bytevector-uint-set! 4))
(define bytevector-u32-native-ref (native-getter bytevector-uint-ref 4))
(define bytevector-u32-native-set! (native-setter bytevector-uint-set! 4))

(define bytevector-s32-ref (getter bytevector-sint-ref 4))
(define bytevector-s32-set! (setter bytevector-sint-set! 4))
(define bytevector-s32-native-ref (native-getter bytevector-sint-ref 4))
(define bytevector-s32-native-set! (native-setter bytevector-sint-set! 4))

(define bytevector-u64-ref (getter bytevector-uint-ref 8))
(define bytevector-u64-set! (setter bytevector-uint-set! 8))
(define bytevector-u64-native-ref (native-getter bytevector-uint-ref 8))
(define bytevector-u64-native-set! (native-setter bytevector-uint-set! 8))

(define bytevector-s64-ref (getter bytevector-sint-ref 8))
(define bytevector-s64-set! (setter bytevector-sint-set! 8))
(define bytevector-s64-native-ref (native-getter bytevector-sint-ref 8))
(define bytevector-s64-native-set! (native-setter bytevector-sint-set! 8))

;;; Floating point

(define (float-at bytes k order size) (+ (bits->float (unsigned-at bytes k order size) (+ size))))

(define (put-float! bytes k x order size)
  (put-unsigned! bytes k (float->bits (inexact x) (+ size)) order size))

(define bytevector-ieee-single-ref (getter float-at 4))
(define bytevector-ieee-single-set! (setter put-float! 4))
(define bytevector-ieee-single-native-ref (native-getter float-at 4))
(define bytevector-ieee-single-native-set! (native-setter put-float! 4))

(define bytevector-ieee-double-ref (getter float-at 8))
(define bytevector-ieee-double-set! (setter put-float! 8))
(define bytevector-ieee-double-native-ref (native-getter float-at 8))
(define bytevector-ieee-double-native-set! (native-setter put-float! 8))

;;; Strings

(define string->utf16
  (%lambda* (s) ((order 'big))
    (uint-list->bytevector
     (append-map (lambda (char)
                   (let ((beyond (- (char->integer char) #x10000)))
                     (if (negative? beyond)
                         (list (char->integer char))
                         (list (+ #xd800 (quotient beyond 1024)) (+ #xdc00 (remainder beyond 1024))))))
                 (string->list s))
     order
     2)))

(define string->utf32
  (%lambda* (s) ((order 'big)) (uint-list->bytevector (map char->integer (string->list s)) order 4)))

(define utf16->string
  (%lambda* (bytes order) ((mandatory? #f))
    (list->string
     (let loop ((units (code-units bytes order mandatory? 2)))
       (if (null? units)
           '()
           (let ((unit (car units)) (rest (cdr units)))
             (if (and (<= #xd800 unit #xdbff) (pair? rest) (<= #xdc00 (car rest) #xdfff))
                 (cons (integer->char (+ #x10000 (* (- unit #xd800) 1024) (- (car rest) #xdc00)))
                       (loop (cdr rest)))
                 (cons (scalar->char unit) (loop rest)))))))))

(define utf32->string
  (%lambda* (bytes order) ((mandatory? #f))
    (list->string (map scalar->char (code-units bytes order mandatory? 4)))))

;; A byte-order mark decides the order, unless that is mandatory.
(define (code-units bytes order mandatory? size)
  (let* ((end (- (bytevector-length bytes) (remainder (bytevector-length bytes) size)))
         (marked (and (not mandatory?)
                      (>= end size)
                      (find (lambda (order) (= (unsigned-at bytes 0 order size) #xfeff))
                            '(big little)))))
    (bytevector->uint-list (bytevector-copy bytes (if marked size 0) end) (or marked order) size)))

(define (scalar->char n) (integer->char (if (or (<= #xd800 n #xdfff) (> n #x10ffff)) #xfffd n)))
