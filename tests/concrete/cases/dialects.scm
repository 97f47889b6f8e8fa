(import (rnrs)) (error 'parse "bad token" 1) ;!! parse: bad token 1
(import (rnrs)) (raise (condition (make-who-condition "f") (make-message-condition "no"))) ;!! f: no
(import (rnrs)) (guard (c ((violation? c) (condition-who c))) (vector-ref (vector) 0)) ;=> vector-ref
(import (rnrs)) (fx* (greatest-fixnum) 2) ;!! fx*: expected a fixnum, got 2305843009213693950
(import (rnrs)) (char-general-category #\$) ;=> Sc
(import (rnrs))
(let-values (((port extract) (open-string-output-port))) (put-char port #\a) (extract) (extract)) ;=> ""
(import (rnrs))
(let ((port (open-bytevector-input-port #vu8(7 8))))
  (set-port-position! port 1)
  (list (port-position port) (get-u8 port))) ;=> (1 8)
(import (rnrs)) (set-port-position! (open-string-input-port "a") 2) ;!! set-port-position!: expected a position in an input port in memory, got 2
(import (rnrs))
(let* ((bytes (open-bytevector-input-port #vu8(0 206 187))) (first (get-u8 bytes)))
  (get-char (transcoded-port bytes (native-transcoder)))) ;=> #\λ
(import (rnrs)) (list (binary-port? (standard-output-port)) (input-port? (standard-input-port))) ;=> (#t #t)
(import (rnrs))
(define (save text options)
  (guard (c ((i/o-file-already-exists-error? c) 'exists) ((i/o-file-does-not-exist-error? c) 'missing))
    (call-with-port (open-file-output-port "SCRATCH/options" options 'block (native-transcoder))
      (lambda (out) (put-string out text)))
    (call-with-input-file "SCRATCH/options" get-string-all)))
(when (file-exists? "SCRATCH/options") (delete-file "SCRATCH/options"))
(list (save "a" (file-options no-create)) (save "first" (file-options)) (save "b" (file-options))
      (save "F" (file-options no-fail no-truncate)) (save "c" (file-options no-fail))) ;=> (missing "first" exists "First" "c")
(import (chezscheme))
(with-output-to-string (lambda () (fresh-line) (display 1) (fresh-line) (fresh-line))) ;=> "1\n"
(import (chezscheme)) (format "~a ~a" 1) ;!! format: the format string needs more arguments
(import (chezscheme)) (format "~{~a" '(1)) ;!! format: the format string lacks a closing directive "~{~a"
