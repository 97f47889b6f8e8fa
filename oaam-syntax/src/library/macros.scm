;;; Procedural macros.
;;;
;;; A transformer runs while the program is expanded, and asks the expander about syntax objects
;;; with `%ask`; expand/procedural/requests.rs has the answers. In the program itself there are no
;;; syntax objects: an analysis takes each answer as unknown, and a run fails.

(define-record-type %marked (%mark-as role value) %marked? (role %role) (value %marked-value))

(define (make-variable-transformer procedure) (%mark-as 'variable procedure))

(define (make-compile-time-value value) (%mark-as 'value value))

;; What the expander keeps for a macro, and calls with the purpose and the form.
(define (%transformer given)
  (let ((role (and (%marked? given) (%role given)))
        (value (if (%marked? given) (%marked-value given) given)))
    (lambda (purpose form)
      (cond ((eq? purpose 'value) (and (eq? role 'value) value))
            ((eq? role 'value) (syntax-violation #f "this name cannot be used as syntax" form))
            ((and (eq? purpose 'assign) (not role))
             (syntax-violation #f "a macro cannot be assigned" form))
            ((not (%accepts? value 1)) ((er-macro-transformer value) form))
            (else
             ;; Chez Scheme's transformers ask for the compile-time environment in this way.
             (let ((result (value form)))
               (if (procedure? result) (result %look-up) result)))))))

;; Lets an analysis cover what `thunk`'s transformer does during expansion.
(define (%expose-transformer thunk)
  (%escape (lambda () (let ((given (thunk))) (if (%marked? given) (%marked-value given) given)))))

(define (%look-up . names)
  (let ((found (%ask 'look-up names)))
    (and found (found 'value #f))))

;;; Syntax objects

(define-syntax with-syntax
  (syntax-rules ()
    ((_ ((pattern value)) first rest ...) (syntax-case value () (pattern (let () first rest ...))))
    ((_ ((pattern value) ...) first rest ...)
     (syntax-case (list value ...) () ((pattern ...) (let () first rest ...))))))

(define-syntax identifier-syntax
  (syntax-rules (set!)
    ((_ template)
     (lambda (form)
       (syntax-case form ()
         ((_ . operands) (syntax (template . operands)))
         (_ (syntax template)))))
    ((_ (name template) ((set! target pattern) assignment))
     (make-variable-transformer
      (lambda (form)
        (syntax-case form (set!)
          ((set! target pattern) (syntax assignment))
          ((name . operands) (syntax (template . operands)))
          (name (syntax template))))))))

(define (identifier? x)
  (and (%expanding?) (not (pair? x)) (not (vector? x)) (%holds? 'identifier? (list x))))

(define (free-identifier=? a b) (%holds? 'same-meaning? (list a b)))

(define (bound-identifier=? a b) (%holds? 'same-name? (list a b)))

(define (%holds? question operands) (if (%ask question operands) #t #f))

(define (syntax->datum x) (if (%expanding?) (%ask 'strip (list x)) x))

;; Guile takes the place in the source as a keyword argument.
(define (datum->syntax context datum . options) (%ask 'wrap (list context datum)))

(define (syntax->list x) (%ask 'elements (list x)))

(define (generate-temporaries items)
  (map (lambda (item) (%ask 'temporary '())) (if (list? items) items (syntax->list items))))

(define syntax-violation
  (case-lambda
    ((who message form) (%reject who message (list form)))
    ((who message form part) (%reject who message (if part (list part form) (list form))))))

;; The systems differ in the order of the arguments, but not in their kinds.
(define (%syntax-error . parts)
  (let* ((named? (and (pair? parts) (symbol? (car parts)) (pair? (cdr parts))))
         (who (and named? (car parts))))
    (let loop ((parts (if named? (cdr parts) parts)) (message "") (forms '()))
      (cond ((not (pair? parts))
             (%reject who (if (string=? message "") "invalid syntax" message) (reverse forms)))
            ((string? (car parts)) (loop (cdr parts) (string-append message (car parts)) forms))
            (else (loop (cdr parts) message (cons (car parts) forms)))))))

(define (%reject who message forms)
  (if (%expanding?) (%ask 'reject (list who message forms)))
  (raise (%make-condition message forms)))

;; A part of the answer to a match, of which an analysis need not check that it is a vector.
(define (%slot answer position) (if (vector? answer) (vector-ref answer position) answer))

;; No clause of a `syntax-case` matches `subject`.
(define (%mismatch subject)
  (if (%expanding?) (%ask 'mismatch (list subject)))
  (raise (%make-condition "no pattern matches" (list subject))))

;;; Transformers of plain data

(define (%datum-transformer procedure)
  (lambda (form) (apply procedure (cdr (%ask 'open (list 'unhygienic form))))))

(define-syntax define-macro
  (syntax-rules ()
    ((_ (name . formals) first rest ...) (define-macro name (lambda formals first rest ...)))
    ((_ name procedure) (define-syntax name (%datum-transformer procedure)))
    ((_ name documentation procedure) (define-macro name procedure))))

(define-syntax defmacro
  (syntax-rules ()
    ((_ (name . formals) first rest ...) (define-macro name (lambda formals first rest ...)))
    ((_ name formals first rest ...) (define-macro name (lambda formals first rest ...)))))

(define (er-macro-transformer procedure)
  (lambda (form)
    (procedure (%ask 'open (list 'explicit form))
               (lambda (name) (close-syntax name 'macro))
               %compare)))

(define (ir-macro-transformer procedure)
  (lambda (form)
    (procedure (close-syntax (%ask 'open (list 'implicit form)) 'use)
               (lambda (name) (close-syntax name 'use))
               %compare)))

(define (%compare a b)
  (let loop ((a a) (b b))
    (cond ((and (pair? a) (pair? b)) (and (loop (car a) (car b)) (loop (cdr a) (cdr b))))
          ((and (symbol? a) (symbol? b)) (free-identifier=? a b))
          (else (eq? a b)))))

;; A syntactic environment is the symbol `use` or `macro`.
(define (sc-macro-transformer procedure)
  (lambda (form) (procedure (%ask 'open (list 'implicit form)) 'use)))

(define (rsc-macro-transformer procedure)
  (lambda (form) (procedure (%ask 'open (list 'explicit form)) 'macro)))

(define (make-syntactic-closure environment free form) (%ask 'close (list environment free form)))

(define (close-syntax form environment) (make-syntactic-closure environment '() form))

(define (identifier=? first-environment first second-environment second)
  (and (identifier? first)
       (identifier? second)
       (free-identifier=? (close-syntax first first-environment)
                          (close-syntax second second-environment))))

(define (identifier->symbol name) (syntax->datum name))

(define (strip-syntactic-closures form) (syntax->datum form))

(define (strip-syntax form) (syntax->datum form))

;;; Phases
;;;
;;; A transformer can use any definition of a top level, so code for it is ordinary code.

(define-syntax eval-when
  (syntax-rules ()
    ((_ (situation ...) form ...) (begin form ...))))

(define-syntax begin-for-syntax
  (syntax-rules ()
    ((_ form ...) (%meta begin form ...))))

(define-syntax define-for-syntax
  (syntax-rules ()
    ((_ . definition) (%meta define . definition))))

(define-syntax define-syntax-parameter
  (syntax-rules ()
    ((_ name transformer) (define-syntax name transformer))))
