;;; Control, clocks and the process.

(export call/1cc collect command-line command-line-arguments cpu-time dynamic-wind exit getenv
  make-thread-parameter real-time scheme-version-number)

(define call/1cc call/cc)

(define make-thread-parameter make-parameter)

(define dynamic-wind
  (case-lambda
    ((before thunk after) (core:dynamic-wind before thunk after))
    ((critical? before thunk after) (core:dynamic-wind before thunk after))))

(define exit (case-lambda (() (core:exit)) ((status . others) (core:exit status))))

(define (real-time) (quotient (* 1000 (current-jiffy)) (jiffies-per-second)))

(define cpu-time real-time)

(define (getenv name) (get-environment-variable name))

(define-shared command-line (make-parameter (core:command-line)))

(define-shared command-line-arguments
  (make-parameter (let ((words (core:command-line))) (if (pair? words) (cdr words) '()))))

;; The release whose names are listed.
(define (scheme-version-number) (values 9 5 8))

(define (collect . generations) (void))
