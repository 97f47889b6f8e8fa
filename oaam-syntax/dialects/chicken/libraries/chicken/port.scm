;;; Ports.

(define (call-with-input-string text receiver) (receiver (open-input-string text)))
(define (with-input-from-port port thunk) (%with-parameter current-input-port port thunk))
(define (with-output-to-port port thunk) (%with-parameter current-output-port port thunk))
(define (with-input-from-string text thunk) (with-input-from-port (open-input-string text) thunk))
