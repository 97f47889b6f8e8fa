;;; The first of several values is taken where one is expected.

(define (two) (values 1 "second"))
(define (call procedure) (procedure))
(define (show . items) (write items) (newline))

(show (+ (two) 1) (+ (call two) 2) (list (two)))
(define kept (two))
(let ((bound (call two)))
  (set! kept (if (two) (two) 0))
  (show (* kept bound)))
(show (if (call (lambda () (values #f 1))) 'yes 'no))
(show (map (lambda (n) (values n 'dropped)) '(1 2)))
(show (call-with-current-continuation (lambda (k) (k 'first 'second))))

;; In tail position they all go on.
(call-with-values (lambda () (call two)) show)
(call-with-values (lambda () (dynamic-wind newline two newline)) show)
(define setting (make-parameter 0))
(call-with-values (lambda () (parameterize ((setting (two))) (values (setting) 2))) show)

(define (halves n)
  (cond ((floor/ n 2) (lambda (half rest) (zero? rest)) => (lambda (half rest) (list half half)))
        (else 'odd)))
(show (halves 6) (halves 7))
