;;; Ports, printing, and the errors that take a format string.

(export assertion-violationf call-with-input-file call-with-output-file console-error-port
  console-input-port console-output-port delete-file display-condition display-string errorf
  file-exists? format fprintf fresh-line get-output-string open-input-file open-output-file
  port-closed? pretty-print printf standard-error-port standard-input-port standard-output-port
  utf-16-codec warning warningf with-input-from-file with-input-from-string with-output-to-file)

(import (prefix (rnrs) r6rs:) (oaam format) (rnrs conditions) (r6rs types))

(define format
  (case-lambda
    ((control) (formatted control '()))
    ((first . rest)
     (cond ((string? first) (formatted first rest))
           (else (format-to first (car rest) (cdr rest)))))))

(define (printf control . arguments) (write-string (formatted control arguments)))

(define (fprintf port control . arguments) (write-string (formatted control arguments) port))

(define (errorf who control . arguments)
  (raise (%make-full-condition (formatted control arguments) (irritants arguments) who #f)))

(define (assertion-violationf who control . arguments)
  (raise (%make-full-condition (formatted control arguments) (irritants arguments) who #t)))

;; The real condition has the format string and the arguments, where a run's has the finished text.
(define (irritants arguments) (if (%either) arguments '()))

;; Nothing need handle a warning.
(define (warning who message . irritants)
  (let ((c (condition (make-warning) (make-who-condition who) (make-message-condition message)
                      (make-irritants-condition irritants))))
    (if (or (%either) (and %handlers? (pair? (%handlers))))
        (raise-continuable c)
        (begin (display-condition c (current-error-port)) (newline (current-error-port))))))

(define (warningf who control . arguments) (warning who (formatted control arguments)))

(define display-condition
  (%lambda* (c) ((port (current-output-port))) (write-string (describe c) port)))

(define-shared describe
  (lambda (c)
    (if (condition? c)
        (let ((who (and (who-condition? c) (condition-who c)))
              (irritants (if (irritants-condition? c) (condition-irritants c) '())))
          (formatted "~:[Exception~;Warning~]~@[ in ~a~]~@[: ~a~]~[~; with irritant ~{~s~}~:; with irritants ~s~]"
                     (list (warning? c) who (and (message-condition? c) (condition-message c))
                           (if (list? irritants) (length irritants) 0) irritants)))
        (formatted "Exception occurred with non-condition value ~s" (list c)))))

(define pretty-print (%lambda* (x) ((port (current-output-port))) (write x port) (newline port)))

(define display-string (%lambda* (s) ((port (current-output-port))) (write-string s port)))

(define fresh-line
  (%lambda* () ((port (current-output-port))) (unless (%at-line-start? port) (newline port))))

;;; Ports

(define console-input-port current-input-port)
(define console-output-port current-output-port)
(define console-error-port current-error-port)

(define (port-closed? port) (not (or (input-port-open? port) (output-port-open? port))))

(define (get-output-string port)
  (let ((text (core:get-output-string port))) (%clear-output! port) text))

(define (with-input-from-string text thunk)
  (%with-parameter current-input-port (open-input-string text) thunk))

(define-syntax-rule (standard-port number)
  (%lambda* () ((mode 'block) (transcoder #f))
    (if transcoder (r6rs:transcoded-port (%standard-port number) transcoder) (%standard-port number))))

(define standard-input-port (standard-port 0))
(define standard-output-port (standard-port 1))
(define standard-error-port (standard-port 2))

(define utf-16-codec (%lambda* () ((order 'big)) (r6rs:utf-16-codec)))

;;; Files. Of the options, a run follows only `append`.

(define open-input-file (%lambda* (path) ((options '())) (core:open-input-file path)))

(define open-output-file
  (%lambda* (path) ((options '()))
    (if (and (or (eq? options 'append) (and (list? options) (memq 'append options))) (file-exists? path))
        (%as-textual-port (%open-existing-file path #t))
        (core:open-output-file path))))

(define call-with-input-file
  (%lambda* (path receiver) ((options '())) (core:call-with-input-file path receiver)))

(define call-with-output-file
  (%lambda* (path receiver) ((options '())) (call-with-port (open-output-file path options) receiver)))

(define with-input-from-file
  (%lambda* (path thunk) ((options '())) (core:with-input-from-file path thunk)))

(define with-output-to-file
  (%lambda* (path thunk) ((options '()))
    (call-with-output-file path (lambda (port) (%with-parameter current-output-port port thunk)) options)))

(define file-exists? (%lambda* (path) ((follow? #t)) (core:file-exists? path)))

(define delete-file
  (%lambda* (path) ((must? #f))
    (if (or must? (core:file-exists? path))
        (begin (core:delete-file path) (if (not must?) #t))
        #f)))
