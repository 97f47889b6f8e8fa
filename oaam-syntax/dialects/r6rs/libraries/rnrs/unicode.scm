;;; Unicode. The core has what R7RS has of it.

(import (rnrs base))

(define (char-general-category char) (%general-category char))

(define (char-title-case? char) (eq? (char-general-category char) 'Lt))

;; Only the Latin digraphs have a title case that is not their upper case.
(define (char-titlecase char)
  (let ((code (char->integer char)))
    (cond ((<= #x1c4 code #x1cc) (integer->char (+ #x1c5 (* 3 (quotient (- code #x1c4) 3)))))
          ((<= #x1f1 code #x1f3) (integer->char #x1f2))
          (else (char-upcase char)))))

;; An apostrophe or a digit does not end a word.
(define (string-titlecase s)
  (list->string
   (let loop ((chars (string->list (string-downcase s))) (in-word? #f))
     (if (null? chars)
         '()
         (let ((char (car chars)))
           (cons (if in-word? char (char-titlecase char))
                 (loop (cdr chars)
                       (or (char-alphabetic? char)
                           (and in-word? (or (char-numeric? char) (eqv? char #\')))))))))))

;; No form changes the characters below the no-break space, and a run has no tables for the others.
(define (string-normalize-nfc s)
  (if (every (lambda (char) (char<? char #\xa0)) (string->list s))
      (string-copy s)
      (error 'string-normalize "oaam can normalize only ASCII text" s)))

(define string-normalize-nfd string-normalize-nfc)
(define string-normalize-nfkc string-normalize-nfc)
(define string-normalize-nfkd string-normalize-nfc)
