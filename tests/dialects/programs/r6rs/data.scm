#!r6rs
(import (rnrs) (rnrs mutable-pairs) (rnrs mutable-strings) (rnrs r5rs))

(define (show . items) (for-each (lambda (item) (write item) (display " ")) items) (newline))
(define-syntax all (syntax-rules () ((_ e) (call-with-values (lambda () e) list))))
(define-syntax fails? (syntax-rules () ((_ e) (guard (c ((serious-condition? c) #t)) e #f))))

;; Lists and sorting
(show (remove "a" '("a" b)) (remq 'a '(a b)) (remv 1 '(1 2)) (remp odd? '(1 2 3)) (memp even? '(1 2 3))
      (assp even? '((1 . a) (2 . b))) (exists > '(1 5) '(2 4)) (for-all < '(1 2) '(2 3)) (for-all odd? '())
      (exists + '(1) '(2) '(3)) (fold-left list 0 '(1 2) '(3 4)) (fold-right list 0 '(1 2) '(3 4))
      (all (partition odd? '(1 2 3))) (cons* 1 2 '(3)))
(let ((v (vector 3 1 2)) (s (string #\a #\b)) (p (list 1)))
  (show (vector-sort > v) (list-sort < '(2 3 1)))
  (vector-sort! < v)
  (string-set! s 0 #\z)
  (set-car! p (force (delay (modulo 7 4))))
  (show v s p))

;; Hash tables
(define counts (make-hashtable string-ci-hash string-ci=?))
(for-each (lambda (word) (hashtable-update! counts word (lambda (n) (+ n 1)) 0)) '("a" "B" "A" "c"))
(hashtable-delete! counts "C")
(show (hashtable-ref counts "a" #f) (hashtable-size counts) (hashtable-contains? counts "c")
      (vector-sort string<? (hashtable-keys counts)) (vector-sort < (cadr (all (hashtable-entries counts)))))
(let ((frozen (hashtable-copy counts)) (open (hashtable-copy counts #t)) (ids (make-eq-hashtable)))
  (hashtable-clear! open)
  (hashtable-set! ids (list 1) 'x)
  (show (hashtable-mutable? frozen) (fails? (hashtable-set! frozen "d" 1)) (hashtable-size open)
        (hashtable-size frozen) (hashtable-ref ids (list 1) 'none) (hashtable-hash-function ids)
        (hashtable? ids) (= (equal-hash (list 1 "a")) (equal-hash (list 1 "a")))))

;; Enumerations
(define-enumeration suit (clubs diamonds hearts spades) suits)
(let ((red (suits hearts diamonds)) (high (suits spades hearts)))
  (show (suit clubs) ((enum-set-indexer red) 'hearts) (enum-set-member? 'clubs red) (enum-set=? red red)
        (enum-set-subset? red (enum-set-universe red))
        (map enum-set->list
             (list red (enum-set-union red high) (enum-set-intersection red high)
                   (enum-set-difference red high) (enum-set-complement red)
                   (enum-set-projection high (make-enumeration '(spades cups)))))))

;; Numbers
(for-each (lambda (x y) (show (all (div-and-mod x y)) (all (div0-and-mod0 x y))))
          '(17 -17 17 -17 7/2 7.5 15) '(5 5 -5 -5 -1 2 -10))
(show (fx+ 1 2) (fx- 5) (fx* 6 7) (fx<? 1 2 3) (fxdiv -7 2) (fxmax 1 4) (fixnum? 1.0) (fixnum? (expt 2 70))
      (fails? (fx+ (greatest-fixnum) 1)) (all (fx*/carry 3 4 5)) (fxarithmetic-shift-left 3 4) (fxlength 255))
(show (bitwise-bit-count 13) (bitwise-bit-count -13) (bitwise-first-bit-set 40) (bitwise-bit-set? 5 2)
      (bitwise-copy-bit 0 3 1) (bitwise-bit-field 246 1 5) (bitwise-copy-bit-field 255 2 5 1)
      (bitwise-rotate-bit-field 6 0 4 1) (bitwise-reverse-bit-field 82 1 4) (bitwise-if 12 10 5)
      (bitwise-arithmetic-shift-right -9 1))
(show (fl+ 1.5 2.0) (fl<? 1.0 2.0) (flonum? 1) (flfloor 2.5) (flexpt 2.0 3.0) (flnan? (fllog -1.0))
      (fixnum->flonum 3) (flmod 7.0 -2.0) (integer-valued? 3.0) (rational-valued? +inf.0))

;; Bytevectors
(let ((b (make-bytevector 8 -1)))
  (bytevector-u16-set! b 0 258 (endianness big))
  (bytevector-s32-set! b 2 -2 (endianness little))
  (show (bytevector->u8-list b) (bytevector-s8-ref b 2) (bytevector-u32-ref b 0 'big)
        (bytevector->sint-list b 'little 2) (fails? (bytevector-u16-set! b 0 65536 'big)))
  (bytevector-copy! b 0 b 4 3)
  (show (bytevector->u8-list b) (bytevector=? b (bytevector-copy b)))
  (for-each (lambda (x)
              (bytevector-ieee-double-set! b 0 x 'big)
              (show (bytevector->u8-list b) (eqv? x (bytevector-ieee-double-ref b 0 'big)))
              (bytevector-ieee-single-set! b 0 x 'little)
              (show (bytevector-u32-ref b 0 'little) (bytevector-ieee-single-ref b 0 'little)))
            '(1.0 -0.1 0.0 -0.0 1e300 5e-324 +inf.0 16777215.5)))
(let ((text "a\x3bb;\x1f600;"))
  (show (bytevector->u8-list (string->utf16 text)) (bytevector-length (string->utf32 text))
        (string=? text (utf16->string (string->utf16 text 'little) 'little))
        (string=? text (utf32->string (string->utf32 text) 'big))
        (utf16->string #vu8(255 254 104 0) 'big)))

;; Unicode
(show (map char-general-category '(#\a #\A #\1 #\space #\+)) (char-titlecase #\a) (char-title-case? #\A)
      (string-titlecase "it's a SMALL world") (string-normalize-nfc "plain"))
