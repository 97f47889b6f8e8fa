;;; Input and output.

(export (rename read-u8 read-byte) (rename write-u8 write-byte))

(define read-line
  (%lambda* () ((port (current-input-port)) (limit #f))
    (let loop ((chars '()) (count 0))
      (let ((next (and (not (eqv? count limit)) (read-char port))))
        (cond ((and (eof-object? next) (null? chars)) next)
              ((eqv? next #\return)
               (if (eqv? (peek-char port) #\newline) (read-char port))
               (list->string (reverse chars)))
              ((and (char? next) (not (eqv? next #\newline))) (loop (cons next chars) (+ count 1)))
              (else (list->string (reverse chars))))))))

(define read-list
  (%lambda* () ((port (current-input-port)) (reader read) (most #f))
    (let loop ((items '()) (count 0))
      (let ((item (if (eqv? count most) (eof-object) (reader port))))
        (if (eof-object? item) (reverse items) (loop (cons item items) (+ count 1)))))))

(define read-lines (%lambda* () ((port (current-input-port)) (most #f)) (read-list port read-line most)))

(define read-string
  (%lambda* () ((count #f) (port (current-input-port)))
    (let ((chars (read-list port read-char count)))
      (if (and (null? chars) (not (eqv? count 0))) (eof-object) (list->string chars)))))

(define write-line (%lambda* (text) ((port (current-output-port))) (display text port) (newline port)))

(define write-string
  (%lambda* (text) ((count #f) (port (current-output-port)))
    (core:write-string text port 0 (min (or count (string-length text)) (string-length text)))))
