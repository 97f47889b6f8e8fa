;;; Output, errors, control and clocks.

(export begin0 call-with-escape-continuation call-with-input-string condition/report-string
  condition? current-time declare error-irritants error-message flush-output format fresh-line
  load-option local-declare make-settable-parameter make-unsettable-parameter open-input-string
  open-output-file pp real-time real-time-clock runtime warn with-input-from-string with-values
  within-continuation without-interrupts write-condition-report write-line write-to-string)

(import (oaam format))

(define-syntax-rule (declare declaration ...) (begin))

(define-syntax-rule (local-declare declarations body ...) (let () body ...))

(define-syntax-rule (begin0 first later ...) (let ((result first)) later ... result))

;; What the options would define is there already, or is unknown.
(define (load-option name . quiet?) (if (%either) name))

;;; Output

(define write-line (%lambda* (x) ((port (current-output-port))) (write x port) (newline port)))

(define pp (case-lambda ((x) (write-line x)) ((x port . options) (write-line x port))))

(define fresh-line
  (%lambda* () ((port (current-output-port))) (unless (%at-line-start? port) (newline port))))

(define flush-output flush-output-port)

(define (write-to-string x) (call-with-output-string (lambda (port) (write x port))))

(define (with-input-from-string text thunk)
  (%with-parameter current-input-port (open-input-string text) thunk))

(define open-input-string
  (%lambda* (s) ((start 0) (end (string-length s))) (core:open-input-string (substring s start end))))

(define (call-with-input-string text receiver) (receiver (open-input-string text)))

(define (format first . rest)
  (if (string? first) (formatted first rest) (format-to first (car rest) (cdr rest))))

(define open-output-file
  (%lambda* (path) ((append? #f))
    (if (and append? (file-exists? path))
        (%as-textual-port (%open-existing-file path #t))
        (core:open-output-file path))))

;;; Errors

(define (condition? x) (error-object? x))

(define (error-message c) (error-object-message c))

(define (error-irritants c) (error-object-irritants c))

(define (condition/report-string c)
  (formatted "~a~{ ~s~}" (list (error-object-message c) (error-object-irritants c))))

(define (write-condition-report c port) (write-string (condition/report-string c) port))

(define (warn message . irritants)
  (fresh-line)
  (format-to #t ";Warning: ~a~{ ~s~}~%" (list message irritants)))

;;; Control

(define call-with-escape-continuation call/cc)

(define (within-continuation k thunk) (call-with-values thunk k))

(define with-values call-with-values)

(define (without-interrupts thunk) (thunk))

(define make-settable-parameter make-parameter)

(define make-unsettable-parameter make-parameter)

;;; Clocks

(define (runtime) (inexact (/ (current-jiffy) (jiffies-per-second))))

(define (real-time) (* 1000 (current-second)))

(define (real-time-clock) (exact (round (* 1000 (runtime)))))

(define (current-time) (exact (floor (current-second))))
