;;; Ports. A port of the core carries UTF-8 and leaves line ends alone, so only the conversions of
;;; whole strings, and input that has been fetched whole, follow another transcoder.

(import (r6rs conditions) (r6rs io-conditions) (rnrs base) (rnrs bytevectors) (rnrs conditions)
  (rnrs enums))

(define-shared &i/o-decoding (condition-type '&i/o-decoding &i/o-port '()))
(define (make-i/o-decoding-error port) (simple-condition &i/o-decoding port))
(define (i/o-decoding-error? x) (has-type? x &i/o-decoding))

(define-shared &i/o-encoding (condition-type '&i/o-encoding &i/o-port '(char)))
(define (make-i/o-encoding-error port char) (simple-condition &i/o-encoding port char))
(define (i/o-encoding-error? x) (has-type? x &i/o-encoding))
(define (i/o-encoding-error-char c) (component-field c &i/o-encoding 1))

;;; Options

(define-shared all-file-options
  (make-enumeration '(no-create no-fail no-truncate append compressed exclusive replace)))

(define-syntax-rule (file-options option ...) (some-file-options '(option ...)))

(define (some-file-options names)
  (enum-set-projection (make-enumeration names) all-file-options))

(define-syntax-rule (buffer-mode name) 'name)
(define-syntax-rule (eol-style name) 'name)
(define-syntax-rule (error-handling-mode name) 'name)

(define (buffer-mode? x) (and (symbol? x) (if (memq x '(none line block)) #t #f)))

;;; Transcoders

(define-record-type codec (make-codec name) #f (name codec-name))

(define-shared utf-8 (make-codec 'utf-8))
(define-shared utf-16 (make-codec 'utf-16))
(define-shared latin-1 (make-codec 'latin-1))

(define (utf-8-codec) utf-8)
(define (utf-16-codec) utf-16)
(define (latin-1-codec) latin-1)

(define-record-type transcoder (new-transcoder codec eol-style mode) #f
  (codec transcoder-codec) (eol-style transcoder-eol-style) (mode transcoder-error-handling-mode))

(define (native-eol-style) (string->symbol "none"))

(define make-transcoder
  (%lambda* (codec) ((eol-style (native-eol-style)) (mode 'replace))
    (codec-name codec)
    (new-transcoder codec eol-style mode)))

(define (native-transcoder) (make-transcoder utf-8))

(define (is-plain? transcoder)
  (and (eq? (transcoder-codec transcoder) utf-8) (memq (transcoder-eol-style transcoder) '(none lf))))

(define (bytevector->string bytes transcoder)
  (bytevector-length bytes)
  (transcoder-codec transcoder)
  (decode bytes transcoder))

(define-shared decode
  (lambda (bytes transcoder)
    (let* ((codec (transcoder-codec transcoder))
           (text (cond ((eq? codec utf-8) (utf8->string bytes))
                       ((eq? codec utf-16) (utf16->string bytes 'big))
                       (else (list->string (map integer->char (bytevector->u8-list bytes)))))))
      (if (eq? (transcoder-eol-style transcoder) 'none) text (with-line-feeds text)))))

(define (with-line-feeds text)
  (list->string
   (let loop ((chars (string->list text)) (after-return? #f))
     (if (null? chars)
         '()
         (let* ((char (car chars)) (rest (loop (cdr chars) (eqv? char #\return))))
           (cond ((and after-return? (memv char '(#\newline #\x85))) rest)
                 ((memv char '(#\return #\x85 #\x2028)) (cons #\newline rest))
                 (else (cons char rest))))))))

(define (string->bytevector s transcoder)
  (string-length s)
  (transcoder-codec transcoder)
  (encode s transcoder))

(define-shared encode
  (lambda (s transcoder)
    (let* ((codec (transcoder-codec transcoder))
           (ending (case (transcoder-eol-style transcoder)
                     ((cr) "\r") ((crlf) "\r\n") ((nel) "\x85;") ((crnel) "\r\x85;") ((ls) "\x2028;")
                     (else "\n")))
           (chars (append-map (lambda (char) (if (eqv? char #\newline) (string->list ending) (list char)))
                              (string->list s))))
      (cond ((eq? codec utf-8) (string->utf8 (list->string chars)))
            ((eq? codec utf-16) (string->utf16 (list->string (cons #\xfeff chars))))
            (else (u8-list->bytevector
                   (map (lambda (char) (char->integer (if (char<? char #\x100) char #\?))) chars)))))))

(define (transcoded-port port transcoder)
  (cond ((is-plain? transcoder) (%as-textual-port port))
        ((input-port? port) (open-input-string (decode (remaining-bytes port) transcoder)))
        (else (error 'transcoded-port "oaam can write only UTF-8 with line feeds"))))

(define (perhaps-transcoded port transcoder) (if transcoder (transcoded-port port transcoder) port))

(define (port-transcoder port) (input-port-open? port) (and (textual-port? port) (native-transcoder)))

;;; Any port

(define (port-has-port-position? port) (number? (%port-position port)))

(define (port-has-set-port-position!? port) (and (%port-position port) (input-port? port)))

(define (port-position port)
  (or (%port-position port) (assertion-violation 'port-position "the port has no position" port)))

(define (set-port-position! port position) (%set-port-position! port position))

;;; Input

(define (standard-input-port) (%standard-port 0))

(define open-file-input-port
  (%lambda* (path) ((options #f) (mode 'block) (transcoder #f))
    (perhaps-transcoded (open-binary-input-file path) transcoder)))

(define open-bytevector-input-port
  (%lambda* (bytes) ((transcoder #f)) (perhaps-transcoded (open-input-bytevector bytes) transcoder)))

(define open-string-input-port open-input-string)

(define (port-eof? port) (eof-object? (if (textual-port? port) (peek-char port) (peek-u8 port))))

(define (get-u8 port) (read-u8 port))

(define (lookahead-u8 port) (peek-u8 port))

(define (get-bytevector-n port count) (read-bytevector count port))

(define (get-bytevector-n! port bytes start count) (read-bytevector! bytes port start (+ start count)))

(define (get-bytevector-some port) (read-bytevector 512 port))

(define (remaining-bytes port)
  (let ((out (open-output-bytevector)))
    (let loop ((chunk (read-bytevector 65536 port)))
      (unless (eof-object? chunk)
        (write-bytevector chunk out)
        (loop (read-bytevector 65536 port))))
    (get-output-bytevector out)))

(define (get-bytevector-all port)
  (if (eof-object? (peek-u8 port)) (eof-object) (remaining-bytes port)))

(define (get-char port) (read-char port))

(define (lookahead-char port) (peek-char port))

(define (get-string-n port count) (read-string count port))

(define (get-string-n! port s start count)
  (string-length s)
  (let ((text (read-string count port)))
    (if (eof-object? text) text (begin (string-copy! s start text) (string-length text)))))

(define (get-string-all port)
  (if (eof-object? (peek-char port))
      (eof-object)
      (call-with-output-string
       (lambda (out)
         (let loop ((chunk (read-string 65536 port)))
           (unless (eof-object? chunk)
             (write-string chunk out)
             (loop (read-string 65536 port))))))))

;; Unlike for `read-line`, only a line feed ends a line.
(define (get-line port)
  (if (eof-object? (peek-char port))
      (eof-object)
      (let loop ((chars '()))
        (let ((char (read-char port)))
          (if (or (eof-object? char) (eqv? char #\newline))
              (list->string (reverse chars))
              (loop (cons char chars)))))))

(define (get-datum port) (read port))

;;; Output

(define (standard-output-port) (%standard-port 1))

(define (standard-error-port) (%standard-port 2))

(define (output-port-buffer-mode port) (output-port-open? port) (string->symbol "block"))

(define open-file-output-port
  (%lambda* (path) ((options (file-options)) (mode 'block) (transcoder #f))
    (string-length path)
    (enum-set->list options)
    (perhaps-transcoded (open-with-options path options) transcoder)))

(define-shared open-with-options
  (lambda (path options)
    (let ((has? (lambda (option) (enum-set-member? option options)))
          (refuse (lambda (reason message)
                    (raise (condition reason (make-message-condition message)
                                      (make-irritants-condition (list path)))))))
      (cond ((not (file-exists? path))
             (if (has? 'no-create)
                 (refuse (make-i/o-file-does-not-exist-error path) "there is no such file")
                 (open-binary-output-file path)))
            ((not (or (has? 'no-create) (has? 'no-fail)))
             (refuse (make-i/o-file-already-exists-error path) "the file exists"))
            ((has? 'no-truncate) (%open-existing-file path (has? 'append)))
            (else (open-binary-output-file path))))))

;; A procedure that takes out of `port` what has been written to it.
(define (extractor port contents-of)
  (lambda () (let ((contents (contents-of port))) (%clear-output! port) contents)))

(define (open-string-output-port)
  (let ((port (open-output-string))) (values port (extractor port get-output-string))))

(define open-bytevector-output-port
  (%lambda* () ((transcoder #f))
    (if transcoder
        (call-with-values open-string-output-port
          (lambda (port extract) (values port (lambda () (string->bytevector (extract) transcoder)))))
        (let ((port (open-output-bytevector))) (values port (extractor port get-output-bytevector))))))

(define call-with-string-output-port call-with-output-string)

(define call-with-bytevector-output-port
  (%lambda* (receiver) ((transcoder #f))
    (if transcoder
        (string->bytevector (call-with-output-string receiver) transcoder)
        (let ((port (open-output-bytevector)))
          (receiver port)
          (get-output-bytevector port)))))

(define (put-u8 port byte) (write-u8 byte port))

(define put-bytevector
  (%lambda* (port bytes) ((start 0) (count (- (bytevector-length bytes) start)))
    (write-bytevector bytes port start (+ start count))))

(define (put-char port char) (write-char char port))

(define put-string
  (%lambda* (port s) ((start 0) (count (- (string-length s) start)))
    (write-string s port start (+ start count))))

(define (put-datum port datum) (write datum port))
