(define-module (shapes area)
  #:use-module (srfi srfi-9)
  #:use-module ((srfi srfi-1) #:select (fold (first . head)))
  #:export (<rectangle> rectangle (total-area . total))
  #:re-export (fold))

(define-record-type <rectangle> (rectangle wide high) rectangle? (wide wide) (high high))

(define measured 0)

(define-public (area shape)
  (set! measured (1+ measured))
  (* (wide shape) (high shape)))

(define (total-area shapes) (fold + (area (head shapes)) (map area (cdr shapes))))

(define-syntax-rule (square-of side) (let ((s side)) (rectangle s s)))
(export square-of)
