;;; Written by ../list-names. Do not edit.

(library (chicken base)
  (unknown (add1 1 1) (alist-ref 2) (alist-update 3) (alist-update! 3) (atom? 1 1) (bignum? 1 1)
   (butlast 1 1) (call/cc 1 1) (case-sensitive 0) (char-name 1) (chop 2 2) (complement 1 1)
   (compose 0) (compress 2 2) (conjoin 0) (constantly 0) (cplxnum? 1 1) (current-error-port 0)
   (disjoin 0) (each 0) (emergency-exit 0) (enable-warnings 0) (equal=? 2 2) (error 0)
   (exact-integer-nth-root 2 2) (exact-integer-sqrt 1 1) (exact-integer? 1 1) (exit 0)
   (exit-handler 0) (finite? 1 1) (fixnum? 1 1) (flatten 0) (flip 1 1) (flonum? 1 1)
   (flush-output 0) (foldl 3 3) (foldr 3 3) (gensym 0) (get-call-chain 0) (get-output-string 1 1)
   (getter-with-setter 2) (identity 1 1) (implicit-exit-handler 0) (infinite? 1 1)
   (input-port-open? 1 1) (intersperse 2 2) (join 1) (keyword-style 0) (list-of? 1 1)
   (make-parameter 1) (make-promise 1 1) (nan? 1 1) (notice 1) (o 0) (on-exit 1 1)
   (open-input-string 1 1) (open-output-string 0 0) (output-port-open? 1 1)
   (parentheses-synonyms 0) (port-closed? 1 1) (port? 1 1) (print 0) (print* 0)
   (print-call-chain 0) (procedure-information 1 1) (promise? 1 1) (quotient&modulo 2 2)
   quotient&remainder (rassoc 2) (ratnum? 1 1) (record-printer 1 1) (set-record-printer! 2 2)
   (setter 1 1) signum (sleep 1 1) (string->uninterned-symbol 1 1) (sub1 1 1) (subvector 2)
   (symbol-append 0) (symbol-escape 0) (tail? 2 2) (vector-copy! 2) (vector-resize 2) (void 0)
   (warning 1))
  (unknown-macros and-let* assert case-lambda cut cute declare define-constant define-inline
   define-record define-record-printer define-record-type define-values delay-force fluid-let
   include include-relative let*-values let-optionals let-optionals* let-values letrec*
   letrec-values nth-value optional parameterize rec receive require-extension require-library
   set!-values unless when))

(library (chicken bitwise)
  (unknown (arithmetic-shift 2 2) (bit->boolean 2 2) bitwise-and bitwise-ior (bitwise-not 1 1)
   bitwise-xor (integer-length 1 1)))

(library (chicken blob)
  (unknown (blob->string 1 1) (blob-size 1 1) (blob=? 2 2) (blob? 1 1) (make-blob 1 1)
   (string->blob 1 1)))

(library (chicken condition)
  (unknown (abort 1 1) (condition 1) (condition->list 1 1) (condition-predicate 1 1)
   (condition-property-accessor 2) (condition? 1 1) (current-exception-handler 0)
   (get-condition-property 3) (make-composite-condition 1) (make-property-condition 1)
   (print-error-message 1) (signal 1 1) (with-exception-handler 2 2))
  (unknown-macros condition-case handle-exceptions))

(library (chicken continuation)
  (unknown (continuation-capture 1 1) (continuation-graft 2 2) (continuation-return 1)
   (continuation? 1 1)))

(library (chicken errno)
  (unknown (errno 0 0) errno/2big errno/acces errno/again errno/badf errno/busy errno/child
   errno/deadlk errno/dom errno/exist errno/fault errno/fbig errno/ilseq errno/intr errno/inval
   errno/io errno/isdir errno/mfile errno/mlink errno/nametoolong errno/nfile errno/nodev
   errno/noent errno/noexec errno/nolck errno/nomem errno/nospc errno/nosys errno/notdir
   errno/notempty errno/notty errno/nxio errno/perm errno/pipe errno/range errno/rofs errno/spipe
   errno/srch errno/wouldblock errno/xdev))

(library (chicken eval)
  (unknown (eval-handler 0) (module-environment 1 1)))

(library (chicken file)
  (unknown (copy-file 2) (create-directory 1) (create-temporary-directory 0 0)
   (create-temporary-file 0) (delete-directory 1) (delete-file 1 1) (delete-file* 1 1)
   (directory 0) (directory-exists? 1 1) (file-executable? 1 1) (file-exists? 1 1)
   (file-readable? 1 1) (file-writable? 1 1) (find-files 1) (glob 0) (move-file 2) (rename-file 2)))

(library (chicken file posix)
  (unknown (block-device? 1 1) (character-device? 1 1) (create-fifo 1) (create-symbolic-link 2 2)
   (directory? 1 1) (duplicate-fileno 1) fcntl/dupfd fcntl/getfd fcntl/getfl fcntl/setfd
   fcntl/setfl (fifo? 1 1) (file-access-time 1 1) (file-change-time 1 1) (file-close 1 1)
   (file-control 2) (file-creation-mode 1 1) (file-group 1 1) (file-link 2 2) (file-lock 1)
   (file-lock/blocking 1) (file-mkstemp 1 1) (file-modification-time 1 1) (file-open 2)
   (file-owner 1 1) (file-permissions 1 1) (file-position 1 1) (file-read 2) (file-select 2)
   (file-size 1 1) (file-stat 1) (file-test-lock 1) (file-truncate 2 2) (file-type 1)
   (file-unlock 1 1) (file-write 2) fileno/stderr fileno/stdin fileno/stdout (open-input-file* 1)
   (open-output-file* 1) open/append open/binary open/creat open/excl open/fsync open/noctty
   open/noinherit open/nonblock open/rdonly open/rdwr open/read open/sync open/text open/trunc
   open/write open/wronly perm/irgrp perm/iroth perm/irusr perm/irwxg perm/irwxo perm/irwxu
   perm/isgid perm/isuid perm/isvtx perm/iwgrp perm/iwoth perm/iwusr perm/ixgrp perm/ixoth
   perm/ixusr (port->fileno 1 1) (read-symbolic-link 1) (regular-file? 1 1) seek/cur seek/end
   seek/set (set-file-group! 2 2) (set-file-owner! 2 2) (set-file-permissions! 2 2)
   (set-file-position! 2) (set-file-times! 1) (socket? 1 1) (symbolic-link? 1 1)))

(library (chicken fixnum)
  (unknown fixnum-bits fixnum-precision (fx* 2 2) (fx*? 2 2) (fx+ 2 2) (fx+? 2 2) (fx- 2 2)
   (fx-? 2 2) (fx/ 2 2) (fx/? 2 2) (fx< 2 2) (fx<= 2 2) (fx= 2 2) (fx> 2 2) (fx>= 2 2) (fxand 2 2)
   (fxeven? 1 1) (fxgcd 2 2) (fxior 2 2) (fxlen 1 1) (fxmax 2 2) (fxmin 2 2) (fxmod 2 2)
   (fxneg 1 1) (fxnot 1 1) (fxodd? 1 1) (fxrem 2 2) (fxshl 2 2) (fxshr 2 2) (fxxor 2 2)
   most-negative-fixnum most-positive-fixnum))

(library (chicken flonum)
  (unknown flonum-decimal-precision flonum-epsilon flonum-maximum-decimal-exponent
   flonum-maximum-exponent flonum-minimum-decimal-exponent flonum-minimum-exponent flonum-precision
   (flonum-print-precision 0) flonum-radix (fp* 2 2) (fp+ 2 2) (fp- 2 2) (fp/ 2 2) (fp/? 2 2)
   (fp< 2 2) (fp<= 2 2) (fp= 2 2) (fp> 2 2) (fp>= 2 2) (fpabs 1 1) (fpacos 1 1) (fpasin 1 1)
   (fpatan 1 1) (fpatan2 2 2) (fpceiling 1 1) (fpcos 1 1) (fpexp 1 1) (fpexpt 2 2) (fpfloor 1 1)
   (fpgcd 2 2) (fpinteger? 1 1) (fplog 1 1) (fpmax 2 2) (fpmin 2 2) (fpneg 1 1) (fpround 1 1)
   (fpsin 1 1) (fpsqrt 1 1) (fptan 1 1) (fptruncate 1 1) maximum-flonum minimum-flonum))

(library (chicken foreign))

(library (chicken format)
  (unknown (format 1) (fprintf 2) (printf 1) (sprintf 1)))

(library (chicken gc)
  (unknown (current-gc-milliseconds 0 0) (force-finalizers 0) (gc 0) (memory-statistics 0 0)
   (set-finalizer! 2 2) (set-gc-report! 1 1)))

(library (chicken io)
  (unknown (read-buffered 0) (read-byte 0) (read-line 0) (read-lines 0) (read-list 0)
   (read-string 0) (read-string! 2) (read-token 1) (write-byte 1) (write-line 1) (write-string 1)))

(library (chicken irregex)
  (unknown (glob->sre 1 1) (irregex 1) (irregex-extract 2) (irregex-fold 2)
   (irregex-fold/chunked 2) (irregex-match 2) (irregex-match-data? 1 1) (irregex-match-end-chunk 1)
   (irregex-match-end-index 1) (irregex-match-names 1 1) (irregex-match-num-submatches 1 1)
   (irregex-match-start-chunk 1) (irregex-match-start-index 1) (irregex-match-subchunk 1)
   (irregex-match-substring 1) (irregex-match-valid-index? 2 2) (irregex-match/chunked 3 3)
   (irregex-match? 0) (irregex-names 1 1) (irregex-num-submatches 1 1) (irregex-opt 1 1)
   (irregex-quote 1 1) (irregex-replace 2) (irregex-replace/all 2) (irregex-search 2)
   (irregex-search/chunked 3) (irregex-split 2) (irregex? 1 1) (make-irregex-chunker 2)
   (maybe-string->sre 1 1) (sre->irregex 1) (sre->string 1 1) (string->irregex 1) (string->sre 1)))

(library (chicken keyword)
  (unknown (get-keyword 2) (keyword->string 1 1) (keyword? 1 1) (string->keyword 1 1)))

(library (chicken load)
  (unknown (dynamic-load-libraries 0) (load-library 1) (load-noisily 1) (load-relative 1)
   (load-verbose 0) (provide 0) (provided? 0) (require 0) (set-dynamic-load-mode! 1 1)))

(library (chicken locative)
  (unknown (locative->object 1 1) (locative-ref 1 1) (locative-set! 2 2) (locative? 1 1)
   (make-locative 1) (make-weak-locative 1)))

(library (chicken memory)
  (unknown (address->pointer 1 1) (align-to-word 1 1) (allocate 1 1) (free 1 1)
   (make-pointer-vector 1) (move-memory! 2) (object->pointer 1 1) (pointer+ 2 2)
   (pointer->address 1 1) (pointer->object 1 1) (pointer-f32-ref 1 1) (pointer-f32-set! 2 2)
   (pointer-f64-ref 1 1) (pointer-f64-set! 2 2) (pointer-like? 1 1) (pointer-s16-ref 1 1)
   (pointer-s16-set! 2 2) (pointer-s32-ref 1 1) (pointer-s32-set! 2 2) (pointer-s64-ref 1 1)
   (pointer-s64-set! 2 2) (pointer-s8-ref 1 1) (pointer-s8-set! 2 2) (pointer-tag 1 1)
   (pointer-u16-ref 1 1) (pointer-u16-set! 2 2) (pointer-u32-ref 1 1) (pointer-u32-set! 2 2)
   (pointer-u64-ref 1 1) (pointer-u64-set! 2 2) (pointer-u8-ref 1 1) (pointer-u8-set! 2 2)
   (pointer-vector 0) (pointer-vector-fill! 2 2) (pointer-vector-length 1 1)
   (pointer-vector-ref 2 2) (pointer-vector-set! 3 3) (pointer-vector? 1 1) (pointer=? 2 2)
   (pointer? 1 1) (tag-pointer 2 2) (tagged-pointer? 1)))

(library (chicken memory representation)
  (unknown (block-ref 2 2) (block-set! 3 3) (extend-procedure 2 2) (extended-procedure? 1 1)
   (make-record-instance 1) (mutate-procedure! 2 2) (number-of-bytes 1 1) (number-of-slots 1 1)
   (object-become! 1 1) (object-copy 1 1) (procedure-data 1 1) (record->vector 1 1)
   (record-instance-length 1 1) (record-instance-slot 2 2) (record-instance-slot-set! 3 3)
   (record-instance-type 1 1) (record-instance? 1) (set-procedure-data! 2 2) (vector-like? 1 1)))

(library (chicken module)
  (unknown-macros cond-expand current-module define-interface export functor import
   import-for-syntax import-syntax import-syntax-for-syntax module reexport))

(library (chicken pathname)
  (unknown (absolute-pathname? 1 1) (decompose-directory 1 1) (decompose-pathname 1 1)
   (directory-null? 1 1) (make-absolute-pathname 2) (make-pathname 2) (normalize-pathname 1)
   (pathname-directory 1 1) (pathname-extension 1 1) (pathname-file 1 1)
   (pathname-replace-directory 2 2) (pathname-replace-extension 2 2) (pathname-replace-file 2 2)
   (pathname-strip-directory 1 1) (pathname-strip-extension 1 1)))

(library (chicken platform)
  (unknown (build-platform 0 0) (chicken-home 0 0) (chicken-version 0) (feature? 0) (features 0 0)
   (installation-repository 0) (machine-byte-order 0 0) (machine-type 0 0) (register-feature! 0)
   (repository-path 0) return-to-host (software-type 0 0) (software-version 0 0)
   (system-cache-directory 0 0) (system-config-directory 0 0) (unregister-feature! 0)))

(library (chicken plist)
  (unknown (get 2) (get-properties 2 2) (put! 3 3) (remprop! 2 2) (symbol-plist 1 1)))

(library (chicken port)
  (unknown (call-with-input-string 2 2) (call-with-output-string 1 1) (copy-port 2)
   (make-bidirectional-port 2 2) (make-broadcast-port 0) (make-concatenated-port 1)
   (make-input-port 3) (make-output-port 2) (port-fold 3 3) (port-for-each 2 2) (port-map 2 2)
   (port-name 0) (port-position 0) (set-buffering-mode! 2) (set-port-name! 2 2) (terminal-name 1 1)
   (terminal-port? 1 1) (terminal-size 1 1) (with-error-output-to-port 2 2)
   (with-error-output-to-string 1 1) (with-input-from-port 2 2) (with-input-from-string 2 2)
   (with-output-to-port 2 2) (with-output-to-string 1 1)))

(library (chicken pretty-print)
  (unknown (pp 1) (pretty-print 1) (pretty-print-width 0)))

(library (chicken process)
  (unknown (call-with-input-pipe 2) (call-with-output-pipe 2) (close-input-pipe 1 1)
   (close-output-pipe 1 1) (create-pipe 0) (open-input-pipe 1) (open-output-pipe 1) pipe/buf
   (process 1) (process* 1) (process-execute 1) (process-fork 0) (process-run 1) (process-signal 1)
   (process-sleep 1 1) (process-spawn 0) (process-wait 0) (qs 1) spawn/detach spawn/nowait
   spawn/nowaito spawn/overlay spawn/wait (system 1 1) (system* 1 1) (with-input-from-pipe 2)
   (with-output-to-pipe 2)))

(library (chicken process signal)
  (unknown (set-alarm! 1 1) (set-signal-handler! 2 2) (set-signal-mask! 1 1) (signal-handler 1 1)
   (signal-mask 0 0) (signal-mask! 1 1) (signal-masked? 1 1) (signal-unmask! 1 1) signal/abrt
   signal/alrm signal/break signal/bus signal/chld signal/cont signal/fpe signal/hup signal/ill
   signal/int signal/io signal/kill signal/pipe signal/prof signal/quit signal/segv signal/stop
   signal/term signal/trap signal/tstp signal/urg signal/usr1 signal/usr2 signal/vtalrm
   signal/winch signal/xcpu signal/xfsz signals-list))

(library (chicken process-context)
  (unknown (argc+argv 0 0) (argv 0 0) (change-directory 1 1) (command-line-arguments 0)
   (current-directory 0 0) (executable-pathname 0 0) (get-environment-variable 1 1)
   (get-environment-variables 0 0) (program-name 0) (set-environment-variable! 2 2)
   (unset-environment-variable! 1 1)))

(library (chicken process-context posix)
  (unknown (change-directory* 1 1) (create-session 0 0) (current-effective-group-id 0 0)
   (current-effective-user-id 0 0) (current-effective-user-name 0 0) (current-group-id 0 0)
   (current-process-id 0 0) (current-user-id 0 0) (current-user-name 0 0) (parent-process-id 0 0)
   (process-group-id 1 1) (set-root-directory! 1 1) (user-information 1)))

(library (chicken random)
  (unknown (pseudo-random-integer 1 1) (pseudo-random-real 0 0) (random-bytes 0)
   (set-pseudo-random-seed! 1)))

(library (chicken read-syntax)
  (unknown (copy-read-table 1 1) (current-read-table 0) (define-reader-ctor 2 2)
   (set-parameterized-read-syntax! 2 2) (set-read-syntax! 2 2) (set-sharp-read-syntax! 2 2)))

(library (chicken repl)
  (unknown (quit 0) (repl 0) (repl-prompt 0) (reset 0 0) (reset-handler 0)))

(library (chicken sort)
  (unknown (merge 3 3) (merge! 3 3) (sort 2 2) (sort! 2 2) (sorted? 2 2) (topological-sort 2 2)))

(library (chicken string)
  (unknown (->string 1 1) (conc 0) (reverse-list->string 1 1) (reverse-string-append 1 1)
   (string-chomp 1) (string-chop 2 2) (string-compare3 2 2) (string-compare3-ci 2 2)
   (string-intersperse 1) (string-split 1) (string-translate 2) (string-translate* 2 2)
   (substring-ci=? 2) (substring-index 2) (substring-index-ci 2) (substring=? 2)))

(library (chicken syntax)
  (unknown (er-macro-transformer 1 1) (expand 1) (get-line-number 1 1) (ir-macro-transformer 1 1)
   (strip-syntax 1 1) (syntax-error 0))
  (unknown-macros begin-for-syntax define-compiler-syntax define-for-syntax let-compiler-syntax
   syntax))

(library (chicken tcp)
  (unknown (tcp-abandon-port 1 1) (tcp-accept 1 1) (tcp-accept-ready? 1 1) (tcp-accept-timeout 0)
   (tcp-addresses 1 1) (tcp-buffer-size 0) (tcp-close 1 1) (tcp-connect 1) (tcp-connect-timeout 0)
   (tcp-listen 1) (tcp-listener-fileno 1 1) (tcp-listener-port 1 1) (tcp-listener? 1 1)
   (tcp-port-numbers 1 1) (tcp-read-timeout 0) (tcp-write-timeout 0)))

(library (chicken time)
  (unknown (cpu-time 0 0) (current-milliseconds 0 0) (current-process-milliseconds 0 0)
   (current-seconds 0 0))
  (unknown-macros time))

(library (chicken time posix)
  (unknown (local-time->seconds 1 1) (local-timezone-abbreviation 0 0) (seconds->local-time 0)
   (seconds->string 0) (seconds->utc-time 0) (string->time 1) (time->string 1)
   (utc-time->seconds 1 1)))

(library (chicken type)
  (unknown-macros : assume compiler-typecase define-specialization define-type the))

(library (scheme)
  (unknown * + - (/ 1) < <= = > >= (abs 1 1) (acos 1 1) (angle 1 1) (append 0) apply (asin 1 1)
   (assoc 2 2) (assq 2 2) (assv 2 2) (atan 1) (boolean? 1 1) (caaaar 1 1) (caaadr 1 1) (caaar 1 1)
   (caadar 1 1) (caaddr 1 1) (caadr 1 1) (caar 1 1) (cadaar 1 1) (cadadr 1 1) (cadar 1 1)
   (caddar 1 1) (cadddr 1 1) (caddr 1 1) (cadr 1 1) (call-with-current-continuation 1 1)
   (call-with-input-file 2) (call-with-output-file 2) call-with-values (car 1 1) (cdaaar 1 1)
   (cdaadr 1 1) (cdaar 1 1) (cdadar 1 1) (cdaddr 1 1) (cdadr 1 1) (cdar 1 1) (cddaar 1 1)
   (cddadr 1 1) (cddar 1 1) (cdddar 1 1) (cddddr 1 1) (cdddr 1 1) (cddr 1 1) (cdr 1 1)
   (ceiling 1 1) (char->integer 1 1) (char-alphabetic? 1 1) (char-ci<=? 2 2) (char-ci<? 2 2)
   (char-ci=? 2 2) (char-ci>=? 2 2) (char-ci>? 2 2) (char-downcase 1 1) (char-lower-case? 1 1)
   (char-numeric? 1 1) (char-ready? 0) (char-upcase 1 1) (char-upper-case? 1 1)
   (char-whitespace? 1 1) (char<=? 2 2) (char<? 2 2) (char=? 2 2) (char>=? 2 2) (char>? 2 2)
   (char? 1 1) (close-input-port 1 1) (close-output-port 1 1) (complex? 1 1) (cons 2 2) (cos 1 1)
   (current-input-port 0) (current-output-port 0) (denominator 1 1) (display 1) (dynamic-wind 3 3)
   (eof-object? 1 1) (eq? 2 2) (equal? 2 2) (eqv? 2 2) (eval 1) (even? 1 1) (exact->inexact 1 1)
   (exact? 1 1) (exp 1 1) (expt 2 2) (floor 1 1) (for-each 2) (force 1 1) (gcd 0) (imag-part 1 1)
   (inexact->exact 1 1) (inexact? 1 1) (input-port? 1 1) (integer->char 1 1) (integer? 1 1)
   (interaction-environment 0 0) (lcm 0) (length 1 1) (list 0) (list->string 1 1)
   (list->vector 1 1) (list-ref 2 2) (list-tail 2 2) (list? 1 1) (load 1) (log 1) (magnitude 1 1)
   (make-polar 2 2) (make-rectangular 2 2) (make-string 1) (make-vector 1) (map 2) (max 1)
   (member 2 2) (memq 2 2) (memv 2 2) (min 1) (modulo 2 2) (negative? 1 1) (newline 0) (not 1 1)
   (null-environment 1 1) (null? 1 1) number->string (number? 1 1) (numerator 1 1) (odd? 1 1)
   (open-input-file 1) (open-output-file 1) (output-port? 1 1) (pair? 1 1) (peek-char 0)
   (positive? 1 1) (procedure? 1 1) (quotient 2 2) (rational? 1 1) (rationalize 2 2) (read 0)
   (read-char 0) (real-part 1 1) (real? 1 1) (remainder 2 2) (reverse 1 1) (round 1 1)
   (scheme-report-environment 1 1) (set-car! 2 2) (set-cdr! 2 2) (sin 1 1) (sqrt 1 1) (string 0)
   (string->list 1 1) (string->number 1) (string->symbol 1 1) (string-append 0) (string-ci<=? 2 2)
   (string-ci<? 2 2) (string-ci=? 2 2) (string-ci>=? 2 2) (string-ci>? 2 2) (string-copy 1 1)
   (string-fill! 2 2) (string-length 1 1) (string-ref 2 2) (string-set! 3 3) (string<=? 2 2)
   (string<? 2 2) (string=? 2 2) (string>=? 2 2) (string>? 2 2) (string? 1 1) (substring 2)
   (symbol->string 1 1) (symbol? 1 1) (tan 1 1) (truncate 1 1) values (vector 0) (vector->list 1 1)
   (vector-fill! 2 2) (vector-length 1 1) (vector-ref 2 2) (vector-set! 3 3) (vector? 1 1)
   (with-input-from-file 2) (with-output-to-file 2) (write 1) (write-char 1) (zero? 1 1))
  (unknown-macros and begin case cond define define-syntax delay do if lambda let let* let-syntax
   letrec letrec-syntax or quasiquote quote set! syntax-rules))

(library (srfi-4)
  (unknown (blob->f32vector 1 1) (blob->f32vector/shared 1 1) (blob->f64vector 1 1)
   (blob->f64vector/shared 1 1) (blob->s16vector 1 1) (blob->s16vector/shared 1 1)
   (blob->s32vector 1 1) (blob->s32vector/shared 1 1) (blob->s64vector 1 1)
   (blob->s64vector/shared 1 1) (blob->s8vector 1 1) (blob->s8vector/shared 1 1)
   (blob->u16vector 1 1) (blob->u16vector/shared 1 1) (blob->u32vector 1 1)
   (blob->u32vector/shared 1 1) (blob->u64vector 1 1) (blob->u64vector/shared 1 1)
   (blob->u8vector 1 1) (blob->u8vector/shared 1 1) (f32vector 0) (f32vector->blob 1 1)
   (f32vector->blob/shared 1 1) (f32vector->list 1 1) (f32vector-length 1 1) (f32vector-ref 2 2)
   (f32vector-set! 3 3) (f32vector? 1 1) (f64vector 0) (f64vector->blob 1 1)
   (f64vector->blob/shared 1 1) (f64vector->list 1 1) (f64vector-length 1 1) (f64vector-ref 2 2)
   (f64vector-set! 3 3) (f64vector? 1 1) (list->f32vector 1 1) (list->f64vector 1 1)
   (list->s16vector 1 1) (list->s32vector 1 1) (list->s64vector 1 1) (list->s8vector 1 1)
   (list->u16vector 1 1) (list->u32vector 1 1) (list->u64vector 1 1) (list->u8vector 1 1)
   (make-f32vector 1) (make-f64vector 1) (make-s16vector 1) (make-s32vector 1) (make-s64vector 1)
   (make-s8vector 1) (make-u16vector 1) (make-u32vector 1) (make-u64vector 1) (make-u8vector 1)
   (number-vector? 1 1) (read-u8vector 0) (read-u8vector! 2) (release-number-vector 1 1)
   (s16vector 0) (s16vector->blob 1 1) (s16vector->blob/shared 1 1) (s16vector->list 1 1)
   (s16vector-length 1 1) (s16vector-ref 2 2) (s16vector-set! 3 3) (s16vector? 1 1) (s32vector 0)
   (s32vector->blob 1 1) (s32vector->blob/shared 1 1) (s32vector->list 1 1) (s32vector-length 1 1)
   (s32vector-ref 2 2) (s32vector-set! 3 3) (s32vector? 1 1) (s64vector 0) (s64vector->blob 1 1)
   (s64vector->blob/shared 1 1) (s64vector->list 1 1) (s64vector-length 1 1) (s64vector-ref 2 2)
   (s64vector-set! 3 3) (s64vector? 1 1) (s8vector 0) (s8vector->blob 1 1)
   (s8vector->blob/shared 1 1) (s8vector->list 1 1) (s8vector-length 1 1) (s8vector-ref 2 2)
   (s8vector-set! 3 3) (s8vector? 1 1) (subf32vector 3 3) (subf64vector 3 3) (subs16vector 3 3)
   (subs32vector 3 3) (subs64vector 3 3) (subs8vector 3 3) (subu16vector 3 3) (subu32vector 3 3)
   (subu64vector 3 3) (subu8vector 3 3) (u16vector 0) (u16vector->blob 1 1)
   (u16vector->blob/shared 1 1) (u16vector->list 1 1) (u16vector-length 1 1) (u16vector-ref 2 2)
   (u16vector-set! 3 3) (u16vector? 1 1) (u32vector 0) (u32vector->blob 1 1)
   (u32vector->blob/shared 1 1) (u32vector->list 1 1) (u32vector-length 1 1) (u32vector-ref 2 2)
   (u32vector-set! 3 3) (u32vector? 1 1) (u64vector 0) (u64vector->blob 1 1)
   (u64vector->blob/shared 1 1) (u64vector->list 1 1) (u64vector-length 1 1) (u64vector-ref 2 2)
   (u64vector-set! 3 3) (u64vector? 1 1) (u8vector 0) (u8vector->blob 1 1)
   (u8vector->blob/shared 1 1) (u8vector->list 1 1) (u8vector-length 1 1) (u8vector-ref 2 2)
   (u8vector-set! 3 3) (u8vector? 1 1) (write-u8vector 1)))
