;;; SRFI 151: bitwise operations.

(export any-bit-set? arithmetic-shift bit-count bit-field bit-field-any? bit-field-clear
  bit-field-every? bit-field-replace bit-field-replace-same bit-field-reverse bit-field-rotate
  bit-field-set bit-set? bit-swap bits bits->list bits->vector bitwise-and bitwise-andc1
  bitwise-andc2 bitwise-eqv bitwise-fold bitwise-for-each bitwise-if bitwise-ior bitwise-nand
  bitwise-nor bitwise-not bitwise-orc1 bitwise-orc2 bitwise-unfold bitwise-xor copy-bit
  every-bit-set? first-set-bit integer-length list->bits make-bitwise-generator vector->bits)

;;; The core has `bitwise-and`, `bitwise-ior`, `bitwise-xor`, `bitwise-not` and `arithmetic-shift`.

(define (bitwise-eqv . integers)
  (fold (lambda (i result) (bitwise-not (bitwise-xor i result))) -1 integers))

(define (bitwise-nand i j) (bitwise-not (bitwise-and i j)))

(define (bitwise-nor i j) (bitwise-not (bitwise-ior i j)))

(define (bitwise-andc1 i j) (bitwise-and (bitwise-not i) j))

(define (bitwise-andc2 i j) (bitwise-and i (bitwise-not j)))

(define (bitwise-orc1 i j) (bitwise-ior (bitwise-not i) j))

(define (bitwise-orc2 i j) (bitwise-ior i (bitwise-not j)))

(define (bitwise-if mask i j) (bitwise-ior (bitwise-and mask i) (bitwise-andc1 mask j)))

;;; Integers

;; The binary digits that differ from the sign. Going through text is linear for large integers.
(define (digits i) (number->string (max i (bitwise-not i)) 2))

(define (bit-count i)
  (fold (lambda (digit count) (if (char=? digit #\1) (+ count 1) count)) 0 (string->list (digits i))))

(define (integer-length i) (if (<= -1 i 0) 0 (string-length (digits i))))

;;; Single bits

(define (bit-set? index i) (odd? (arithmetic-shift i (- index))))

(define (copy-bit index i set?) (bitwise-if (arithmetic-shift 1 index) (if set? -1 0) i))

(define (bit-swap a b i) (copy-bit a (copy-bit b i (bit-set? a i)) (bit-set? b i)))

(define (any-bit-set? mask i) (not (zero? (bitwise-and mask i))))

(define (every-bit-set? mask i) (= mask (bitwise-and mask i)))

(define (first-set-bit i) (if (zero? i) -1 (integer-length (bitwise-andc1 i (- i 1)))))

;;; Fields

(define (field-mask start end) (arithmetic-shift (- (arithmetic-shift 1 (- end start)) 1) start))

(define (bit-field i start end) (arithmetic-shift (bitwise-and i (field-mask start end)) (- start)))

(define (bit-field-any? i start end) (any-bit-set? (field-mask start end) i))

(define (bit-field-every? i start end) (every-bit-set? (field-mask start end) i))

(define (bit-field-clear i start end) (bitwise-andc2 i (field-mask start end)))

(define (bit-field-set i start end) (bitwise-ior i (field-mask start end)))

(define (bit-field-replace i source start end)
  (bit-field-replace-same i (arithmetic-shift source start) start end))

(define (bit-field-replace-same i source start end) (bitwise-if (field-mask start end) source i))

(define (bit-field-rotate i count start end)
  (let* ((width (- end start))
         (count (modulo count (max width 1)))
         (field (bit-field i start end)))
    (bit-field-replace i
                       (bitwise-ior (arithmetic-shift field count)
                                    (arithmetic-shift field (- count width)))
                       start
                       end)))

(define (bit-field-reverse i start end)
  (let ((field (bits->list (bit-field i start end) (- end start))))
    (bit-field-replace i (list->bits (reverse field)) start end)))

;;; Conversion. The lowest bit comes first.

(define bits->list
  (%lambda* (i) ((count (integer-length i)))
    (do ((index (- count 1) (- index 1)) (result '() (cons (bit-set? index i) result)))
        ((< index 0) result))))

(define (list->bits flags) (fold-right (lambda (set? high) (+ high high (if set? 1 0))) 0 flags))

(define bits->vector
  (%lambda* (i) ((count (integer-length i))) (list->vector (bits->list i count))))

(define (vector->bits flags) (list->bits (vector->list flags)))

(define (bits . flags) (list->bits flags))

;;; Folding and unfolding

(define (bitwise-fold f result i) (fold f result (bits->list i)))

(define (bitwise-for-each f i) (for-each f (bits->list i)))

(define (bitwise-unfold stop? set? next seed)
  (let loop ((seed seed) (weight 1) (result 0))
    (if (stop? seed)
        result
        (let ((result (if (set? seed) (+ result weight) result)))
          (loop (next seed) (* weight 2) result)))))

(define (make-bitwise-generator i)
  (let ((left (arithmetic-shift i 0)))
    (lambda ()
      (let ((set? (odd? left)))
        (set! left (arithmetic-shift left -1))
        set?))))
