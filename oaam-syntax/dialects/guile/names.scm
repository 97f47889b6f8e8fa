;;; Written by ../list-names. Do not edit.

(library (guile)
  (unknown ($sc-dispatch 2 2) %auto-compilation-options (%char-set-dump 1 1) %compile-fallback-path
   %cond-expand-features %cond-expand-table %default-port-conversion-strategy
   %default-port-encoding %expanded-vtables %file-port-name-canonicalization %fresh-auto-compile
   (%get-pre-modules-obarray 0 0) (%get-stack-size 0 0) (%global-site-dir 0 0) %guile-build-info
   %host-type (%init-rdelim-builtins 0 0) (%init-rw-builtins 0 0) (%library-dir 0 0)
   (%load-announce 1 1) %load-compiled-extensions %load-compiled-path %load-extensions
   (%load-hook 1 1) %load-path %load-should-auto-compile %load-verbosely (%make-void-port 1 1)
   (%package-data-dir 0 0) (%port-property 2 2) (%print-module 2 2) %read-hash-procedures
   (%resolve-variable 2 2) (%search-load-path 1 1) (%set-port-property! 3 3) (%site-ccache-dir 0 0)
   (%site-dir 0 0) %stacks (%start-stack 2 2) (%string-dump 1 1) (%symbol-dump 1 1)
   (%warn-auto-compilation-enabled 0 0) &compound-exception &error &exception
   &exception-with-kind-and-args &non-continuable &programming-error &quit-exception (* 0)
   *features* *null-device* *random-state* *repl-stack* (+ 0) (- 0) (->bool 1 1) (->char-set 1 1)
   (/ 0) (1+ 1 1) (1- 1 1) (< 0) (<= 0) <applicable-struct-vtable>
   <applicable-struct-with-setter-vtable> <parameter> <standard-vtable> (= 0) (> 0) (>= 0) AF_INET
   AF_INET6 AF_UNIX AF_UNSPEC AI_ADDRCONFIG AI_ALL AI_CANONNAME AI_NUMERICHOST AI_NUMERICSERV
   AI_PASSIVE AI_V4MAPPED AT_EMPTY_PATH AT_NO_AUTOMOUNT AT_SYMLINK_FOLLOW AT_SYMLINK_NOFOLLOW E2BIG
   EACCES EADDRINUSE EADDRNOTAVAIL EADV EAFNOSUPPORT EAGAIN EAI_ADDRFAMILY EAI_AGAIN EAI_ALLDONE
   EAI_BADFLAGS EAI_CANCELED EAI_FAIL EAI_FAMILY EAI_IDN_ENCODE EAI_INPROGRESS EAI_INTR EAI_MEMORY
   EAI_NODATA EAI_NONAME EAI_NOTCANCELED EAI_OVERFLOW EAI_SERVICE EAI_SOCKTYPE EAI_SYSTEM EALREADY
   EBADE EBADF EBADFD EBADMSG EBADR EBADRQC EBADSLT EBFONT EBUSY ECANCELED ECHILD ECHRNG ECOMM
   ECONNABORTED ECONNREFUSED ECONNRESET EDEADLK EDEADLOCK EDESTADDRREQ EDOM EDOTDOT EDQUOT EEXIST
   EFAULT EFBIG EHOSTDOWN EHOSTUNREACH EHWPOISON EIDRM EILSEQ EINPROGRESS EINTR EINVAL EIO EISCONN
   EISDIR EISNAM EKEYEXPIRED EKEYREJECTED EKEYREVOKED EL2HLT EL2NSYNC EL3HLT EL3RST ELIBACC ELIBBAD
   ELIBEXEC ELIBMAX ELIBSCN ELNRNG ELOOP EMEDIUMTYPE EMFILE EMLINK EMSGSIZE EMULTIHOP ENAMETOOLONG
   ENAVAIL ENETDOWN ENETRESET ENETUNREACH ENFILE ENOANO ENOBUFS ENOCSI ENODATA ENODEV ENOENT
   ENOEXEC ENOKEY ENOLCK ENOLINK ENOMEDIUM ENOMEM ENOMSG ENONET ENOPKG ENOPROTOOPT ENOSPC ENOSR
   ENOSTR ENOSYS ENOTBLK ENOTCONN ENOTDIR ENOTEMPTY ENOTNAM ENOTRECOVERABLE ENOTSOCK ENOTSUP ENOTTY
   ENOTUNIQ ENXIO EOPNOTSUPP EOVERFLOW EOWNERDEAD EPERM EPFNOSUPPORT EPIPE EPROTO EPROTONOSUPPORT
   EPROTOTYPE ERANGE EREMCHG EREMOTE EREMOTEIO ERESTART ERFKILL EROFS ESHUTDOWN ESOCKTNOSUPPORT
   ESPIPE ESRCH ESRMNT ESTALE ESTRPIPE ETIME ETIMEDOUT ETOOMANYREFS ETXTBSY EUCLEAN EUNATCH EUSERS
   EWOULDBLOCK EXDEV EXFULL EXIT_FAILURE EXIT_SUCCESS FD_CLOEXEC F_DUPFD F_GETFD F_GETFL F_GETOWN
   F_OK F_SETFD F_SETFL F_SETOWN INADDR_ANY INADDR_BROADCAST INADDR_LOOPBACK INADDR_NONE IPPROTO_IP
   IPPROTO_TCP IPPROTO_UDP IP_ADD_MEMBERSHIP IP_DROP_MEMBERSHIP IP_MULTICAST_IF IP_MULTICAST_TTL
   ITIMER_PROF ITIMER_REAL ITIMER_VIRTUAL LC_ADDRESS LC_ALL LC_COLLATE LC_CTYPE LC_IDENTIFICATION
   LC_MEASUREMENT LC_MESSAGES LC_MONETARY LC_NAME LC_NUMERIC LC_PAPER LC_TELEPHONE LC_TIME LOCK_EX
   LOCK_NB LOCK_SH LOCK_UN MSG_DONTROUTE MSG_DONTWAIT MSG_OOB MSG_PEEK NSIG OPEN_BOTH OPEN_READ
   OPEN_WRITE O_APPEND O_ASYNC O_CLOEXEC O_CREAT O_DIRECT O_DIRECTORY O_EXCL O_IGNORE_CTTY
   O_LARGEFILE O_NDELAY O_NOATIME O_NOCTTY O_NOFOLLOW O_NOLINK O_NONBLOCK O_NOTRANS O_PATH O_RDONLY
   O_RDWR O_SYNC O_TMPFILE O_TRUNC O_WRONLY PF_INET PF_INET6 PF_UNIX PF_UNSPEC PIPE_BUF PRIO_PGRP
   PRIO_PROCESS PRIO_USER R_OK SA_NOCLDSTOP SA_RESTART SEEK_CUR SEEK_END SEEK_SET SIGABRT SIGALRM
   SIGBUS SIGCHLD SIGCLD SIGCONT SIGFPE SIGHUP SIGILL SIGINT SIGIO SIGIOT SIGKILL SIGPIPE SIGPOLL
   SIGPROF SIGPWR SIGQUIT SIGRTMAX SIGRTMIN SIGSEGV SIGSTKFLT SIGSTKSZ SIGSTOP SIGSYS SIGTERM
   SIGTRAP SIGTSTP SIGTTIN SIGTTOU SIGURG SIGUSR1 SIGUSR2 SIGVTALRM SIGWINCH SIGXCPU SIGXFSZ
   SIG_DFL SIG_IGN SOCK_CLOEXEC SOCK_DGRAM SOCK_NONBLOCK SOCK_RAW SOCK_RDM SOCK_SEQPACKET
   SOCK_STREAM SOL_SOCKET SO_BROADCAST SO_DEBUG SO_DONTROUTE SO_ERROR SO_KEEPALIVE SO_LINGER
   SO_NO_CHECK SO_OOBINLINE SO_PRIORITY SO_RCVBUF SO_REUSEADDR SO_REUSEPORT SO_SNDBUF SO_TYPE
   TCP_CORK TCP_NODELAY WAIT_ANY WAIT_MYPGRP WNOHANG WUNTRACED W_OK X_OK abort-hook
   (abort-to-prompt 1) (abort-to-prompt* 2 2) (abs 1 1) (absolute-file-name? 1 1) (accept 1 2)
   (access? 2 2) (acons 3 3) (acos 1 1) (acosh 1 1) (add-hook! 2 3) (addrinfo:addr 1 1)
   (addrinfo:canonname 1 1) (addrinfo:fam 1 1) (addrinfo:flags 1 1) (addrinfo:protocol 1 1)
   (addrinfo:socktype 1 1) (adjust-port-revealed! 2 2) after-backtrace-hook after-error-hook
   after-eval-hook after-gc-hook after-print-hook after-read-hook (alarm 1 1) (allocate-struct 2 2)
   (and-map 2 2) (and=> 2 2) (angle 1 1) (append 0) (append! 0) (apply 2) (array->list 1 1)
   (array-cell-ref 1) (array-cell-set! 2) (array-contents 1 2) (array-copy! 2 2)
   (array-copy-in-order! 2 2) (array-dimensions 1 1) (array-equal? 0) (array-fill! 2 2)
   (array-for-each 2) (array-in-bounds? 1) (array-index-map! 2 2) (array-length 1 1) (array-map! 2)
   (array-map-in-order! 2) (array-rank 1 1) (array-ref 1) (array-set! 2) (array-shape 1 1)
   (array-slice 1) (array-slice-for-each 2) (array-slice-for-each-in-order 2) (array-type 1 1)
   (array-type-code 1 1) (array? 1 1) (ash 2 2) (asin 1 1) (asinh 1 1) (assert-load-verbosity 1 1)
   (assoc 2 2) (assoc-ref 2 2) (assoc-remove! 2 2) (assoc-set! 3 3) (assq 2 2) (assq-ref 2 2)
   (assq-remove! 2 2) (assq-set! 3 3) (assv 2 2) (assv-ref 2 2) (assv-remove! 2 2) (assv-set! 3 3)
   (atan 1 2) (atanh 1 1) (autoload-done! 2 2) (autoload-done-or-in-progress? 2 2)
   (autoload-in-progress! 2 2) autoloads-done autoloads-in-progress (backtrace 0 1) (basename 1 2)
   (batch-mode? 0 0) (beautify-user-module! 1 1) before-backtrace-hook before-error-hook
   before-eval-hook before-print-hook before-read-hook (bind 2) (bind-textdomain-codeset 1 2)
   (bindtextdomain 1 2) (bit-count 2 2) (bit-count* 3 3) (bit-extract 3 3) (bit-invert! 1 1)
   (bit-position 3 3) (bit-set*! 3 3) (bitvector 0) (bitvector->list 1 1)
   (bitvector-bit-clear? 2 2) (bitvector-bit-set? 2 2) (bitvector-clear-all-bits! 1 1)
   (bitvector-clear-bit! 2 2) (bitvector-clear-bits! 2 2) (bitvector-copy 1 3)
   (bitvector-count 1 1) (bitvector-count-bits 2 2) (bitvector-fill! 2 2)
   (bitvector-flip-all-bits! 1 1) (bitvector-length 1 1) (bitvector-position 2 3)
   (bitvector-ref 2 2) (bitvector-set! 3 3) (bitvector-set-all-bits! 1 1) (bitvector-set-bit! 2 2)
   (bitvector-set-bits! 2 2) (bitvector? 1 1) (boolean? 1 1) (bound-identifier=? 2 2) (caaaar 1 1)
   (caaadr 1 1) (caaar 1 1) (caadar 1 1) (caaddr 1 1) (caadr 1 1) (caar 1 1) (cadaar 1 1)
   (cadadr 1 1) (cadar 1 1) (caddar 1 1) (cadddr 1 1) (caddr 1 1) (cadr 1 1)
   (call-with-blocked-asyncs 1 1) (call-with-current-continuation 1 1)
   (call-with-deferred-observers 1 1) (call-with-include-port 2) (call-with-input-file 2)
   (call-with-input-string 2 2) (call-with-module-autoload-lock 1 1) (call-with-output-file 2)
   (call-with-output-string 1 1) (call-with-port 2 2) (call-with-prompt 3 3)
   (call-with-unblocked-asyncs 1 1) (call-with-values 2 2) (call/cc 1 1) (canonicalize-path 1 1)
   (car 1 1) (catch 3 4) (cdaaar 1 1) (cdaadr 1 1) (cdaar 1 1) (cdadar 1 1) (cdaddr 1 1)
   (cdadr 1 1) (cdar 1 1) (cddaar 1 1) (cddadr 1 1) (cddar 1 1) (cdddar 1 1) (cddddr 1 1)
   (cdddr 1 1) (cddr 1 1) (cdr 1 1) (ceiling 1 1) (ceiling-quotient 2 2) (ceiling-remainder 2 2)
   (ceiling/ 2 2) (centered-quotient 2 2) (centered-remainder 2 2) (centered/ 2 2)
   (char->integer 1 1) (char-alphabetic? 1 1) (char-ci<=? 0) (char-ci<? 0) (char-ci=? 0)
   (char-ci>=? 0) (char-ci>? 0) (char-downcase 1 1) (char-general-category 1 1) (char-is-both? 1 1)
   (char-lower-case? 1 1) (char-numeric? 1 1) (char-ready? 0 1) (char-set 0) (char-set->list 1 1)
   (char-set->string 1 1) (char-set-adjoin 1) (char-set-adjoin! 1) (char-set-any 2 2)
   (char-set-complement 1 1) (char-set-complement! 1 1) (char-set-contains? 2 2)
   (char-set-copy 1 1) (char-set-count 2 2) (char-set-cursor 1 1) (char-set-cursor-next 2 2)
   (char-set-delete 1) (char-set-delete! 1) (char-set-diff+intersection 1)
   (char-set-diff+intersection! 2) (char-set-difference 1) (char-set-difference! 1)
   (char-set-every 2 2) (char-set-filter 2 3) (char-set-filter! 3 3) (char-set-fold 3 3)
   (char-set-for-each 2 2) (char-set-hash 1 2) (char-set-intersection 0) (char-set-intersection! 1)
   (char-set-map 2 2) (char-set-ref 2 2) (char-set-size 1 1) (char-set-unfold 4 5)
   (char-set-unfold! 5 5) (char-set-union 0) (char-set-union! 1) (char-set-xor 0) (char-set-xor! 1)
   char-set:ascii char-set:blank char-set:designated char-set:digit char-set:empty char-set:full
   char-set:graphic char-set:hex-digit char-set:iso-control char-set:letter char-set:letter+digit
   char-set:lower-case char-set:printing char-set:punctuation char-set:symbol char-set:title-case
   char-set:upper-case char-set:whitespace (char-set<= 0) (char-set= 0) (char-set? 1 1)
   (char-titlecase 1 1) (char-upcase 1 1) (char-upper-case? 1 1) (char-whitespace? 1 1) (char<=? 0)
   (char<? 0) (char=? 0) (char>=? 0) (char>? 0) (char? 1 1) (chdir 1 1) (chmod 2 2) (chown 3 3)
   (chroot 1 1) (close 1 1) (close-fdes 1 1) (close-input-port 1 1) (close-output-port 1 1)
   (close-port 1 1) (closedir 1 1) (command-line 0 0) (complex? 1 1) (compose 1)
   (cond-expand-provide 2 2) (connect 2) (cons 2 2) (cons* 1) (cons-source 3 3) (const 1 1)
   (convert-assignment 1 1) (copy-file 2 2) (copy-random-state 0 1) (copy-tree 1 1) (cos 1 1)
   (cosh 1 1) (crypt 2 2) (ctermid 0 0) (current-dynamic-state 0 0) current-error-port
   current-input-port current-language (current-load-port 0 0) (current-module 0 0)
   current-output-port current-reader (current-time 0 0) current-warning-port
   (datum->random-state 1 1) (datum->syntax 2) (debug-disable 0) (debug-enable 0)
   (debug-options 0 1) (debug-options-interface 0 1) (default-duplicate-binding-handler 0 1)
   (default-duplicate-binding-procedures 0 1) default-prompt-tag (define! 2 2) (define-module* 1)
   (defined? 1 2) (delete 2 2) (delete! 2 2) (delete-file 1 1) (delete1! 2 2) (delq 2 2)
   (delq! 2 2) (delq1! 2 2) (delv 2 2) (delv! 2 2) (delv1! 2 2) (denominator 1 1)
   (directory-stream? 1 1) (dirname 1 1) (display 1 2) (display-application 1 3)
   (display-backtrace 2 5) (display-error 6 6) (doubly-weak-hash-table? 1 1) (drain-input 1 1)
   (dup 1 2) (dup->fdes 1 2) (dup->inport 1 2) (dup->outport 1 2) (dup->port 2 3) (dup2 2 2)
   duplicate-handlers (duplicate-port 2 2) (dynamic-call 2 2) (dynamic-func 2 2) (dynamic-link 0 1)
   (dynamic-object? 1 1) (dynamic-pointer 2 2) (dynamic-state? 1 1) (dynamic-unlink 1 1)
   (dynamic-wind 3 3) (effective-version 0 0) (end-of-char-set? 1 1) (endgrent 0 0)
   (endhostent 0 0) (endnetent 0 0) (endprotoent 0 0) (endpwent 0 0) (endservent 0 0)
   (ensure-batch-mode! 0 0) (environ 0 1) (eof-object? 1 1) (eq? 0) (equal? 0) (eqv? 0) (error 0)
   (euclidean-quotient 2 2) (euclidean-remainder 2 2) (euclidean/ 2 2) (eval 2 2) (eval-string 1 2)
   (even? 1 1) (exact->inexact 1 1) (exact-integer-sqrt 1 1) (exact-integer? 1 1) (exact? 1 1)
   (exception-accessor 2 2) (exception-args 1 1) (exception-kind 1 1) (exception-predicate 1 1)
   (exception-type? 1 1) (exception? 1 1) (execl 1) (execle 2) (execlp 1) (exit 0) exit-hook
   (exp 1 1) (expt 2 2) (f32vector 0) (f32vector->list 1 1) (f32vector-length 1 1)
   (f32vector-ref 2 2) (f32vector-set! 3 3) (f32vector? 1 1) (f64vector 0) (f64vector->list 1 1)
   (f64vector-length 1 1) (f64vector-ref 2 2) (f64vector-set! 3 3) (f64vector? 1 1) (fcntl 2 3)
   (fdes->inport 1 1) (fdes->outport 1 1) (fdes->ports 1 1) (fdopen 2 2) (file-encoding 1 1)
   (file-exists? 1 1) (file-is-directory? 1 1) file-name-separator-string
   (file-name-separator? 1 1) (file-port? 1 1) (file-position 1 1) (file-set-position 2 3)
   (fileno 1 1) (filter 2 2) (filter! 2 2) (finite? 1 1) (flock 2 2) (floor 1 1)
   (floor-quotient 2 2) (floor-remainder 2 2) (floor/ 2 2) (fluid->parameter 1 2)
   (fluid-bound? 1 1) (fluid-ref 1 1) (fluid-ref* 2 2) (fluid-set! 2 2) (fluid-thread-local? 1 1)
   (fluid-unset! 1 1) (fluid? 1 1) (flush-all-ports 0 0) (for-each 2) (force 1 1)
   (force-output 0 1) (format 2) (frame-address 1 1) (frame-arguments 1 1) (frame-dynamic-link 1 1)
   (frame-instruction-pointer 1 1) (frame-previous 1 1) (frame-procedure-name 1 1)
   (frame-return-address 1 1) (frame-source 1 1) (frame-stack-pointer 1 1) (frame? 1 1)
   (free-identifier=? 2 2) (fsync 1 1) (ftell 1 1) (gai-strerror 1 1) (gc 0 0) (gc-disable 0 0)
   (gc-dump 0 0) (gc-enable 0 0) (gc-run-time 0 0) (gc-stats 0 0) (gcd 0)
   (generate-temporaries 1 1) (gensym 0 1) (get-internal-real-time 0 0) (get-internal-run-time 0 0)
   (get-output-string 1 1) (get-print-state 1 1) (getaddrinfo 1 6) (getaffinity 1 1) (getcwd 0 0)
   (getegid 0 0) (getenv 1 1) (geteuid 0 0) (getgid 0 0) (getgr 0 1) (getgrent 0 0) (getgrgid 1 1)
   (getgrnam 1 1) (getgroups 0 0) (gethost 0 1) (gethostbyaddr 1 1) (gethostbyname 1 1)
   (gethostent 0 0) (gethostname 0 0) (getitimer 1 1) (getlogin 0 0) (getnet 0 1)
   (getnetbyaddr 1 1) (getnetbyname 1 1) (getnetent 0 0) (getpass 1 1) (getpeername 1 1)
   (getpgrp 0 0) (getpid 0 0) (getppid 0 0) (getpriority 2 2) (getproto 0 1) (getprotobyname 1 1)
   (getprotobynumber 1 1) (getprotoent 0 0) (getpw 0 1) (getpwent 0 0) (getpwnam 1 1)
   (getpwuid 1 1) (getrlimit 1 1) (getserv 0 2) (getservbyname 2 2) (getservbyport 2 2)
   (getservent 0 0) (getsid 1 1) (getsockname 1 1) (getsockopt 3 3) (gettext 1 3)
   (gettimeofday 0 0) (getuid 0 0) (gmtime 1 1) (group:gid 1 1) (group:mem 1 1) (group:name 1 1)
   (group:passwd 1 1) has-shown-backtrace-hint? (hash 2 2) (hash-clear! 1 1) (hash-count 2 2)
   (hash-create-handle! 3 3) (hash-fold 3 3) (hash-for-each 2 2) (hash-for-each-handle 2 2)
   (hash-get-handle 2 2) (hash-map->list 2 2) (hash-ref 2 3) (hash-remove! 2 2) (hash-set! 3 3)
   (hash-table? 1 1) (hashq 2 2) (hashq-create-handle! 3 3) (hashq-get-handle 2 2) (hashq-ref 2 3)
   (hashq-remove! 2 2) (hashq-set! 3 3) (hashv 2 2) (hashv-create-handle! 3 3)
   (hashv-get-handle 2 2) (hashv-ref 2 3) (hashv-remove! 2 2) (hashv-set! 3 3)
   (hashx-create-handle! 5 5) (hashx-get-handle 4 4) (hashx-ref 4 5) (hashx-remove! 4 4)
   (hashx-set! 5 5) (hook->list 1 1) (hook-empty? 1 1) (hook? 1 1) (hostent:addr-list 1 1)
   (hostent:addrtype 1 1) (hostent:aliases 1 1) (hostent:length 1 1) (hostent:name 1 1)
   (identifier? 1 1) (identity 1 1) (imag-part 1 1) (in-vicinity 2 2)
   (include-deprecated-features 0 0) (inet-lnaof 1 1) (inet-makeaddr 2 2) (inet-netof 1 1)
   (inet-ntop 2 2) (inet-pton 2 2) (inexact->exact 1 1) (inexact? 1 1) (inf 0 0) (inf? 1 1)
   (inherit-print-state 2 2) (input-port? 1 1) (install-r6rs! 0 0) (install-r7rs! 0 0)
   (integer->char 1 1) (integer-expt 2 2) (integer-length 1 1) (integer? 1 1)
   (interaction-environment 0 0) internal-time-units-per-second (iota 1 3) (isatty? 1 1)
   (issue-deprecation-warning 0) (keyword->symbol 1 1) (keyword-like-symbol->keyword 1 1)
   (keyword? 1 1) (kill 2 2) (kw-arg-ref 2 2) (last-pair 1 1) (lcm 0) (length 1 1) (link 2 2)
   (list 0) (list->array 2 2) (list->bitvector 1 1) (list->char-set 1 2) (list->char-set! 2 2)
   (list->f32vector 1 1) (list->f64vector 1 1) (list->s16vector 1 1) (list->s32vector 1 1)
   (list->s64vector 1 1) (list->s8vector 1 1) (list->string 1 1) (list->symbol 0)
   (list->typed-array 3 3) (list->u16vector 1 1) (list->u32vector 1 1) (list->u64vector 1 1)
   (list->u8vector 1 1) (list->vector 1 1) (list-cdr-ref 2 2) (list-cdr-set! 3 3) (list-copy 1 1)
   (list-head 2 2) (list-index 2 2) (list-ref 2 2) (list-set! 3 3) (list-tail 2 2) (list? 1 1)
   (listen 2 2) (load-compiled 1 1) (load-extension 2 2) (load-from-path 1 1)
   (load-in-vicinity 2 3) (load-user-init 0 0) (local-define 2 2) (local-define-module 2 2)
   (local-ref 1 1) (local-ref-module 1 1) (local-remove 1 1) (local-set! 2 2) (localtime 1 2)
   (log 1 1) (log10 1 1) (logand 0) (logbit? 2 2) (logcount 1 1) (logior 0) (lognot 1 1)
   (logtest 2 2) (logxor 0) (lookup-duplicates-handlers 1 1) (lstat 1 1) (macro-binding 1 1)
   (macro-name 1 1) (macro-transformer 1 1) (macro-type 1 1) (macro? 1 1) (macroexpand 1 3)
   (macroexpanded? 1 1) (magnitude 1 1) (major-version 0 0) (make-array 1)
   (make-autoload-interface 3 3) (make-bitvector 1 2) (make-doubly-weak-hash-table 0 1)
   (make-exception 0) (make-exception-from-throw 2 2) (make-exception-type 3 3) (make-f32vector 1)
   (make-f64vector 1) (make-fluid 0 1) (make-fresh-user-module 0 0) (make-generalized-vector 2 3)
   (make-guardian 0 0) (make-hash-table 0 1) (make-hook 0 1) (make-list 1 2) (make-module 0 3)
   (make-modules-in 2 2) (make-mutable-parameter 1 2) (make-object-property 0 0)
   (make-parameter 1 2) (make-polar 2 2) (make-procedure-with-setter 2 2) (make-promise 1 1)
   (make-prompt-tag 0 1) (make-record-type 2) (make-rectangular 2 2) (make-regexp 1)
   (make-s16vector 1) (make-s32vector 1) (make-s64vector 1) (make-s8vector 1) (make-shared-array 2)
   (make-socket-address 2) (make-soft-port 2 2) (make-stack 1) (make-string 1 2)
   (make-struct-layout 1 1) (make-struct/no-tail 1) (make-struct/simple 1) (make-symbol 1 1)
   (make-syntax-transformer 3 3) (make-thread-local-fluid 0 1) (make-typed-array 2)
   (make-u16vector 1) (make-u32vector 1) (make-u64vector 1) (make-u8vector 1)
   (make-unbound-fluid 0 0) (make-undefined-variable 0 0) (make-variable 1 1)
   (make-variable-transformer 1 1) (make-vector 1 2) (make-vtable 1 2)
   (make-weak-key-hash-table 0 1) (make-weak-value-hash-table 0 1) (map 2) (map-in-order 2) (max 0)
   (member 2 2) (memoize-expression 1 1) (memoized-typecode 1 1) (memq 2 2) (memv 2 2) (merge 3 3)
   (merge! 3 3) (micro-version 0 0) (min 0) (minor-version 0 0) (mkdir 1 2) (mkdtemp 1 1)
   (mknod 4 4) (mkstemp 1 2) (mkstemp! 1 2) (mktime 1 2) (module-add! 3 3) (module-autoload! 1)
   (module-binder 1 1) (module-bound? 2 2) (module-call-observers 1 1) (module-clear! 1 1)
   (module-constructor 19 19) (module-declarative? 1 1) module-defer-observers (module-define! 3 3)
   (module-define-submodule! 3 3) module-defined-hook (module-defined? 2 2)
   (module-duplicates-handlers 1 1) (module-ensure-local-variable! 2 2) (module-export! 2)
   (module-export-all! 1 1) (module-filename 1 1) (module-for-each 2 2)
   (module-generate-unique-id! 1 1) (module-gensym 0 2) (module-import-interface 2 2)
   (module-import-obarray 1 1) (module-inlinable-exports 1 1) (module-kind 1 1)
   (module-local-variable 2 2) (module-locally-bound? 2 2) (module-make-local-var! 2 2)
   (module-map 2 2) (module-modified 1 1) (module-name 1 1) (module-next-unique-id 1 1)
   (module-obarray 1 1) (module-obarray-get-handle 2 2) (module-obarray-ref 2 2)
   (module-obarray-remove! 2 2) (module-obarray-set! 3 3) (module-observe 2 2)
   (module-observe-weak 2 3) (module-observers 1 1) (module-public-interface 1 1)
   (module-re-export! 2) (module-ref 2) (module-ref-submodule 2 2) (module-remove! 2 2)
   (module-replace! 2 2) (module-replacements 1 1) (module-reverse-lookup 2 2) (module-search 3 3)
   (module-set! 3 3) (module-submodule-binder 1 1) (module-submodules 1 1)
   (module-symbol-binding 2) (module-symbol-interned? 2 2) (module-symbol-local-binding 2)
   (module-symbol-locally-interned? 2 2) (module-transformer 1 1) module-type
   (module-unobserve 1 1) (module-use! 2 2) (module-use-interfaces! 2 2) (module-uses 1 1)
   (module-variable 2 2) (module-version 1 1) (module-weak-observers 1 1) (module? 1 1)
   (modulo 2 2) (modulo-expt 3 3) most-negative-fixnum most-positive-fixnum (move->fdes 2 2)
   (nan 0 0) (nan? 1 1) (negate 1 1) (negative? 1 1) (nested-define! 3 3)
   (nested-define-module! 3 3) (nested-ref 2 2) (nested-ref-module 2 2) (nested-remove! 2 2)
   (nested-set! 3 3) (netent:addrtype 1 1) (netent:aliases 1 1) (netent:name 1 1) (netent:net 1 1)
   (newline 0 1) (ngettext 3 5) (nice 1 1) (nil? 1 1) (noop 0) (not 1 1) (null? 1 1)
   (number->string 1 2) (number? 1 1) (numerator 1 1) (object->string 1 2) (object-address 1 1)
   (object-properties 1 1) (object-property 2 2) (odd? 1 1) (open 2 3) (open-fdes 2 3)
   (open-file 2) (open-input-file 1) (open-input-string 1 1) (open-io-file 1 1)
   (open-output-file 1) (open-output-string 0 0) (opendir 1 1) (or-map 2 2) (output-port? 1 1)
   (pair? 1 1) (parameter-converter 1 1) (parameter-fluid 1 1) (parameter? 1 1) (parse-path 1 2)
   (parse-path-with-ellipsis 2 2) (passwd:dir 1 1) (passwd:gecos 1 1) (passwd:gid 1 1)
   (passwd:name 1 1) (passwd:passwd 1 1) (passwd:shell 1 1) (passwd:uid 1 1) (pause 0 0) (peek 0)
   (peek-char 0 1) (pipe 0 0) (pk 0) (port->fdes 1 1) (port-closed? 1 1) (port-column 1 1)
   (port-conversion-strategy 1 1) (port-encoding 1 1) (port-filename 1 1) (port-for-each 1 1)
   (port-line 1 1) (port-mode 1 1) (port-revealed 1 1) (port-with-print-state 1 2) (port? 1 1)
   (positive? 1 1) prefab-record-types (primitive-_exit 0 1) (primitive-eval 1 1)
   (primitive-exit 0 1) (primitive-fork 0 0) (primitive-load 1 1) (primitive-load-path 0)
   (primitive-move->fdes 2 2) (primitive-read 0 1) (print-disable 0) (print-enable 0)
   (print-exception 4 4) (print-options 0 1) (print-options-interface 0 1) (procedure 1 1)
   (procedure-documentation 1 1) (procedure-minimum-arity 1 1) (procedure-name 1 1)
   (procedure-properties 1 1) (procedure-property 2 2) (procedure-source 1 1)
   (procedure-with-setter? 1 1) (procedure? 1 1) (process-use-modules 1 1) (program-arguments 0 0)
   (promise? 1 1) (protoent:aliases 1 1) (protoent:name 1 1) (protoent:proto 1 1) (provide 1 1)
   (provided? 1 1) (purify-module! 1 1) (putenv 1 1) (quit 0) (quotient 2 2) (raise 1 1)
   (raise-exception 1) (random 1 2) (random-state->datum 1 1) (random-state-from-platform 0 0)
   (random:exp 0 1) (random:hollow-sphere! 1 2) (random:normal 0 1) (random:normal-vector! 1 2)
   (random:solid-sphere! 1 2) (random:uniform 0 1) (rational? 1 1) (rationalize 2 2) (read 0 1)
   (read-char 0 1) (read-disable 0) (read-enable 0) read-eval? (read-hash-extend 2 2)
   (read-hash-procedure 1 1) read-hash-procedures (read-options 0 1) (read-options-interface 0 1)
   (read-syntax 0 1) (readdir 1 1) (readlink 1 1) (real-part 1 1) (real? 1 1) (record-accessor 2 2)
   (record-constructor 1 2) (record-modifier 2 2) (record-predicate 1 1)
   (record-type-constructor 1 1) (record-type-descriptor 1 1) (record-type-extensible? 1 1)
   (record-type-fields 1 1) (record-type-has-parent? 2 2) (record-type-mutable-fields 1 1)
   (record-type-name 1 1) (record-type-opaque? 1 1) (record-type-parent 1 1)
   (record-type-parents 1 1) (record-type-properties 1 1) (record-type-uid 1 1) record-type-vtable
   (record-type? 1 1) (record? 1 1) (recv! 2 3) (recvfrom! 2 5) (redirect-port 2 2)
   (regexp-exec 2 4) regexp/basic regexp/extended regexp/icase regexp/newline regexp/notbol
   regexp/noteol (regexp? 1 1) (release-port-handle 1 1) (reload-module 1 1) (remainder 2 2)
   (remove-hook! 2 2) (rename-file 2 2) (repl-reader 1 2) (reset-hook! 1 1) (resolve-interface 1)
   (resolve-module 1) (resolve-r6rs-interface 1 1) (restore-signals 0 0)
   (restricted-vector-sort! 4 4) (reverse 1 1) (reverse! 1 2) (reverse-list->string 1 1)
   (rewinddir 1 1) (rmdir 1 1) (round 1 1) (round-ash 2 2) (round-quotient 2 2)
   (round-remainder 2 2) (round/ 2 2) rule (run-hook 1) (s16vector 0) (s16vector->list 1 1)
   (s16vector-length 1 1) (s16vector-ref 2 2) (s16vector-set! 3 3) (s16vector? 1 1) (s32vector 0)
   (s32vector->list 1 1) (s32vector-length 1 1) (s32vector-ref 2 2) (s32vector-set! 3 3)
   (s32vector? 1 1) (s64vector 0) (s64vector->list 1 1) (s64vector-length 1 1) (s64vector-ref 2 2)
   (s64vector-set! 3 3) (s64vector? 1 1) (s8vector 0) (s8vector->list 1 1) (s8vector-length 1 1)
   (s8vector-ref 2 2) (s8vector-set! 3 3) (s8vector? 1 1) (save-module-excursion 1 1)
   (scm-error 5 5) (search-path 2) (seed->random-state 1 1) (seek 3 3) (select 3 5)
   (self-evaluating? 1 1) (send 2 3) (sendfile 3 4) (sendto 3) (servent:aliases 1 1)
   (servent:name 1 1) (servent:port 1 1) (servent:proto 1 1) (set-autoloaded! 3 3) (set-car! 2 2)
   (set-cdr! 2 2) (set-current-dynamic-state 1 1) (set-current-error-port 1 1)
   (set-current-input-port 1 1) (set-current-module 1 1) (set-current-output-port 1 1)
   (set-exception-printer! 2 2) (set-module-binder! 2 2) (set-module-declarative?! 2 2)
   (set-module-duplicates-handlers! 2 2) (set-module-filename! 2 2)
   (set-module-inlinable-exports! 2 2) (set-module-kind! 2 2) (set-module-name! 2 2)
   (set-module-next-unique-id! 2 2) (set-module-obarray! 2 2) (set-module-observers! 2 2)
   (set-module-public-interface! 2 2) (set-module-submodule-binder! 2 2)
   (set-module-submodules! 2 2) (set-module-transformer! 2 2) (set-module-uses! 2 2)
   (set-module-version! 2 2) (set-object-properties! 2 2) (set-object-property! 3 3)
   (set-port-column! 2 2) (set-port-conversion-strategy! 2 2) (set-port-encoding! 2 2)
   (set-port-filename! 2 2) (set-port-line! 2 2) (set-port-revealed! 2 2)
   (set-procedure-minimum-arity! 4 4) (set-procedure-properties! 2 2) (set-procedure-property! 3 3)
   (set-program-arguments 1 1) (set-source-properties! 2 2) (set-source-property! 3 3)
   (set-struct-vtable-name! 2 2) (set-symbol-property! 3 3) (set-tm:gmtoff 2 2) (set-tm:hour 2 2)
   (set-tm:isdst 2 2) (set-tm:mday 2 2) (set-tm:min 2 2) (set-tm:mon 2 2) (set-tm:sec 2 2)
   (set-tm:wday 2 2) (set-tm:yday 2 2) (set-tm:year 2 2) (set-tm:zone 2 2) (setaffinity 2 2)
   (setegid 1 1) (setenv 2 2) (seteuid 1 1) (setgid 1 1) (setgr 0 1) (setgrent 0 0) (setgroups 1 1)
   (sethost 0 1) (sethostent 0) (sethostname 1 1) (setitimer 5 5) (setlocale 1 2) (setnet 0 1)
   (setnetent 0) (setpgid 2 2) (setpriority 3 3) (setproto 0 1) (setprotoent 0) (setpw 0 1)
   (setpwent 0 0) (setrlimit 3 3) (setserv 0 1) (setservent 0) (setsid 0 0) (setsockopt 4 4)
   (setter 1 1) (setuid 1 1) (setvbuf 2 3) (shared-array-increments 1 1) (shared-array-offset 1 1)
   (shared-array-root 1 1) (shutdown 2 2) (sigaction 1 4) signal-handlers (simple-exceptions 1 1)
   (simple-format 2) (sin 1 1) (sinh 1 1) (sleep 1 1) (sloppy-assoc 2 2) (sloppy-assq 2 2)
   (sloppy-assv 2 2) (sockaddr:addr 1 1) (sockaddr:fam 1 1) (sockaddr:flowinfo 1 1)
   (sockaddr:path 1 1) (sockaddr:port 1 1) (sockaddr:scopeid 1 1) (socket 3 3) (socketpair 3 3)
   (sort 2 2) (sort! 2 2) (sort-list 2 2) (sort-list! 2 2) (sorted? 2 2) (source-properties 1 1)
   (source-property 2 2) source-whash (sqrt 1 1) (stable-sort 2 2) (stable-sort! 2 2)
   (stack-id 1 1) (stack-length 1 1) (stack-ref 2 2) (stack? 1 1) standard-vtable-fields (stat 1 2)
   (stat:atime 1 1) (stat:atimensec 1 1) (stat:blksize 1 1) (stat:blocks 1 1) (stat:ctime 1 1)
   (stat:ctimensec 1 1) (stat:dev 1 1) (stat:gid 1 1) (stat:ino 1 1) (stat:mode 1 1)
   (stat:mtime 1 1) (stat:mtimensec 1 1) (stat:nlink 1 1) (stat:perms 1 1) (stat:rdev 1 1)
   (stat:size 1 1) (stat:type 1 1) (stat:uid 1 1) (status:exit-val 1 1) (status:stop-sig 1 1)
   (status:term-sig 1 1) (strerror 1 1) (strftime 2 2) (string 0) (string->char-set 1 2)
   (string->char-set! 2 2) (string->list 1 3) (string->number 1 2) (string->symbol 1 1)
   (string-any 2 4) (string-any-c-code 2 4) (string-append 0) (string-append/shared 0)
   (string-bytes-per-char 1 1) (string-capitalize 1 1) (string-capitalize! 1 1)
   (string-ci->symbol 1 1) (string-ci< 2 6) (string-ci<= 2 6) (string-ci<=? 0) (string-ci<> 2 6)
   (string-ci<? 0) (string-ci= 2 6) (string-ci=? 0) (string-ci> 2 6) (string-ci>= 2 6)
   (string-ci>=? 0) (string-ci>? 0) (string-compare 5 9) (string-compare-ci 5 9)
   (string-concatenate 1 1) (string-concatenate-reverse 1 3)
   (string-concatenate-reverse/shared 1 3) (string-concatenate/shared 1 1) (string-contains 2 6)
   (string-contains-ci 2 6) (string-copy 1 3) (string-copy! 3 5) (string-count 2 4)
   (string-delete 2 4) (string-downcase 1 3) (string-downcase! 1 3) (string-drop 2 2)
   (string-drop-right 2 2) (string-every 2 4) (string-every-c-code 2 4) (string-fill! 2 4)
   (string-filter 2 4) (string-fold 3 5) (string-fold-right 3 5) (string-for-each 2 4)
   (string-for-each-index 2 4) (string-hash 1 4) (string-hash-ci 1 4) (string-index 2 4)
   (string-index-right 2 4) (string-join 1 3) (string-length 1 1) (string-map 2 4)
   (string-map! 2 4) (string-normalize-nfc 1 1) (string-normalize-nfd 1 1)
   (string-normalize-nfkc 1 1) (string-normalize-nfkd 1 1) (string-null? 1 1) (string-pad 2 5)
   (string-pad-right 2 5) (string-prefix-ci? 2 6) (string-prefix-length 2 6)
   (string-prefix-length-ci 2 6) (string-prefix? 2 6) (string-ref 2 2) (string-replace 2 6)
   (string-reverse 1 3) (string-reverse! 1 3) (string-rindex 2 4) (string-set! 3 3)
   (string-skip 2 4) (string-skip-right 2 4) (string-split 2 2) (string-suffix-ci? 2 6)
   (string-suffix-length 2 6) (string-suffix-length-ci 2 6) (string-suffix? 2 6)
   (string-tabulate 2 2) (string-take 2 2) (string-take-right 2 2) (string-titlecase 1 3)
   (string-titlecase! 1 3) (string-tokenize 1 4) (string-trim 1 4) (string-trim-both 1 4)
   (string-trim-right 1 4) (string-unfold 4 6) (string-unfold-right 4 6) (string-upcase 1 3)
   (string-upcase! 1 3) (string-utf8-length 1 1) (string-xcopy! 4 7) (string< 2 6) (string<= 2 6)
   (string<=? 0) (string<> 2 6) (string<? 0) (string= 2 6) (string=? 0) (string> 2 6)
   (string>= 2 6) (string>=? 0) (string>? 0) (string? 1 1) (strptime 2 2) (struct-layout 1 1)
   (struct-ref 2 2) (struct-ref/unboxed 2 2) (struct-set! 3 3) (struct-set!/unboxed 3 3)
   (struct-vtable 1 1) (struct-vtable-name 1 1) (struct-vtable? 1 1) (struct? 1 1) (substring 2 3)
   (substring-fill! 4 4) (substring-move! 5 5) (substring/copy 2 3) (substring/read-only 2 3)
   (substring/shared 2 3) (supports-source-properties? 1 1) (symbol 0) (symbol->keyword 1 1)
   (symbol->string 1 1) (symbol-append 0) (symbol-fref 1 1) (symbol-fset! 2 2) (symbol-hash 1 1)
   (symbol-interned? 1 1) (symbol-pref 1 1) (symbol-prefix-proc 1 1) (symbol-property 2 2)
   (symbol-property-remove! 2 2) (symbol-pset! 2 2) (symbol? 1 1) (symlink 2 2) (sync 0 0)
   (syntax->datum 1 1) (syntax-source 1 1) (syntax-violation 3 4) (system 0 1) (system* 0)
   (system-async-mark 1 2) (system-error-errno 1 1) (system-file-name-convention 0 0)
   t-680b775fb37a463-835-ea7466bacb65da2 t-680b775fb37a463-84a-dd4ca4dd94494c8 (tan 1 1) (tanh 1 1)
   (tcgetpgrp 1 1) (tcsetpgrp 2 2) (textdomain 0 1) the-eof-object the-root-module the-scm-module
   (throw 1) (thunk? 1 1) (times 0 0) (tm:gmtoff 1 1) (tm:hour 1 1) (tm:isdst 1 1) (tm:mday 1 1)
   (tm:min 1 1) (tm:mon 1 1) (tm:sec 1 1) (tm:wday 1 1) (tm:yday 1 1) (tm:year 1 1) (tm:zone 1 1)
   (tmpfile 0 0) (tmpnam 0 0) (tms:clock 1 1) (tms:cstime 1 1) (tms:cutime 1 1) (tms:stime 1 1)
   (tms:utime 1 1) (transpose-array 1) (truncate 1 1) (truncate-file 1 2) (truncate-quotient 2 2)
   (truncate-remainder 2 2) (truncate/ 2 2) (try-load-module 2 2) (try-module-autoload 1 2)
   (ttyname 1 1) (typed-array? 2 2) (tzset 0 0) (u16vector 0) (u16vector->list 1 1)
   (u16vector-length 1 1) (u16vector-ref 2 2) (u16vector-set! 3 3) (u16vector? 1 1) (u32vector 0)
   (u32vector->list 1 1) (u32vector-length 1 1) (u32vector-ref 2 2) (u32vector-set! 3 3)
   (u32vector? 1 1) (u64vector 0) (u64vector->list 1 1) (u64vector-length 1 1) (u64vector-ref 2 2)
   (u64vector-set! 3 3) (u64vector? 1 1) (u8vector 0) (u8vector->list 1 1) (u8vector-length 1 1)
   (u8vector-ref 2 2) (u8vector-set! 3 3) (u8vector? 1 1) (ucs-range->char-set 2 4)
   (ucs-range->char-set! 4 4) (umask 0 1) (uname 0 0) (unmemoize-expression 1 1) (unread-char 1 2)
   (unread-string 2 2) (unsetenv 1 1) (unspecified? 1 1) (use-srfis 1 1) user-modules-declarative?
   using-readline? (usleep 1 1) (utime 1 6) (utsname:machine 1 1) (utsname:nodename 1 1)
   (utsname:release 1 1) (utsname:sysname 1 1) (utsname:version 1 1) (values 0)
   (variable-bound? 1 1) (variable-ref 1 1) (variable-set! 2 2) (variable-unset! 1 1)
   (variable? 1 1) (vector 0) (vector->list 1 1) (vector-copy 1 3) (vector-copy! 3 5)
   (vector-fill! 2 4) (vector-length 1 1) (vector-move-left! 5 5) (vector-move-right! 5 5)
   (vector-ref 2 2) (vector-set! 3 3) (vector? 1 1) (version 0 0) (version-matches? 2 2)
   vtable-index-layout vtable-index-printer vtable-offset-user (waitpid 1 2) (warn 0)
   (weak-key-hash-table? 1 1) (weak-value-hash-table? 1 1) (with-continuation-barrier 1 1)
   (with-dynamic-state 2 2) (with-error-to-file 2) (with-error-to-port 2 2)
   (with-error-to-string 1 1) (with-exception-handler 2) (with-fluid* 3 3) (with-fluids* 3 3)
   (with-input-from-file 2) (with-input-from-port 2 2) (with-input-from-string 2 2)
   (with-output-to-file 2) (with-output-to-port 2 2) (with-output-to-string 1 1)
   (with-throw-handler 3 3) (write 1 2) (write-char 1 2) (xsubstring 2 5) (zero? 1 1))
  (unknown-macros *unspecified* ... => @ @@ _ add-to-load-path and begin begin-deprecated case
   case-lambda case-lambda* cond cond-expand current-filename current-source-location debug-set!
   define define* define-inlinable define-library define-macro define-module define-once
   define-option-interface define-private define-public define-syntax define-syntax-parameter
   define-syntax-rule define-values defmacro defmacro-public delay do else eval-when export export!
   export-syntax false-if-exception identifier-syntax if import include include-ci
   include-from-path include-library-declarations lambda lambda* let let* let-syntax letrec letrec*
   letrec-syntax library load or parameterize print-set! quasiquote quasisyntax quote quote-syntax
   re-export re-export-syntax read-set! require-extension set! start-stack syntax syntax-case
   syntax-error syntax-parameterize syntax-rules unless unquote unquote-splicing unsyntax
   unsyntax-splicing use-modules when while with-ellipsis with-fluids with-syntax))

(library (ice-9 and-let-star)
  (unknown-macros and-let*))

(library (ice-9 atomic)
  (unknown (atomic-box-compare-and-swap! 3 3) (atomic-box-ref 1 1) (atomic-box-set! 2 2)
   (atomic-box-swap! 2 2) (atomic-box? 1 1) (make-atomic-box 1 1)))

(library (ice-9 binary-ports)
  (unknown (call-with-input-bytevector 2 2) (call-with-output-bytevector 1 1) (eof-object 0 0)
   (get-bytevector-all 1 1) (get-bytevector-n 2 2) (get-bytevector-n! 4 4)
   (get-bytevector-some 1 1) (get-bytevector-some! 4 4) (get-string-n! 4 4) (get-u8 1 1)
   (lookahead-u8 1 1) (make-custom-binary-input-port 5 5)
   (make-custom-binary-input/output-port 6 6) (make-custom-binary-output-port 5 5)
   (open-bytevector-input-port 1 2) (open-bytevector-output-port 0 1) (put-bytevector 2 4)
   (put-u8 2 2) (unget-bytevector 2 4)))

(library (ice-9 calling)
  (unknown-macros let-with-configuration-getter-and-setter with-configuration-getter-and-setter
   with-delegating-configuration-getter-and-setter with-delegating-getter-and-setter
   with-excursion-function with-excursion-getter-and-setter with-getter with-getter-and-setter))

(library (ice-9 command-line)
  (unknown *GPLv3+* *LGPLv3+* (compile-shell-switches 1 2) (emit-bug-reporting-address 2)
   (version-etc 2)))

(library (ice-9 common-list)
  (unknown (adjoin 2 2) (and? 0) (butlast 2 2) (count-if 2 2) (delete-if! 2 2) (delete-if-not! 2 2)
   (every 2) (find-if 2 2) (has-duplicates? 1 1) (intersection 2 2) (member-if 2 2) (notany 1)
   (notevery 1) (or? 0) (pick 2 2) (pick-mappings 2 2) (reduce 2 2) (reduce-init 3 3)
   (remove-if 2 2) (remove-if-not 2 2) (set-difference 2 2) (some 2) (union 2 2) (uniq 1 1)))

(library (ice-9 control)
  (unknown (abort 0) (abort-to-prompt 1) (call-with-escape-continuation 1 1) (call-with-prompt 3 3)
   (call/ec 1 1) default-prompt-tag (make-prompt-tag 0 1) (reset* 1 1) (shift* 1 1)
   (suspendable-continuation? 1 1))
  (unknown-macros % let-escape-continuation let/ec reset shift))

(library (ice-9 copy-tree)
  (unknown (copy-tree 1 1)))

(library (ice-9 curried-definitions)
  (unknown-macros define define* define*-public define-public))

(library (ice-9 documentation)
  (unknown documentation-files (file-commentary 1) (object-documentation 1 1)
   (search-documentation-files 1)))

(library (ice-9 eval-string)
  (unknown (eval-string 1)))

(library (ice-9 exceptions)
  (unknown &assertion-failure &error &exception &external-error &implementation-restriction
   &irritants &lexical &message &non-continuable &origin &programming-error &quit-exception &syntax
   &undefined-variable &warning (assertion-failure? 1 1) (error? 1 1) (exception-accessor 2 2)
   (exception-args 1 1) (exception-irritants 1 1) (exception-kind 1 1) (exception-message 1 1)
   (exception-origin 1 1) (exception-predicate 1 1) (exception-type? 1 1)
   (exception-with-irritants? 1 1) (exception-with-message? 1 1) (exception-with-origin? 1 1)
   (exception? 1 1) (external-error? 1 1) (implementation-restriction-error? 1 1)
   (lexical-error? 1 1) (make-assertion-failure 0 0) (make-error 0 0) (make-exception 0)
   (make-exception-type 3 3) (make-exception-with-irritants 1 1) (make-exception-with-message 1 1)
   (make-exception-with-origin 1 1) (make-external-error 0 0)
   (make-implementation-restriction-error 0 0) (make-lexical-error 0 0)
   (make-non-continuable-error 0 0) (make-programming-error 0 0) (make-quit-exception 1 1)
   (make-syntax-error 2 2) (make-undefined-variable-error 0 0) (make-warning 0 0)
   (non-continuable-error? 1 1) (programming-error? 1 1) (quit-exception? 1 1)
   (raise-continuable 1 1) (raise-exception 1) (simple-exceptions 1 1) (syntax-error-form 1 1)
   (syntax-error-subform 1 1) (syntax-error? 1 1) (undefined-variable-error? 1 1) (warning? 1 1)
   (with-exception-handler 2))
  (unknown-macros define-exception-type guard))

(library (ice-9 expect)
  (unknown expect-char-proc expect-eof-proc expect-port (expect-regexec 3 3) (expect-select 2 2)
   expect-strings-compile-flags expect-strings-exec-flags expect-timeout expect-timeout-proc)
  (unknown-macros expect expect-strings))

(library (ice-9 format)
  (unknown (format 2)))

(library (ice-9 ftw)
  (unknown (file-system-fold 8 9) (file-system-tree 1 3) (ftw 2) (nftw 2) (scandir 1 3)))

(library (ice-9 futures)
  (unknown (make-future 1 1) (touch 1 1))
  (unknown-macros future future?))

(library (ice-9 getopt-long)
  (unknown (getopt-long 2) (option-ref 3 3)))

(library (ice-9 hash-table)
  (unknown (alist->hash-table 1 1) (alist->hashq-table 1 1) (alist->hashv-table 1 1)
   (alist->hashx-table 3 3)))

(library (ice-9 history)
  (unknown (clear-value-history! 0 0) (disable-value-history! 0 0) (enable-value-history! 0 0)
   (value-history-enabled? 0 0)))

(library (ice-9 i18n)
  (unknown %global-locale (%locale-dump 1 1) (char-locale-ci<? 2 3) (char-locale-ci=? 2 3)
   (char-locale-ci>? 2 3) (char-locale-downcase 1 2) (char-locale-titlecase 1 2)
   (char-locale-upcase 1 2) (char-locale<? 2 3) (char-locale>? 2 3) (locale-am-string 0)
   (locale-currency-symbol 1) (locale-currency-symbol-precedes-negative? 1)
   (locale-currency-symbol-precedes-positive? 1) (locale-date+time-format 0) (locale-date-format 0)
   (locale-day 1) (locale-day-short 1) (locale-decimal-point 0) (locale-digit-grouping 0)
   (locale-encoding 0) (locale-era 0) (locale-era-date+time-format 0) (locale-era-date-format 0)
   (locale-era-time-format 0) (locale-era-year 0) (locale-monetary-decimal-point 0)
   (locale-monetary-fractional-digits 1) (locale-monetary-grouping 0)
   (locale-monetary-negative-sign 0) (locale-monetary-positive-sign 0)
   (locale-monetary-thousands-separator 0) (locale-month 1) (locale-month-short 1)
   (locale-negative-separated-by-space? 1) (locale-negative-sign-position 1) (locale-no-regexp 0)
   (locale-pm-string 0) (locale-positive-separated-by-space? 1) (locale-positive-sign-position 1)
   (locale-string->inexact 1 2) (locale-string->integer 1 3) (locale-thousands-separator 0)
   (locale-time+am/pm-format 0) (locale-time-format 0) (locale-yes-regexp 0) (locale? 1 1)
   (make-locale 2 3) (monetary-amount->locale-string 2 3) (number->locale-string 1 3)
   (string-locale-ci<? 2 3) (string-locale-ci=? 2 3) (string-locale-ci>? 2 3)
   (string-locale-downcase 1 2) (string-locale-titlecase 1 2) (string-locale-upcase 1 2)
   (string-locale<? 2 3) (string-locale>? 2 3)))

(library (ice-9 iconv)
  (unknown (bytevector->string 2 3) (call-with-encoded-output-string 2 3) (string->bytevector 2 3)))

(library (ice-9 list)
  (unknown (rassoc 2) (rassq 2 2) (rassv 2 2)))

(library (ice-9 local-eval)
  (unknown (local-compile 2) (local-eval 2 2))
  (unknown-macros the-environment))

(library (ice-9 match)
  (unknown-macros match match-lambda match-lambda* match-let match-let* match-letrec))

(library (ice-9 optargs)
  (unknown-macros define* define*-public defmacro* defmacro*-public lambda* let-keywords
   let-keywords* let-optional let-optional*))

(library (ice-9 peg)
  (unknown (compile-peg-pattern 2 2) (context-flatten 2 2) (keyword-flatten 2 2)
   (match-pattern 2 2) (peg:end 1 1) (peg:start 1 1) (peg:string 1 1) (peg:substring 1 1)
   (peg:tree 1 1))
  (unknown-macros define-peg-pattern define-peg-string-patterns peg-record? search-for-pattern))

(library (ice-9 poll)
  (unknown POLLERR POLLHUP POLLIN POLLNVAL POLLOUT POLLPRI POLLRDHUP (make-empty-poll-set 0 1)
   (poll 1 2) (poll-set-add! 3 3) (poll-set-events 2 2) (poll-set-find-port 2 2)
   (poll-set-port 2 2) (poll-set-remove! 2 2) (poll-set-revents 2 2) (set-poll-set-events! 3 3)
   (set-poll-set-revents! 3 3))
  (unknown-macros poll-set-nfds poll-set?))

(library (ice-9 popen)
  (unknown (close-pipe 1 1) (open-input-output-pipe 1 1) (open-input-pipe 1 1)
   (open-output-pipe 1 1) (open-pipe 2 2) (open-pipe* 2) (pipeline 1 1) port/pid-table))

(library (ice-9 ports)
  (unknown (%make-void-port 1 1) (%port-property 2 2) (%set-port-property! 3 3) *null-device*
   OPEN_BOTH OPEN_READ OPEN_WRITE SEEK_CUR SEEK_END SEEK_SET (adjust-port-revealed! 2 2)
   (call-with-input-file 2) (call-with-input-string 2 2) (call-with-output-file 2)
   (call-with-output-string 1 1) (call-with-port 2 2) (char-ready? 0 1) (close-input-port 1 1)
   (close-output-port 1 1) (close-port 1 1) current-error-port current-input-port
   (current-load-port 0 0) current-output-port current-warning-port (drain-input 1 1) (dup 1 2)
   (dup->fdes 1 2) (dup->inport 1 2) (dup->outport 1 2) (dup->port 2 3) (dup2 2 2)
   (duplicate-port 2 2) (eof-object? 1 1) (fdes->inport 1 1) (fdes->outport 1 1) (fdes->ports 1 1)
   (fdopen 2 2) (file-port? 1 1) (file-position 1 1) (file-set-position 2 3) (fileno 1 1)
   (flush-all-ports 0 0) (force-output 0 1) (ftell 1 1) (inherit-print-state 2 2) (input-port? 1 1)
   (isatty? 1 1) (move->fdes 2 2) (open-file 2) (open-input-file 1) (open-io-file 1 1)
   (open-output-file 1) (output-port? 1 1) (peek-char 0 1) (port->fdes 1 1) (port-closed? 1 1)
   (port-column 1 1) (port-conversion-strategy 1 1) (port-encoding 1 1) (port-filename 1 1)
   (port-for-each 1 1) (port-line 1 1) (port-mode 1 1) (port-revealed 1 1) (port? 1 1)
   (primitive-move->fdes 2 2) (read-char 0 1) (redirect-port 2 2) (release-port-handle 1 1)
   (seek 3 3) (set-current-error-port 1 1) (set-current-input-port 1 1)
   (set-current-output-port 1 1) (set-port-column! 2 2) (set-port-conversion-strategy! 2 2)
   (set-port-encoding! 2 2) (set-port-filename! 2 2) (set-port-line! 2 2) (set-port-revealed! 2 2)
   (setvbuf 2 3) the-eof-object (truncate-file 1 2) (unread-char 1 2) (unread-string 2 2)
   (with-error-to-file 2) (with-error-to-port 2 2) (with-error-to-string 1 1)
   (with-input-from-file 2) (with-input-from-port 2 2) (with-input-from-string 2 2)
   (with-output-to-file 2) (with-output-to-port 2 2) (with-output-to-string 1 1)))

(library (ice-9 pretty-print)
  (unknown (pretty-print 1) (truncated-print 1)))

(library (ice-9 q)
  (unknown (deq! 1 1) (enq! 2 2) (make-q 0 0) (q-empty-check 1 1) (q-empty? 1 1) (q-front 1 1)
   (q-length 1 1) (q-pop! 1 1) (q-push! 2 2) (q-rear 1 1) (q-remove! 2 2) (q? 1 1) (sync-q! 1 1)))

(library (ice-9 rdelim)
  (unknown (%read-delimited! 3 6) (%read-line 0 1) (read-delimited 1 3) (read-delimited! 2 6)
   (read-line 0 2) (read-line! 1 2) (read-string 0 2) (read-string! 1 4) (write-line 1 2)))

(library (ice-9 receive)
  (unknown-macros receive))

(library (ice-9 regex)
  (unknown (fold-matches 4 5) (list-matches 2 3) (match:count 1 1) (match:end 1 2)
   (match:prefix 1 1) (match:start 1 2) (match:string 1 1) (match:substring 1 2) (match:suffix 1 1)
   (regexp-match? 1 1) (regexp-quote 1 1) (regexp-substitute 2) (regexp-substitute/global 3)
   (string-match 2)))

(library (ice-9 rw)
  (unknown (read-string!/partial 1 4) (write-string/partial 1 4)))

(library (ice-9 sandbox)
  (unknown alist-bindings all-pure-and-impure-bindings all-pure-bindings array-bindings
   bit-bindings bitvector-bindings (call-with-allocation-limit 3 3)
   (call-with-time-and-allocation-limits 3 3) (call-with-time-limit 3 3) char-bindings
   char-set-bindings clock-bindings core-bindings error-bindings (eval-in-sandbox 1) fluid-bindings
   hash-bindings iteration-bindings keyword-bindings list-bindings macro-bindings
   (make-sandbox-module 1 1) mutating-alist-bindings mutating-array-bindings
   mutating-bitvector-bindings mutating-fluid-bindings mutating-hash-bindings
   mutating-list-bindings mutating-pair-bindings mutating-sort-bindings mutating-srfi-4-bindings
   mutating-string-bindings mutating-variable-bindings mutating-vector-bindings nil-bindings
   number-bindings pair-bindings predicate-bindings procedure-bindings promise-bindings
   prompt-bindings regexp-bindings sort-bindings srfi-4-bindings string-bindings symbol-bindings
   unspecified-bindings variable-bindings vector-bindings version-bindings))

(library (ice-9 save-stack)
  (unknown (save-stack 0) stack-saved? the-last-stack))

(library (ice-9 session)
  (unknown (add-name-help-handler! 1 1) (add-value-help-handler! 1 1) (apropos 1)
   (apropos-fold 4 4) (apropos-fold-accessible 1 1) (apropos-fold-all 2 2)
   (apropos-fold-exported 2 2) apropos-hook (apropos-internal 1 1) (arity 1 1)
   (module-commentary 1 1) (procedure-arguments 1 1) (remove-name-help-handler! 1 1)
   (remove-value-help-handler! 1 1) (source 1 1))
  (unknown-macros help))

(library (ice-9 streams)
  (unknown (list->stream 1 1) (make-stream 2 2) (port->stream 2 2) (stream->list 1 2)
   (stream->list&length 1 1) (stream->reversed-list 1 1) (stream->reversed-list&length 1 1)
   (stream->vector 1 1) (stream-car 1 1) (stream-cdr 1 1) (stream-fold 3) (stream-for-each 2)
   (stream-map 2) (stream-null? 1 1) (vector->stream 1 1)))

(library (ice-9 string-fun)
  (unknown (has-trailing-newline? 1 1) (sans-final-newline 1 1) (sans-leading-whitespace 1 1)
   (sans-surrounding-whitespace 1 1) (sans-trailing-whitespace 1 1)
   (separate-fields-after-char 3 3) (separate-fields-before-char 3 3)
   (separate-fields-discarding-char 3 3) (split-after-char 3 3) (split-after-char-last 3 3)
   (split-after-predicate 3 3) (split-before-char 3 3) (split-before-char-last 3 3)
   (split-before-predicate 3 3) (split-discarding-char 3 3) (split-discarding-char-last 3 3)
   (split-discarding-predicate 3 3) (string-prefix-predicate 1 1) (string-prefix=? 2 2)
   (string-replace-substring 3 3)))

(library (ice-9 suspendable-ports)
  (unknown current-read-waiter current-write-waiter (install-suspendable-ports! 0 0)
   (uninstall-suspendable-ports! 0 0)))

(library (ice-9 textual-ports)
  (unknown (get-char 1 1) (get-line 1 1) (get-string-all 1 1) (get-string-n 2 2)
   (get-string-n! 4 4) (lookahead-char 1 1) (put-char 2 2) (put-string 2 4) (unget-char 2 2)
   (unget-string 2 4)))

(library (ice-9 threads)
  (unknown (%thread-handler 1) (all-threads 0 0) (broadcast-condition-variable 1 1)
   (call-with-new-thread 1 2) (cancel-thread 1) (condition-variable? 1 1)
   (current-processor-count 0 0) (current-thread 0 0) (join-thread 1 3) (lock-mutex 1 2)
   (make-condition-variable 0 0) (make-mutex 0 1) (make-recursive-mutex 0 0) (mutex-level 1 1)
   (mutex-locked? 1 1) (mutex-owner 1 1) (mutex? 1 1) (n-for-each-par-map 3) (n-par-for-each 2)
   (n-par-map 2) (par-for-each 1) (par-map 1) (signal-condition-variable 1 1) (thread-exited? 1 1)
   (thread? 1 1) (total-processor-count 0 0) (try-mutex 1 1) (unlock-mutex 1 1)
   (wait-condition-variable 2 3) (yield 0 0))
  (unknown-macros begin-thread letpar make-thread monitor parallel with-mutex))

(library (ice-9 time)
  (unknown-macros time))

(library (ice-9 unicode)
  (unknown (char->formal-name 1 1) (formal-name->char 1 1)))

(library (ice-9 vlist)
  (unknown (alist->vhash 1 2) block-growth-factor (list->vlist 1 1) (vhash-assoc 2 4)
   (vhash-assq 2 2) (vhash-assv 2 2) (vhash-cons 3 4) (vhash-consq 3 3) (vhash-consv 3 3)
   (vhash-delete 2 4) (vhash-delq 2 2) (vhash-delv 2 2) (vhash-fold 3 3) (vhash-fold* 4 6)
   (vhash-fold-right 3 3) (vhash-foldq* 4 4) (vhash-foldv* 4 4) (vhash? 1 1) (vlist->list 1 1)
   (vlist-append 0) (vlist-cons 2 2) (vlist-delete 2 3) (vlist-drop 2 2) (vlist-filter 2 2)
   (vlist-fold 3 3) (vlist-fold-right 3 3) (vlist-for-each 2 2) (vlist-head 1 1) (vlist-length 1 1)
   (vlist-map 2 2) vlist-null (vlist-null? 1 1) (vlist-ref 2 2) (vlist-reverse 1 1)
   (vlist-tail 1 1) (vlist-take 2 2) (vlist-unfold 4 5) (vlist-unfold-right 4 5))
  (unknown-macros vlist?))

(library (ice-9 weak-vector)
  (unknown (list->weak-vector 1 1) (make-weak-vector 1 2) (weak-vector 0) (weak-vector-ref 2 2)
   (weak-vector-set! 3 3) (weak-vector? 1 1)))

(library (language tree-il)
  (unknown <abort> <call> <conditional> <const> <fix> <lambda-case> <lambda> <let-values> <let>
   <letrec> <lexical-ref> <lexical-set> <module-ref> <module-set> <primcall> <primitive-ref>
   <prompt> <seq> <toplevel-define> <toplevel-ref> <toplevel-set> <void> abort-args abort-src
   abort-tag abort-tail (abort? 1 1) call-args call-proc call-src (call? 1 1) conditional-alternate
   conditional-consequent conditional-src conditional-test (conditional? 1 1) const-exp const-src
   (const? 1 1) fix-body fix-gensyms fix-names fix-src fix-vals (fix? 1 1) lambda-body
   lambda-case-alternate lambda-case-body lambda-case-gensyms lambda-case-inits lambda-case-kw
   lambda-case-opt lambda-case-req lambda-case-rest lambda-case-src (lambda-case? 1 1) lambda-meta
   lambda-src (lambda? 1 1) let-body let-gensyms let-names let-src let-vals let-values-body
   let-values-exp let-values-src (let-values? 1 1) (let? 1 1) letrec-body letrec-gensyms
   letrec-in-order? letrec-names letrec-src letrec-vals (letrec? 1 1) lexical-ref-gensym
   lexical-ref-name lexical-ref-src (lexical-ref? 1 1) lexical-set-exp lexical-set-gensym
   lexical-set-name lexical-set-src (lexical-set? 1 1) (list->seq 2 2) (make-abort 4)
   (make-call 3 3) (make-conditional 4 4) (make-const 2 2) (make-fix 5) (make-lambda 3 3)
   (make-lambda-case 9 9) (make-let 5 5) (make-let-values 3) (make-letrec 6 6)
   (make-lexical-ref 3 3) (make-lexical-set 4 4) (make-module-ref 4 4) (make-module-set 5 5)
   (make-primcall 3 3) (make-primitive-ref 2 2) (make-prompt 5) (make-seq 3 3)
   (make-toplevel-define 4 4) (make-toplevel-ref 3 3) (make-toplevel-set 4 4) (make-void 1 1)
   module-ref-mod module-ref-name module-ref-public? module-ref-src (module-ref? 1 1)
   module-set-exp module-set-mod module-set-name module-set-public? module-set-src
   (module-set? 1 1) (parse-tree-il 1 1) (post-order 2 2) (pre-order 2 2) primcall-args
   primcall-name primcall-src (primcall? 1 1) primitive-ref-name primitive-ref-src
   (primitive-ref? 1 1) prompt-body prompt-escape-only? prompt-handler prompt-src prompt-tag
   (prompt? 1 1) seq-head seq-src seq-tail (seq? 1 1) toplevel-define-exp toplevel-define-mod
   toplevel-define-name toplevel-define-src (toplevel-define? 1 1) toplevel-ref-mod
   toplevel-ref-name toplevel-ref-src (toplevel-ref? 1 1) toplevel-set-exp toplevel-set-mod
   toplevel-set-name toplevel-set-src (toplevel-set? 1 1) (tree-il->scheme 1 3) (tree-il-fold 4 4)
   (tree-il-hash 1 1) tree-il-src (tree-il=? 2 2) (unparse-tree-il 1 1) void-src (void? 1 1))
  (unknown-macros make-tree-il-folder with-lexicals))

(library (oop goops)
  (unknown (%compute-applicable-methods 2 2) <accessor-method> <accessor> <applicable-struct-class>
   <applicable-struct-with-setter-class> <applicable-struct-with-setter> <applicable-struct>
   <applicable> <array> <atomic-box> <bitvector> <boolean> <bytevector> <char> <character-set>
   <class> <complex> <condition-variable> <directory> <dynamic-object> <dynamic-state>
   <extended-accessor> <extended-generic-with-setter> <extended-generic> <file-input-output-port>
   <file-input-port> <file-output-port> <file-port> <fluid> <foreign-slot> <foreign> <fraction>
   <frame> <generic-with-setter> <generic> <guardian> <hashtable> <hidden-slot> <hook>
   <input-output-port> <input-port> <integer> <keyword> <list> <macro> <method> <module> <mutex>
   <null> <number> <object> <opaque-slot> <output-port> <pair> <port> <primitive-generic>
   <procedure-class> <procedure> <promise> <protected-hidden-slot> <protected-opaque-slot>
   <protected-read-only-slot> <protected-slot> <random-state> <read-only-slot> <real>
   <redefinable-class> <regexp> <scm-slot> <slot> <string> <symbol> <syntax> <thread> <top>
   <unknown> <uvec> <vector> <vm-continuation> <vm> (accessor-method-slot-definition 1 1)
   add-method! allocate-instance apply-generic apply-method apply-methods change-class
   (class-direct-methods 1 1) (class-direct-slots 1 1) (class-direct-subclasses 1 1)
   (class-direct-supers 1 1) (class-methods 1 1) (class-name 1 1) (class-of 1 1)
   (class-precedence-list 1 1) class-redefinition (class-slot-definition 2 2) (class-slot-ref 2 2)
   (class-slot-set! 3 3) (class-slots 1 1) (class-subclasses 1 1) compute-applicable-methods
   compute-cpl compute-get-n-set compute-getter-method compute-setter-method compute-slots
   (compute-std-cpl 2 2) deep-clone (enable-primitive-generic! 0) (ensure-accessor 1 2)
   (ensure-generic 1 2) (ensure-metaclass 1 1) (ensure-metaclass-with-supers 1 1) find-method
   (generic-function-methods 1 1) (generic-function-name 1 1) (get-keyword 2 3) (goops-error 1)
   initialize (is-a? 2 2) make (make-accessor 0 1) (make-class 2) (make-extended-generic 1 2)
   (make-generic 0 1) make-instance max-fixnum method-formals (method-generic-function 1 1)
   method-more-specific? (method-procedure 1 1) method-source (method-specializers 1 1) min-fixnum
   no-applicable-method no-method no-next-method (primitive-generic-generic 1 1) shallow-clone
   (slot-bound? 2 2) (slot-definition-accessor 1 1) (slot-definition-allocation 1 1)
   (slot-definition-getter 1 1) (slot-definition-init-form 1 1) (slot-definition-init-keyword 1 1)
   (slot-definition-init-thunk 1 1) (slot-definition-init-value 1 1) (slot-definition-name 1 1)
   (slot-definition-options 1 1) (slot-definition-setter 1 1) (slot-exists? 2 2)
   (slot-init-function 2 2) slot-missing (slot-ref 2 2) (slot-set! 3 3) slot-unbound
   sort-applicable-methods update-instance-for-different-class)
  (unknown-macros class define-accessor define-class define-extended-generic
   define-extended-generics define-generic define-method instance? method standard-define-class))

(library (srfi srfi-1)
  (unknown (alist-cons 3 3) (alist-copy 1 1) (alist-delete 2 3) (alist-delete! 2 3) (any 2)
   (append 0) (append! 0) (append-map 2) (append-map! 2) (append-reverse 2 2) (append-reverse! 2 2)
   (assoc 2 3) (assq 2 2) (assv 2 2) (break 2 2) (break! 2 2) (caaaar 1 1) (caaadr 1 1) (caaar 1 1)
   (caadar 1 1) (caaddr 1 1) (caadr 1 1) (caar 1 1) (cadaar 1 1) (cadadr 1 1) (cadar 1 1)
   (caddar 1 1) (cadddr 1 1) (caddr 1 1) (cadr 1 1) (car 1 1) (car+cdr 1 1) (cdaaar 1 1)
   (cdaadr 1 1) (cdaar 1 1) (cdadar 1 1) (cdaddr 1 1) (cdadr 1 1) (cdar 1 1) (cddaar 1 1)
   (cddadr 1 1) (cddar 1 1) (cdddar 1 1) (cddddr 1 1) (cdddr 1 1) (cddr 1 1) (cdr 1 1)
   (circular-list 1) (circular-list? 1 1) (concatenate 1 1) (concatenate! 1 1) (cons 2 2) (cons* 1)
   (count 2) (delete 2 3) (delete! 2 3) (delete-duplicates 1 2) (delete-duplicates! 1 2)
   (dotted-list? 1 1) (drop 2 2) (drop-right 2 2) (drop-right! 2 2) (drop-while 2 2) (eighth 1 1)
   (every 2) (fifth 1 1) (filter 2 2) (filter! 2 2) (filter-map 2) (find 2 2) (find-tail 2 2)
   (first 1 1) (fold 3) (fold-right 3) (for-each 2) (fourth 1 1) (iota 1 3) (last 1 1)
   (last-pair 1 1) (length 1 1) (length+ 1 1) (list 0) (list-copy 1 1) (list-index 2)
   (list-ref 2 2) (list-tabulate 2 2) (list= 1) (lset-adjoin 2) (lset-diff+intersection 2)
   (lset-diff+intersection! 2) (lset-difference 2) (lset-difference! 2) (lset-intersection 2)
   (lset-intersection! 2) (lset-union 1) (lset-union! 1) (lset-xor 1) (lset-xor! 1) (lset<= 1)
   (lset= 1) (make-list 1 2) (map 2) (map! 2) (map-in-order 2) (member 2 3) (memq 2 2) (memv 2 2)
   (ninth 1 1) (not-pair? 1 1) (null-list? 1 1) (null? 1 1) (pair-fold 3) (pair-fold-right 3)
   (pair-for-each 2) (pair? 1 1) (partition 2 2) (partition! 2 2) (proper-list? 1 1) (reduce 3 3)
   (reduce-right 3 3) (remove 2 2) (remove! 2 2) (reverse 1 1) (reverse! 1 2) (second 1 1)
   (set-car! 2 2) (set-cdr! 2 2) (seventh 1 1) (sixth 1 1) (span 2 2) (span! 2 2) (split-at 2 2)
   (split-at! 2 2) (take 2 2) (take! 2 2) (take-right 2 2) (take-while 2 2) (take-while! 2 2)
   (tenth 1 1) (third 1 1) (unfold 4 5) (unfold-right 4 5) (unzip1 1 1) (unzip2 1 1) (unzip3 1 1)
   (unzip4 1 1) (unzip5 1 1) (xcons 2 2) (zip 1)))

(library (srfi srfi-11)
  (unknown-macros let*-values let-values))

(library (srfi srfi-111)
  (unknown-macros box box? set-box! unbox))

(library (srfi srfi-13)
  (unknown (list->string 1 1) (make-string 1 2) (reverse-list->string 1 1) (string 0)
   (string->list 1 3) (string-any 2 4) (string-append 0) (string-append/shared 0) (string-ci< 2 6)
   (string-ci<= 2 6) (string-ci<> 2 6) (string-ci= 2 6) (string-ci> 2 6) (string-ci>= 2 6)
   (string-compare 5 9) (string-compare-ci 5 9) (string-concatenate 1 1)
   (string-concatenate-reverse 1 3) (string-concatenate-reverse/shared 1 3)
   (string-concatenate/shared 1 1) (string-contains 2 6) (string-contains-ci 2 6) (string-copy 1 3)
   (string-copy! 3 5) (string-count 2 4) (string-delete 2 4) (string-downcase 1 3)
   (string-downcase! 1 3) (string-drop 2 2) (string-drop-right 2 2) (string-every 2 4)
   (string-fill! 2 4) (string-filter 2 4) (string-fold 3 5) (string-fold-right 3 5)
   (string-for-each 2 4) (string-for-each-index 2 4) (string-hash 1 4) (string-hash-ci 1 4)
   (string-index 2 4) (string-index-right 2 4) (string-join 1 3) (string-length 1 1)
   (string-map 2 4) (string-map! 2 4) (string-null? 1 1) (string-pad 2 5) (string-pad-right 2 5)
   (string-prefix-ci? 2 6) (string-prefix-length 2 6) (string-prefix-length-ci 2 6)
   (string-prefix? 2 6) (string-ref 2 2) (string-replace 2 6) (string-reverse 1 3)
   (string-reverse! 1 3) (string-set! 3 3) (string-skip 2 4) (string-skip-right 2 4)
   (string-suffix-ci? 2 6) (string-suffix-length 2 6) (string-suffix-length-ci 2 6)
   (string-suffix? 2 6) (string-tabulate 2 2) (string-take 2 2) (string-take-right 2 2)
   (string-titlecase 1 3) (string-titlecase! 1 3) (string-tokenize 1 4) (string-trim 1 4)
   (string-trim-both 1 4) (string-trim-right 1 4) (string-unfold 4 6) (string-unfold-right 4 6)
   (string-upcase 1 3) (string-upcase! 1 3) (string-xcopy! 4 7) (string< 2 6) (string<= 2 6)
   (string<> 2 6) (string= 2 6) (string> 2 6) (string>= 2 6) (string? 1 1) (substring/shared 2 3)
   (xsubstring 2 5)))

(library (srfi srfi-14)
  (unknown (->char-set 1 1) (char-set 0) (char-set->list 1 1) (char-set->string 1 1)
   (char-set-adjoin 1) (char-set-adjoin! 1) (char-set-any 2 2) (char-set-complement 1 1)
   (char-set-complement! 1 1) (char-set-contains? 2 2) (char-set-copy 1 1) (char-set-count 2 2)
   (char-set-cursor 1 1) (char-set-cursor-next 2 2) (char-set-delete 1) (char-set-delete! 1)
   (char-set-diff+intersection 1) (char-set-diff+intersection! 2) (char-set-difference 1)
   (char-set-difference! 1) (char-set-every 2 2) (char-set-filter 2 3) (char-set-filter! 3 3)
   (char-set-fold 3 3) (char-set-for-each 2 2) (char-set-hash 1 2) (char-set-intersection 0)
   (char-set-intersection! 1) (char-set-map 2 2) (char-set-ref 2 2) (char-set-size 1 1)
   (char-set-unfold 4 5) (char-set-unfold! 5 5) (char-set-union 0) (char-set-union! 1)
   (char-set-xor 0) (char-set-xor! 1) char-set:ascii char-set:blank char-set:digit char-set:empty
   char-set:full char-set:graphic char-set:hex-digit char-set:iso-control char-set:letter
   char-set:letter+digit char-set:lower-case char-set:printing char-set:punctuation char-set:symbol
   char-set:title-case char-set:upper-case char-set:whitespace (char-set<= 0) (char-set= 0)
   (char-set? 1 1) (end-of-char-set? 1 1) (list->char-set 1 2) (list->char-set! 2 2)
   (string->char-set 1 2) (string->char-set! 2 2) (ucs-range->char-set 2 4)
   (ucs-range->char-set! 4 4)))

(library (srfi srfi-16)
  (unknown-macros case-lambda))

(library (srfi srfi-17)
  (unknown caaaar caaadr caaar caadar caaddr caadr caar cadaar cadadr cadar caddar cadddr caddr
   cadr car cdaaar cdaadr cdaar cdadar cdaddr cdadr cdar cddaar cddadr cddar cdddar cddddr cdddr
   cddr cdr (getter-with-setter 2 2) setter string-ref vector-ref))

(library (srfi srfi-171)
  (unknown (bytevector-u8-transduce 3 4) (generator-transduce 3 4) (list-transduce 3 4)
   (port-transduce 3 5) (rany 1 1) (rcons 0 2) (rcount 0 2) (reverse-rcons 0 2) (revery 1 1)
   (string-transduce 3 4) (tadd-between 1 1) (tappend-map 1 1) (tconcatenate 1 1)
   (tdelete-duplicates 0 1) (tdelete-neighbor-duplicates 0 1) (tdrop 1 1) (tdrop-while 1 1)
   (tenumerate 0 1) (tfilter 1 1) (tfilter-map 1 1) (tflatten 1 1) (tlog 0 1) (tmap 1 1)
   (tpartition 1 1) (tremove 1 1) (treplace 1 1) (tsegment 1 1) (ttake 1 1) (ttake-while 1 2)
   (vector-transduce 3 4)))

(library (srfi srfi-18)
  (unknown (abandoned-mutex-exception? 1 1) (condition-variable-broadcast! 1 1)
   (condition-variable-signal! 1 1) (current-exception-handler 0 0) current-thread
   (current-time 0 0) (join-timeout-exception? 1 1) (make-condition-variable 0 1) (make-mutex 0 1)
   (make-thread 1 2) mutex (mutex-lock! 1 3) (mutex-state 1 1) (mutex-unlock! 1 3) (raise 1 1)
   (seconds->time 1 1) (terminated-thread-exception? 1 1) (thread-join! 1 3) (thread-sleep! 1 1)
   (thread-start! 1 1) (thread-terminate! 1 1) (thread-yield! 0 0) (time->seconds 1 1) (time? 1 1)
   (uncaught-exception-reason 1 1) (uncaught-exception? 1 1) (with-exception-handler 2))
  (unknown-macros condition-variable-name condition-variable-specific
   condition-variable-specific-set! condition-variable? mutex-name mutex-specific
   mutex-specific-set! mutex? thread-name thread-specific thread-specific-set! thread?))

(library (srfi srfi-19)
  (unknown (add-duration 2 2) (add-duration! 2 2) (copy-time 1 1) (current-date 0)
   (current-julian-day 0 0) (current-modified-julian-day 0 0) (current-time 0)
   (date->julian-day 1 1) (date->modified-julian-day 1 1) (date->string 1)
   (date->time-monotonic 1 1) (date->time-tai 1 1) (date->time-utc 1 1) (date-week-day 1 1)
   (date-week-number 2 2) (date-year-day 1 1) (julian-day->date 1) (julian-day->time-monotonic 1 1)
   (julian-day->time-tai 1 1) (julian-day->time-utc 1 1) (make-time 3 3)
   (modified-julian-day->date 1) (modified-julian-day->time-monotonic 1 1)
   (modified-julian-day->time-tai 1 1) (modified-julian-day->time-utc 1 1) (string->date 2 2)
   (subtract-duration 2 2) (subtract-duration! 2 2) (time-difference 2 2) (time-difference! 2 2)
   time-duration time-monotonic (time-monotonic->date 1) (time-monotonic->julian-day 1 1)
   (time-monotonic->modified-julian-day 1 1) (time-monotonic->time-tai 1 1)
   (time-monotonic->time-tai! 1 1) (time-monotonic->time-utc 1 1) (time-monotonic->time-utc! 1 1)
   time-process (time-resolution 0) time-tai (time-tai->date 1) (time-tai->julian-day 1 1)
   (time-tai->modified-julian-day 1 1) (time-tai->time-monotonic 1 1)
   (time-tai->time-monotonic! 1 1) (time-tai->time-utc 1 1) (time-tai->time-utc! 1 1) time-thread
   time-utc (time-utc->date 1 2) (time-utc->julian-day 1 1) (time-utc->modified-julian-day 1 1)
   (time-utc->time-monotonic 1 1) (time-utc->time-monotonic! 1 1) (time-utc->time-tai 1 1)
   (time-utc->time-tai! 1 1) (time<=? 2 2) (time<? 2 2) (time=? 2 2) (time>=? 2 2) (time>? 2 2))
  (unknown-macros date-day date-hour date-minute date-month date-nanosecond date-second date-year
   date-zone-offset date? make-date set-time-nanosecond! set-time-second! set-time-type!
   time-nanosecond time-second time-type time?))

(library (srfi srfi-2)
  (unknown-macros and-let*))

(library (srfi srfi-26)
  (unknown-macros cut cute))

(library (srfi srfi-27)
  (unknown default-random-source (make-random-source 0 0) (random-integer 1 1) (random-real 0 0)
   (random-source-make-integers 1 1) (random-source-make-reals 1 2)
   (random-source-pseudo-randomize! 3 3) (random-source-randomize! 1 1)
   (random-source-state-ref 1 1) (random-source-state-set! 2 2))
  (unknown-macros random-source?))

(library (srfi srfi-28)
  (unknown (format 1)))

(library (srfi srfi-31)
  (unknown-macros rec))

(library (srfi srfi-34)
  (unknown (raise 1) (with-exception-handler 2))
  (unknown-macros guard))

(library (srfi srfi-35)
  (unknown &condition &error &message &serious (condition-has-type? 2 2) (condition-message 1 1)
   (condition-ref 2 2) (condition-type? 1 1) (condition? 1 1) (error? 1 1) (extract-condition 2 2)
   (make-compound-condition 0) (make-condition 1) (make-condition-type 3 3)
   (message-condition? 1 1) (serious-condition? 1 1))
  (unknown-macros condition define-condition-type))

(library (srfi srfi-37)
  (unknown (args-fold 4))
  (unknown-macros option option-names option-optional-arg? option-processor option-required-arg?))

(library (srfi srfi-38)
  (unknown (read-with-shared-structure 0 1) (write-with-shared-structure 1 3)))

(library (srfi srfi-39)
  (unknown current-error-port current-input-port current-output-port (make-parameter 1 2)
   (with-parameters* 3 3))
  (unknown-macros parameterize))

(library (srfi srfi-4)
  (unknown (f32vector 0) (f32vector->list 1 1) (f32vector-length 1 1) (f32vector-ref 2 2)
   (f32vector-set! 3 3) (f32vector? 1 1) (f64vector 0) (f64vector->list 1 1) (f64vector-length 1 1)
   (f64vector-ref 2 2) (f64vector-set! 3 3) (f64vector? 1 1) (list->f32vector 1 1)
   (list->f64vector 1 1) (list->s16vector 1 1) (list->s32vector 1 1) (list->s64vector 1 1)
   (list->s8vector 1 1) (list->u16vector 1 1) (list->u32vector 1 1) (list->u64vector 1 1)
   (list->u8vector 1 1) (make-f32vector 1) (make-f64vector 1) (make-s16vector 1) (make-s32vector 1)
   (make-s64vector 1) (make-s8vector 1) (make-u16vector 1) (make-u32vector 1) (make-u64vector 1)
   (make-u8vector 1) (s16vector 0) (s16vector->list 1 1) (s16vector-length 1 1) (s16vector-ref 2 2)
   (s16vector-set! 3 3) (s16vector? 1 1) (s32vector 0) (s32vector->list 1 1) (s32vector-length 1 1)
   (s32vector-ref 2 2) (s32vector-set! 3 3) (s32vector? 1 1) (s64vector 0) (s64vector->list 1 1)
   (s64vector-length 1 1) (s64vector-ref 2 2) (s64vector-set! 3 3) (s64vector? 1 1) (s8vector 0)
   (s8vector->list 1 1) (s8vector-length 1 1) (s8vector-ref 2 2) (s8vector-set! 3 3)
   (s8vector? 1 1) (u16vector 0) (u16vector->list 1 1) (u16vector-length 1 1) (u16vector-ref 2 2)
   (u16vector-set! 3 3) (u16vector? 1 1) (u32vector 0) (u32vector->list 1 1) (u32vector-length 1 1)
   (u32vector-ref 2 2) (u32vector-set! 3 3) (u32vector? 1 1) (u64vector 0) (u64vector->list 1 1)
   (u64vector-length 1 1) (u64vector-ref 2 2) (u64vector-set! 3 3) (u64vector? 1 1) (u8vector 0)
   (u8vector->list 1 1) (u8vector-length 1 1) (u8vector-ref 2 2) (u8vector-set! 3 3)
   (u8vector? 1 1)))

(library (srfi srfi-4 gnu)
  (unknown (any->c32vector 1 1) (any->c64vector 1 1) (any->f32vector 1 1) (any->f64vector 1 1)
   (any->s16vector 1 1) (any->s32vector 1 1) (any->s64vector 1 1) (any->s8vector 1 1)
   (any->u16vector 1 1) (any->u32vector 1 1) (any->u64vector 1 1) (any->u8vector 1 1) (c32vector 0)
   (c32vector->list 1 1) (c32vector-copy 1 3) (c32vector-copy! 3 5) (c32vector-length 1 1)
   (c32vector-ref 2 2) (c32vector-set! 3 3) (c32vector? 1 1) (c64vector 0) (c64vector->list 1 1)
   (c64vector-copy 1 3) (c64vector-copy! 3 5) (c64vector-length 1 1) (c64vector-ref 2 2)
   (c64vector-set! 3 3) (c64vector? 1 1) (f32vector-copy 1 3) (f32vector-copy! 3 5)
   (f64vector-copy 1 3) (f64vector-copy! 3 5) (list->c32vector 1 1) (list->c64vector 1 1)
   (make-c32vector 1) (make-c64vector 1) (make-srfi-4-vector 2 3) (s16vector-copy 1 3)
   (s16vector-copy! 3 5) (s32vector-copy 1 3) (s32vector-copy! 3 5) (s64vector-copy 1 3)
   (s64vector-copy! 3 5) (s8vector-copy 1 3) (s8vector-copy! 3 5) (srfi-4-vector-type-size 1 1)
   (u16vector-copy 1 3) (u16vector-copy! 3 5) (u32vector-copy 1 3) (u32vector-copy! 3 5)
   (u64vector-copy 1 3) (u64vector-copy! 3 5) (u8vector-copy 1 3) (u8vector-copy! 3 5)))

(library (srfi srfi-41)
  (unknown (list->stream 1 1) (port->stream 0 1) (stream->list 1 2) (stream-append 0)
   (stream-car 1 1) (stream-cdr 1 1) (stream-concat 1 1) (stream-constant 0) (stream-drop 2 2)
   (stream-drop-while 2 2) (stream-filter 2 2) (stream-fold 3 3) (stream-for-each 2)
   (stream-from 1 2) (stream-iterate 2 2) (stream-length 1 1) (stream-map 2) stream-null
   (stream-null? 1 1) (stream-pair? 1 1) (stream-range 2 3) (stream-ref 2 2) (stream-reverse 1 1)
   (stream-scan 3 3) (stream-take 2 2) (stream-take-while 2 2) (stream-unfold 4 4)
   (stream-unfolds 2 2) (stream-zip 1) (stream? 1 1))
  (unknown-macros define-stream stream stream-cons stream-lambda stream-let stream-match stream-of))

(library (srfi srfi-42)
  (unknown (:-dispatch-ref 0 0) (:-dispatch-set! 1 1) (dispatch-union 2 2)
   (make-initial-:-dispatch 0 0))
  (unknown-macros : :char-range :dispatched :do :generator-proc :integers :let :list :parallel
   :port :range :real-range :string :until :vector :while any?-ec append-ec do-ec every?-ec
   first-ec fold-ec fold3-ec last-ec list-ec max-ec min-ec product-ec string-append-ec string-ec
   sum-ec vector-ec vector-of-length-ec))

(library (srfi srfi-43)
  (unknown (list->vector 1 3) (make-vector 1 2) (reverse-list->vector 1 3)
   (reverse-vector->list 1 3) (vector 0) (vector->list 1 3) (vector-any 1) (vector-append 0)
   (vector-binary-search 3 5) (vector-concatenate 1 1) (vector-copy 1 4) (vector-copy! 3 5)
   (vector-count 1) (vector-empty? 1 1) (vector-every 1) (vector-fill! 2 4) (vector-fold 2)
   (vector-fold-right 2) (vector-for-each 1) (vector-index 1) (vector-index-right 1)
   (vector-length 1 1) (vector-map 1) (vector-map! 1) (vector-ref 2 2) (vector-reverse! 1 3)
   (vector-reverse-copy 1 3) (vector-reverse-copy! 3 5) (vector-set! 3 3) (vector-skip 1)
   (vector-skip-right 1) (vector-swap! 3 3) (vector-unfold 2) (vector-unfold-right 2) (vector= 1)
   (vector? 1 1)))

(library (srfi srfi-45)
  (unknown (eager 1 1) (force 1 1))
  (unknown-macros delay lazy promise?))

(library (srfi srfi-6)
  (unknown (get-output-string 1 1) (open-input-string 1 1) (open-output-string 0 0)))

(library (srfi srfi-60)
  (unknown (any-bits-set? 2 2) (arithmetic-shift 2 2) (ash 2 2) (bit-count 1 1) (bit-field 3 3)
   (bit-set? 2 2) (bitwise-and 0) (bitwise-if 3 3) (bitwise-ior 0) (bitwise-merge 3 3)
   (bitwise-not 1 1) (bitwise-xor 0) (booleans->integer 0) (copy-bit 3 3) (copy-bit-field 4 4)
   (first-set-bit 1 1) (integer->list 1 2) (integer-length 1 1) (list->integer 1 1)
   (log2-binary-factors 1 1) (logand 0) (logbit? 2 2) (logcount 1 1) (logior 0) (logtest 2 2)
   (logxor 0) (reverse-bit-field 3 3) (rotate-bit-field 4 4)))

(library (srfi srfi-64)
  (unknown (test-apply 1) test-log-to-file (test-match-name 1 1) (test-on-bad-count-simple 3 3)
   (test-on-bad-end-name-simple 3 3) (test-on-final-simple 1 1) (test-on-group-begin-simple 3 3)
   (test-on-group-end-simple 1 1) (test-on-test-end-simple 1 1) (test-passed? 0)
   (test-read-eval-string 1 1) (test-result-clear 1 1) (test-result-kind 0)
   (test-result-remove 2 2) (test-result-set! 3 3) (test-runner-create 0 0) test-runner-current
   test-runner-factory (test-runner-get 0 0) (test-runner-group-path 1 1) (test-runner-null 0 0)
   (test-runner-reset 1 1) (test-runner-simple 0 0) (test-runner-test-name 1 1))
  (unknown-macros test-approximate test-assert test-begin test-end test-eq test-equal test-eqv
   test-error test-expect-fail test-group test-group-with-cleanup test-match-all test-match-any
   test-match-nth test-result-alist test-result-alist! test-result-ref test-runner-aux-value
   test-runner-aux-value! test-runner-fail-count test-runner-fail-count! test-runner-group-stack
   test-runner-group-stack! test-runner-on-bad-count test-runner-on-bad-count!
   test-runner-on-bad-end-name test-runner-on-bad-end-name! test-runner-on-final
   test-runner-on-final! test-runner-on-group-begin test-runner-on-group-begin!
   test-runner-on-group-end test-runner-on-group-end! test-runner-on-test-begin
   test-runner-on-test-begin! test-runner-on-test-end test-runner-on-test-end!
   test-runner-pass-count test-runner-pass-count! test-runner-skip-count test-runner-skip-count!
   test-runner-xfail-count test-runner-xfail-count! test-runner-xpass-count
   test-runner-xpass-count! test-runner? test-skip test-with-runner))

(library (srfi srfi-67)
  (unknown (</<=? 0 4) (</<? 0 4) (<=/<=? 0 4) (<=/<? 0 4) (<=? 0 3) (<? 0 3) (=? 0 3) (>/>=? 0 4)
   (>/>? 0 4) (>=/>=? 0 4) (>=/>? 0 4) (>=? 0 3) (>? 0 3) (boolean-compare 2 2) (chain<=? 1)
   (chain<? 1) (chain=? 1) (chain>=? 1) (chain>? 1) (char-compare 2 2) (char-compare-ci 2 2)
   (compare-by< 1 3) (compare-by<= 1 3) (compare-by=/< 2 4) (compare-by=/> 2 4) (compare-by> 1 3)
   (compare-by>= 1 3) (complex-compare 2 2) (debug-compare 1 1) (default-compare 2 2)
   (integer-compare 2 2) (kth-largest 3) (list-compare 2 6) (list-compare-as-vector 2 6)
   (max-compare 2) (min-compare 2) (not=? 0 3) (number-compare 2 2) (pair-compare 2 4)
   (pair-compare-car 1 1) (pair-compare-cdr 1 1) (pairwise-not=? 1) (rational-compare 2 2)
   (real-compare 2 2) (string-compare 2 2) (string-compare-ci 2 2) (symbol-compare 2 2)
   (vector-compare 2 5) (vector-compare-as-list 2 5))
  (unknown-macros cond-compare if-not=? if3 if<=? if<? if=? if>=? if>? refine-compare
   select-compare))

(library (srfi srfi-69)
  (unknown (alist->hash-table 1) (hash 1 2) (hash-by-identity 1 2) (hash-table->alist 1 1)
   (hash-table-copy 1 1) (hash-table-delete! 2 2) (hash-table-exists? 2 2) (hash-table-fold 3 3)
   (hash-table-keys 1 1) (hash-table-merge! 2 2) (hash-table-ref 2) (hash-table-ref/default 3 3)
   (hash-table-set! 3 3) (hash-table-size 1 1) (hash-table-update! 3)
   (hash-table-update!/default 4 4) (hash-table-values 1 1) (hash-table-walk 2 2)
   (make-hash-table 0) (string-ci-hash 1 4) (string-hash 1 4))
  (unknown-macros hash-table-equivalence-function hash-table-hash-function hash-table?))

(library (srfi srfi-71)
  (unknown (uncons 1 1) (unlist 1 1) (unvector 1 1))
  (unknown-macros let let* letrec values->list values->vector))

(library (srfi srfi-8)
  (unknown-macros receive))

(library (srfi srfi-9)
  (unknown-macros define-record-type))

(library (srfi srfi-9 gnu)
  (unknown (set-record-type-printer! 2 2))
  (unknown-macros define-immutable-record-type set-field set-fields))

(library (srfi srfi-98)
  (unknown (get-environment-variable 1 1) (get-environment-variables 0 0)))

(library (statprof)
  (unknown (gcprof 1) (statprof 1) (statprof-accumulated-time 0 1) (statprof-active? 0 0)
   (statprof-call-data->stats 1 1) (statprof-call-data-calls 1 1)
   (statprof-call-data-cum-samples 1 1) (statprof-call-data-name 1 1)
   (statprof-call-data-self-samples 1 1) (statprof-display 0) (statprof-display-anomalies 0 1)
   (statprof-fetch-call-tree 0) (statprof-fetch-stacks 0 1) (statprof-fold-call-data 2 3)
   (statprof-proc-call-data 1 2) (statprof-reset 3 4) (statprof-sample-count 0 1)
   (statprof-start 0 1) (statprof-stats-cum-secs-per-call 1 1)
   (statprof-stats-self-secs-per-call 1 1) (statprof-stop 0 1))
  (unknown-macros statprof-stats-%-time-in-proc statprof-stats-calls
   statprof-stats-cum-secs-in-proc statprof-stats-proc-name statprof-stats-proc-source
   statprof-stats-self-secs-in-proc))

(library (sxml fold)
  (unknown (fold-layout 5 5) (fold-values 2) (foldt 3 3) (foldts 5 5) (foldts* 5 5)
   (foldts*-values 4)))

(library (sxml match)
  (unknown-macros sxml-match sxml-match-let sxml-match-let*))

(library (sxml simple)
  (unknown (sxml->string 1 1) (sxml->xml 1 2) (xml->sxml 0)))

(library (sxml transform)
  (unknown (SRV:send-reply 0) (foldts 5 5) (post-order 2 2) (pre-post-order 2 2)
   (replace-range 3 3)))

(library (sxml xpath)
  (unknown (filter 1 1) (map-union 2 2) (node-closure 1 1) (node-eq? 1 1) (node-equal? 1 1)
   (node-join 0) (node-or 0) (node-parent 1 1) (node-pos 1 1) (node-reduce 0) (node-reverse 1 1)
   (node-self 1 1) (node-trace 1 1) (node-typeof? 1 1) (nodeset? 1 1) (select-kids 1 1)
   (sxpath 1 1) (take-after 1 1) (take-until 1 1)))

(library (system base compile)
  (unknown (compile 1) (compile-and-load 1) (compile-file 1) (compiled-file-name 1 1)
   (compute-compiler 5 5) (decompile 1) default-optimization-level default-warning-level
   (read-and-compile 1)))

(library (system base language)
  (unknown *current-language* current-language (default-environment 1 1)
   (invalidate-compilation-cache! 0 0) language-analyzer language-compiler-chooser
   language-compilers language-decompilers language-evaluator language-for-humans? language-joiner
   language-lowerer language-make-default-environment language-name language-parser
   language-printer language-reader language-title (language? 1 1) (lookup-compilation-order 2 2)
   (lookup-decompilation-order 2 2) (lookup-language 1 1) (make-language 0))
  (unknown-macros define-language))

(library (system base pmatch)
  (unknown-macros pmatch))

(library (system base target)
  (unknown (target-cpu 0 0) (target-endianness 0 0) (target-fixnum? 1 1) (target-max-size-t 0 0)
   (target-max-size-t/scm 0 0) (target-max-vector-length 0 0) (target-most-negative-fixnum 0 0)
   (target-most-positive-fixnum 0 0) (target-os 0 0) (target-type 0 0) (target-vendor 0 0)
   (target-word-size 0 0) (with-native-target 1 1) (with-target 2 2)))

(library (system foreign)
  (unknown %null-pointer (alignof 1 1) (bytevector->pointer 1 2) complex-double complex-float
   (dereference-pointer 1 1) double float int int16 int32 int64 int8 intptr_t long
   (make-c-struct 2 2) (make-pointer 1 2) (null-pointer? 1 1) (parse-c-struct 2 2)
   (pointer->bytevector 2 4) (pointer->procedure 3) (pointer->scm 1 1) (pointer->string 1 3)
   (pointer-address 1 1) (pointer? 1 1) (procedure->pointer 3 3) ptrdiff_t (scm->pointer 1 1)
   (set-pointer-finalizer! 2 2) short size_t (sizeof 1 1) ssize_t (string->pointer 1 2) uint16
   uint32 uint64 uint8 uintptr_t unsigned-int unsigned-long unsigned-short void)
  (unknown-macros define-wrapped-pointer-type))

(library (system foreign-library)
  (unknown (foreign-library-function 2) (foreign-library-pointer 2 2) guile-extensions-path
   guile-system-extensions-path (lib->cyg 1 1) (load-foreign-library 0) ltdl-library-path)
  (unknown-macros foreign-library?))

(library (system foreign-object)
  (unknown (make-foreign-object-type 2))
  (unknown-macros define-foreign-object-type))

(library (system repl common)
  (unknown *copying* *version* *warranty* (->string 1 1) <repl> (make-repl 1 2) (puts 1 1)
   (repl-compile 2 2) repl-debug (repl-default-option-set! 2 2) (repl-default-prompt-set! 1 1)
   (repl-eval 2 2) (repl-expand 2) repl-gc-stats repl-language (repl-optimize 2)
   (repl-optimize-cps 2 2) (repl-option-ref 2 2) (repl-option-set! 3 3) repl-options
   (repl-parse 2 2) (repl-prepare-eval-thunk 2 2) (repl-print 2 2) (repl-prompt 1 1)
   (repl-read 1 1) repl-tm-stats (repl-welcome 1 1) (user-error 1)))

(library (system repl error-handling)
  (unknown (call-with-error-handling 1))
  (unknown-macros with-error-handling))

(library (system repl repl)
  (unknown (run-repl 1 1) (start-repl 0)))

(library (system repl server)
  (unknown (make-tcp-server-socket 0) (make-unix-domain-server-socket 0) (run-server 0 1)
   (spawn-server 0 1) (stop-server-and-clients! 0 0)))

(library (system syntax)
  (unknown (syntax-local-binding 1) (syntax-locally-bound-identifiers 1 1) (syntax-module 1 1)
   (syntax-session-id 0 0) (syntax-sourcev 1 1) (syntax? 1 1)))

(library (system vm frame)
  (unknown (binding-ref 1 1) (binding-set! 2 2) (frame-bindings 1 2) (frame-call-representation 1)
   (frame-environment 1 1) (frame-lookup-binding 2 2) (frame-object-binding 2 2)
   (frame-object-name 2 2) (frame-return-values 1 1))
  (unknown-macros binding-index binding-name binding-representation binding-slot))

(library (system vm program)
  (unknown (arity:allow-other-keys? 1 1) (arity:end 1 1) (arity:kw 1 1) (arity:nopt 1 1)
   (arity:nreq 1 1) (arity:rest? 1 1) (arity:start 1 1) (primitive-code-name 1 1)
   (primitive-code? 1 1) (print-program 0) (program-address-range 1 1)
   (program-arguments-alist 1 2) (program-arguments-alists 1 1) program-arities (program-arity 2 2)
   (program-code 1 1) (program-free-variable-ref 2 2) (program-free-variable-set! 3 3)
   (program-free-variables 1 1) (program-lambda-list 1 2) (program-num-free-variables 1 1)
   (program-source 2 3) (program-sources 1 1) (program-sources-pre-retire 1 1) (program? 1 1)
   (source:addr 1 1) (source:column 1 1) (source:file 1 1) (source:line 1 1)
   (source:line-for-user 1 1)))

(library (system vm vm)
  (unknown (call-with-stack-overflow-handler 3 3) (call-with-vm 1) (set-default-vm-engine! 1 1)
   (set-vm-engine! 1 1) (set-vm-trace-level! 1 1) (vm-add-abort-hook! 1 1) (vm-add-apply-hook! 1 1)
   (vm-add-next-hook! 1 1) (vm-add-return-hook! 1 1) (vm-engine 0 0) (vm-remove-abort-hook! 1 1)
   (vm-remove-apply-hook! 1 1) (vm-remove-next-hook! 1 1) (vm-remove-return-hook! 1 1)
   (vm-trace-level 0 0)))

(library (texinfo)
  (unknown (call-with-file-and-dir 2 2) (stexi->sxml 1 1) (texi->stexi 1 1)
   (texi-command-depth 2 2) texi-command-specs (texi-fragment->stexi 1 1)))

(library (web client)
  (unknown current-http-proxy current-https-proxy (http-delete 1) (http-get 1) (http-head 1)
   (http-options 1) (http-post 1) (http-put 1) (http-request 1) (http-trace 1)
   (open-socket-for-uri 1) x509-certificate-directory))

(library (web http)
  (unknown (declare-header! 4) (declare-opaque-header! 1 1) (header->string 1 1)
   (header-parser 1 1) (header-validator 1 1) (header-writer 1 1) (http-proxy-port? 1 1)
   (known-header? 1 1) (make-chunked-input-port 1) (make-chunked-output-port 1) (parse-header 2 2)
   (parse-http-method 1 3) (parse-http-version 1 3) (parse-request-uri 1 3) (read-header 1 1)
   (read-headers 1 1) (read-request-line 1 1) (read-response-line 1 1) (set-http-proxy-port?! 2 2)
   (string->header 1 1) (valid-header? 2 2) (write-header 3 3) (write-headers 2 2)
   (write-request-line 4 4) (write-response-line 4 4)))

(library (web request)
  (unknown (build-request 1) (read-request 1 2) (read-request-body 1 1) (request-absolute-uri 1 4)
   (request-accept 1 2) (request-accept-charset 1 2) (request-accept-encoding 1 2)
   (request-accept-language 1 2) (request-allow 1 2) (request-authorization 1 2)
   (request-cache-control 1 2) (request-connection 1 2) (request-content-encoding 1 2)
   (request-content-language 1 2) (request-content-length 1 2) (request-content-location 1 2)
   (request-content-md5 1 2) (request-content-range 1 2) (request-content-type 1 2)
   (request-date 1 2) (request-expect 1 2) (request-expires 1 2) (request-from 1 2)
   (request-host 1 2) (request-if-match 1 2) (request-if-modified-since 1 2)
   (request-if-none-match 1 2) (request-if-range 1 2) (request-if-unmodified-since 1 2)
   (request-last-modified 1 2) (request-max-forwards 1 2) (request-pragma 1 2)
   (request-proxy-authorization 1 2) (request-range 1 2) (request-referer 1 2) (request-te 1 2)
   (request-trailer 1 2) (request-transfer-encoding 1 2) (request-upgrade 1 2)
   (request-user-agent 1 2) (request-via 1 2) (request-warning 1 2) (write-request 2 2)
   (write-request-body 2 2))
  (unknown-macros request-headers request-meta request-method request-port request-uri
   request-version request?))

(library (web response)
  (unknown (adapt-response-version 2 2) (build-response 0) (read-response 1 1)
   (read-response-body 1 1) (response-accept-ranges 1 2) (response-age 1 2) (response-allow 1 2)
   (response-body-port 1) (response-cache-control 1 2) (response-connection 1 2)
   (response-content-encoding 1 2) (response-content-language 1 2) (response-content-length 1 2)
   (response-content-location 1 2) (response-content-md5 1 2) (response-content-range 1 2)
   (response-content-type 1 2) (response-date 1 2) (response-etag 1 2) (response-expires 1 2)
   (response-last-modified 1 2) (response-location 1 2) (response-must-not-include-body? 1 1)
   (response-pragma 1 2) (response-proxy-authenticate 1 2) (response-reason-phrase 1 1)
   (response-retry-after 1 2) (response-server 1 2) (response-trailer 1 2)
   (response-transfer-encoding 1 2) (response-upgrade 1 2) (response-vary 1 2) (response-via 1 2)
   (response-warning 1 2) (response-www-authenticate 1 2) (text-content-type? 1 1)
   (write-response 2 2) (write-response-body 2 2))
  (unknown-macros response-code response-headers response-port response-version response?))

(library (web server)
  (unknown (close-server 2 2) (handle-request 4 4) (lookup-server-impl 1 1) (open-server 2 2)
   (read-client 2 2) (run-server 1) (sanitize-response 3 3) (serve-one-client 4 4)
   (write-client 5 5))
  (unknown-macros define-server-impl make-server-impl server-impl-close server-impl-name
   server-impl-open server-impl-read server-impl-write server-impl?))

(library (web uri)
  (unknown (build-relative-ref 0) (build-uri 1) (build-uri-reference 0) (declare-default-port! 2 2)
   (encode-and-join-uri-path 1 1) (relative-ref? 1 1) (split-and-decode-uri-path 1 1)
   (string->relative-ref 1 1) (string->uri 1 1) (string->uri-reference 1 1) (uri->string 1)
   (uri-decode 1) (uri-encode 1) (uri? 1 1))
  (unknown-macros uri-fragment uri-host uri-path uri-port uri-query uri-reference? uri-scheme
   uri-userinfo))
