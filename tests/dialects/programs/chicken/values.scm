;;; The first of several values is taken where one is expected.

(define (divide n d) (values (quotient n d) (remainder n d)))

(print (* 2 (divide 7 2)) " " (map divide '(7 9) '(2 4)))
(let ((whole (apply divide '(9 2)))) (print (+ whole 1)))
(receive (whole rest) (divide 9 2) (print whole " and " rest))
