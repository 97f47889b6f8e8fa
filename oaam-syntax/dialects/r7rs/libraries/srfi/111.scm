;;; SRFI 111: boxes.

(export box box? set-box! unbox)

(define (box content) (%box content))

(define (box? x) (%box? x))

(define (unbox box) (%unbox box))

(define (set-box! box content) (%set-box! box content))
