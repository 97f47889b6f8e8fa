#!r6rs
(import (rnrs))

(define (show . items) (for-each (lambda (item) (write item) (display " ")) items) (newline))
(define (caught thunk) (guard (c (#t c)) (thunk)))
(define (kinds c)
  (map (lambda (is?) (is? c))
       (list condition? error? violation? assertion-violation? serious-condition? warning?
             who-condition? message-condition?)))

(let ((c (caught (lambda () (error 'parse "bad token" 1 "two")))))
  (show (kinds c) (condition-who c) (condition-message c) (condition-irritants c)
        (exists who-condition? (simple-conditions (condition c (make-warning)))))
  (show (condition-message (condition (make-message-condition "first") c))))
(show (kinds (caught (lambda () (assertion-violation #f "no")))))
(show (kinds (caught (lambda () (car (vector))))) (condition-who (caught (lambda () (car 5)))))
(show (kinds (caught (lambda () (raise 'symbol)))) (kinds (make-warning)) (kinds (condition)))
(show (assert 5) (assertion-violation? (caught (lambda () (assert (= 1 2))))))

(define-condition-type &http &error make-http http? (status http-status) (path http-path))
(define-condition-type &redirect &http make-redirect redirect? (target redirect-target))
(show (guard (c ((redirect? c) (list (http-status c) (http-path c) (redirect-target c) (error? c)
                                     (condition-message c))))
        (raise (condition (make-redirect 301 "/a" "/b") (make-message-condition "moved")))))
(show (guard (c ((redirect? c) 'wrong) ((http? c) (http-status c))) (raise (make-http 404 "/"))))

(define-record-type (&timeout make-timeout simple-timeout?) (parent &violation) (fields (immutable after after)))
(define timeout? (condition-predicate (record-type-descriptor &timeout)))
(define timeout-after (condition-accessor (record-type-descriptor &timeout) after))
(let ((c (condition (make-who-condition "clock") (make-timeout 30))))
  (show (timeout? c) (simple-timeout? c) (timeout-after c) (violation? c) (condition-who c)))

(show (with-exception-handler (lambda (c) (if (warning? c) 41 0))
        (lambda () (+ 1 (raise-continuable (make-warning))))))
(show (non-continuable-violation?
       (caught (lambda () (with-exception-handler (lambda (c) 0) (lambda () (raise 'x)))))))
(let ((c (caught (lambda () (open-input-file "no/such/file")))))
  (show (i/o-error? c) (i/o-file-does-not-exist-error? c) (i/o-error-filename c) (error? c)))
(let ((c (caught (lambda () (syntax-violation 'who "bad" '(a b) 'b)))))
  (show (syntax->datum (syntax-violation-form c)) (condition-who c) (condition-message c)
        (syntax-violation? c) (undefined-violation? c)))
