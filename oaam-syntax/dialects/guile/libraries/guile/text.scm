;;; The procedures on strings and ports that Guile has by default, beyond SRFI 13.

(export basename call-with-input-file call-with-input-string call-with-output-file dirname format
  object->string open-file open-input-file open-output-file peek pk port-closed? simple-format
  string-rindex string-split warn with-error-to-port with-input-from-file with-input-from-port
  with-input-from-string with-output-to-file with-output-to-port)

(import (oaam format) (srfi 13))

;;; Strings

(define (string-split text separator)
  (let loop ((start 0))
    (let ((end (string-index text separator start)))
      (if end
          (cons (substring text start end) (loop (+ end 1)))
          (list (substring text start (string-length text)))))))

(define string-rindex string-index-right)

(define basename
  (%lambda* (path) ((suffix ""))
    (let* ((name (last (string-split (string-trim-right path #\/) #\/))))
      (cond ((and (string-null? name) (not (string-null? path))) (string #\/))
            ((string-suffix? suffix name) (string-drop-right name (string-length suffix)))
            (else name)))))

(define (dirname path)
  (let* ((trimmed (string-trim-right path #\/)) (end (string-rindex trimmed #\/)))
    (let ((folder (string-trim-right (string-take trimmed (or end 0)) #\/)))
      (cond ((not (string-null? folder)) folder)
            ((string-prefix? "/" path) (string #\/))
            (else (string #\.))))))

;;; Output

;; Old programs leave out the destination.
(define format
  (case-lambda
    ((control) (formatted control '()))
    ((destination control . arguments)
     (if (string? destination)
         (formatted destination (cons control arguments))
         (simply-format destination control arguments)))))

(define (simple-format destination control . arguments) (simply-format destination control arguments))

(define (simply-format destination control arguments)
  (let ((result (format-to destination control arguments)))
    (if (and destination (%either)) #t result)))

(define object->string
  (%lambda* (x) ((print write)) (call-with-output-string (lambda (port) (print x port)))))

(define (peek . items)
  (display "\n;;; ")
  (write items)
  (newline)
  (last items))

(define pk peek)

(define (warn . items)
  (display ";;; WARNING " (current-error-port))
  (display items (current-error-port))
  (newline (current-error-port))
  (last items))

;;; Ports. The options of a file, such as its encoding, are ignored.

(define (open-input-file path . options) (core:open-input-file path))
(define (open-output-file path . options) (core:open-output-file path))
(define (call-with-input-file path receiver . options) (core:call-with-input-file path receiver))
(define (call-with-output-file path receiver . options) (core:call-with-output-file path receiver))
(define (with-input-from-file path thunk . options) (core:with-input-from-file path thunk))
(define (with-output-to-file path thunk . options) (core:with-output-to-file path thunk))

(define (open-file path mode . options)
  (cond ((string=? mode "r") (core:open-input-file path))
        ((string=? mode "w") (core:open-output-file path))
        ((string=? mode "rb") (open-binary-input-file path))
        ((string=? mode "wb") (open-binary-output-file path))
        (else (error "this mode of opening a file is not supported:" mode))))

(define (port-closed? port)
  (not (if (input-port? port) (input-port-open? port) (output-port-open? port))))

(define (call-with-input-string text receiver) (receiver (open-input-string text)))
(define (with-input-from-port port thunk) (%with-parameter current-input-port port thunk))
(define (with-output-to-port port thunk) (%with-parameter current-output-port port thunk))
(define (with-error-to-port port thunk) (%with-parameter current-error-port port thunk))
(define (with-input-from-string text thunk) (with-input-from-port (open-input-string text) thunk))
