;;; Guile's default module.

(export (rename %define/keys define*) (rename %lambda/keys lambda*)
  (rename %case-lambda/keys case-lambda*) (rename define define-inlinable)
  (rename define define-once) (rename define define-private) (rename begin begin-deprecated)
  (rename %define-module define-module) (rename %use-modules use-modules) (rename %export export)
  (rename %export export!) (rename %export export-syntax) (rename %export re-export)
  (rename %export re-export-syntax) (rename %require require-extension) (rename %module-ref @)
  (rename %module-ref @@) (rename load include-from-path) (rename load load-from-path)
  (rename load primitive-load) (rename eval primitive-eval) (rename exit quit)
  (rename emergency-exit primitive-exit) (rename command-line program-arguments)
  (rename get-environment-variable getenv) (rename flush-output-port force-output)
  (rename current-error-port current-warning-port) (rename map map-in-order)
  (rename bitwise-and logand) (rename bitwise-ior logior) (rename bitwise-xor logxor)
  (rename bitwise-not lognot) (rename arithmetic-shift ash) (rename infinite? inf?)
  (rename %keyword? keyword?) (rename %symbol->keyword symbol->keyword)
  (rename %keyword->symbol keyword->symbol))

;; The first sends a signal, and the second is a type of exception.
(unknown raise error?)

(import (guile control) (guile lists) (guile tables) (guile text) (srfi 13) (srfi 14))

;;; Definitions

(define-syntax define-public
  (syntax-rules ()
    ((_ header body ...) (begin (define header body ...) (export-defined header)))))

(define-syntax export-defined
  (syntax-rules ()
    ((_ (name . parameters)) (export-defined name))
    ((_ name) (%export name))))

(define-syntax-rule (defmacro-public name parameters body ...)
  (begin (defmacro name parameters body ...) (%export name)))

;; The features are for the `cond-expand` of the modules that import this one.
(define-syntax-rule (cond-expand-provide module features) (begin))

(define-syntax-rule (start-stack tag expression) (begin tag expression))

;;; Reflection, which may read and assign any top-level variable

(define (eval-string text . options) (core:eval (cons text options)))
(define (module-ref module name . default) (core:eval (cons* module name default)))
(define (module-set! module name value) (core:eval (list module name value)))
(define (module-define! module name value) (core:eval (list module name value)))
(define (module-variable module name) (core:eval (list module name)))

;;; Values and procedures

(define *unspecified* (if #f #f))
(define (unspecified? x) (eq? x (if #f #f)))
(define (->bool x) (if x #t #f))
(define (and=> x receiver) (and x (receiver x)))
(define (noop . arguments) (and (pair? arguments) (car arguments)))
(define (const . results) (lambda arguments (apply values results)))
(define (negate test) (lambda arguments (not (apply test arguments))))
(define (thunk? x) (and (procedure? x) (%accepts? x 0)))

(define (compose outer . inner)
  (let loop ((outer outer) (inner inner))
    (if (null? inner)
        outer
        (let ((rest (loop (car inner) (cdr inner))))
          (lambda arguments (call-with-values (lambda () (apply rest arguments)) outer))))))

(define (symbol-append . symbols) (string->symbol (apply string-append (map symbol->string symbols))))

;;; Numbers

(define (logtest a b) (not (zero? (bitwise-and a b))))
(define (logbit? index n) (odd? (arithmetic-shift n (- index))))

(define (logcount n)
  (let loop ((n (if (negative? n) (bitwise-not n) n)) (count 0))
    (if (zero? n) count (loop (bitwise-and n (- n 1)) (+ count 1)))))

(define (integer-length n)
  (let loop ((n (if (negative? n) (bitwise-not n) n)) (count 0))
    (if (zero? n) count (loop (quotient n 2) (+ count 1)))))

(define random (case-lambda ((limit) (core:random limit)) ((limit state) (core:random limit))))
(define (current-time) (exact (floor (current-second))))
(define (get-internal-real-time) (current-jiffy))
(define (get-internal-run-time) (current-jiffy))
(define internal-time-units-per-second (jiffies-per-second))
