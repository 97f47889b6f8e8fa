#!r6rs
(import (rnrs))

(define (show . items) (for-each (lambda (item) (write item) (display " ")) items) (newline))

(let* ((in (open-string-input-port "one\n(2 three) rest of it"))
       (line (get-line in))
       (datum (get-datum in))
       (blank (get-char in))
       (buffer (make-string 3 #\-))
       (count (get-string-n! in buffer 1 2))
       (part (get-string-n in 2))
       (rest (get-string-all in)))
  (show line datum blank count buffer part rest (port-eof? in) (eof-object? (get-line in))))

(let-values (((out extract) (open-string-output-port)))
  (put-string out "abcdef" 1 3)
  (put-char out #\!)
  (show (extract))
  (put-datum out '(1 "s"))
  (show (extract)))
(show (call-with-string-output-port (lambda (out) (put-string out "text"))))

(let ((in (open-bytevector-input-port #vu8(1 2 3 4 5))))
  (show (get-u8 in))
  (show (bytevector->u8-list (get-bytevector-n in 2)))
  (show (port-has-port-position? in) (port-position in) (lookahead-u8 in) (binary-port? in))
  (set-port-position! in 1)
  (show (bytevector->u8-list (get-bytevector-all in))))
(show (bytevector->u8-list
       (call-with-bytevector-output-port (lambda (out) (put-u8 out 9) (put-bytevector out #vu8(1 2 3) 1)))))

(define latin (make-transcoder (latin-1-codec) (eol-style crlf)))
(show (bytevector->u8-list (string->bytevector "\xe9;\n" latin))
      (map char->integer (string->list (bytevector->string #vu8(233 13 10) latin)))
      (get-line (open-bytevector-input-port #vu8(104 105 10 33) (native-transcoder)))
      (transcoder-eol-style latin) (buffer-mode? (buffer-mode line)))

(flush-output-port (current-output-port))
(let ((out (transcoded-port (standard-output-port) (native-transcoder))))
  (put-string out "through the standard port\n")
  (flush-output-port out))
