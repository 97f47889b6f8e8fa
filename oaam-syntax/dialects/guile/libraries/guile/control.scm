;;; Guile's exceptions, fluids and prompts.

(export abort-to-prompt call-with-escape-continuation call-with-prompt catch default-prompt-tag
  exception-args exception-kind false-if-exception fluid-ref fluid-set! fluid? make-fluid
  make-prompt-tag raise-exception scm-error throw while with-exception-handler with-fluid*
  with-fluids with-throw-handler)

;;; Exceptions. What `throw` raises is an error object whose `who` is the key.

(define (throw key . arguments)
  (raise (%make-full-condition (string-append "throw to " (symbol->string key)) arguments key 'thrown)))

(define (scm-error key who message arguments data) (throw key who message arguments data))

(define (is-thrown? raised) (eq? (%condition-parts raised) 'thrown))

;; Guile has many keys for the failures of built-ins, so the analysis takes it for any symbol.
(define (exception-kind raised)
  (cond ((not (error-object? raised)) '%exception)
        ((is-thrown? raised) (%condition-who raised))
        ((not (%condition-parts raised)) 'misc-error)
        (else (string->symbol (if (file-error? raised) "system-error" "wrong-type-arg")))))

(define (exception-args raised)
  (cond ((not (error-object? raised)) (list raised))
        ((is-thrown? raised) (error-object-irritants raised))
        ((%either) (%unknown))
        (else (let ((irritants (error-object-irritants raised)))
                (list #f
                      (apply string-append "~A" (map (lambda (irritant) " ~S") irritants))
                      (cons (error-object-message raised) irritants)
                      #f)))))

(define (is-for? key raised) (or (eq? key #t) (eq? key (exception-kind raised))))

(define (handle handler raised) (apply handler (exception-kind raised) (exception-args raised)))

;; Leaves `thunk` for the exceptions that `wanted?` accepts, and then calls `handler`.
(define (unwinding wanted? thunk handler)
  ((call/cc
    (lambda (leave)
      (let ((result (core:with-exception-handler
                     (lambda (raised)
                       (if (wanted? raised)
                           (leave (lambda () (handler raised)))
                           (raise-continuable raised)))
                     thunk)))
        (lambda () result))))))

(define catch
  (case-lambda
    ((key thunk handler)
     (unwinding (lambda (raised) (is-for? key raised)) thunk (lambda (raised) (handle handler raised))))
    ((key thunk handler before-unwinding)
     (unwinding (lambda (raised) (is-for? key raised))
                (if before-unwinding (lambda () (with-throw-handler key thunk before-unwinding)) thunk)
                (lambda (raised) (handle handler raised))))))

(define (with-throw-handler key thunk handler)
  (core:with-exception-handler
   (lambda (raised)
     (if (is-for? key raised) (handle handler raised))
     (raise-continuable raised))
   thunk))

(define-syntax false-if-exception
  (syntax-rules ()
    ((_ expression . options) (unwinding (lambda (raised) #t) (lambda () expression) (lambda (raised) #f)))))

(define with-exception-handler
  (case-lambda
    ((handler thunk) (core:with-exception-handler handler thunk))
    ((handler thunk . options)
     (let ((unwind? (%last-keyword options #:unwind?)) (type (%last-keyword options #:unwind-for-type)))
       (if (and unwind? (car unwind?))
           (unwinding (lambda (raised) (or (not type) (has-type? raised (car type)))) thunk handler)
           (core:with-exception-handler handler thunk))))))

;; A type is `#t`, a key, or one of the types of exceptions, which are not modelled.
(define (has-type? raised type)
  (if (or (eq? type #t) (symbol? type)) (is-for? type raised) (%either)))

(define (raise-exception raised . options)
  (let ((continuable? (%last-keyword options #:continuable?)))
    (if (and continuable? (car continuable?)) (raise-continuable raised) (raise raised))))

;;; Fluids

(define-record-type fluid (new-fluid value) fluid? (value value-of set-value!))

(define make-fluid (%lambda* () ((default #f)) (new-fluid default)))

(define (fluid-ref fluid) (value-of fluid))

(define (fluid-set! fluid value) (set-value! fluid value))

(define (with-fluid* fluid value thunk)
  (let ((swap! (lambda () (let ((old (value-of fluid))) (set-value! fluid value) (set! value old)))))
    (dynamic-wind swap! thunk swap!)))

;; All the values are computed before any fluid is bound.
(define-syntax with-fluids
  (syntax-rules ()
    ((_ bindings body ...) (bind-fluids bindings () (let () body ...)))))

(define-syntax bind-fluids
  (syntax-rules ()
    ((_ () () body) body)
    ((_ () ((fluid value) later ...) body)
     (with-fluid* fluid value (lambda () (bind-fluids () (later ...) body))))
    ((_ ((fluid value) later ...) (ready ...) body)
     (let ((f fluid) (v value)) (bind-fluids (later ...) (ready ... (f v)) body)))))

;;; Escapes

(define (call-with-escape-continuation receiver) (call/cc receiver))

(define-syntax while
  (lambda (form)
    (syntax-case form ()
      ((keyword test body ...)
       (with-syntax ((break (datum->syntax #'keyword 'break))
                     (continue (datum->syntax #'keyword 'continue)))
         #'(call/cc
            (lambda (leave)
              (let ((break (lambda results (if (null? results) (leave #t) (apply leave results)))))
                (let loop ()
                  (and (call/cc
                        (lambda (next)
                          (let ((continue (lambda () (next #t))))
                            (and test (begin body ... #t)))))
                       (loop)))))))))))

;;; Prompts
;;;
;;; A prompt knows the one around it, and the continuation that takes the result of its body as a
;;; thunk. A captured continuation is a whole one. To compose it, the prompt that delimited it loses
;;; its tag, and is hung below the prompts of the caller, to whom it then returns.

(define-record-type prompt (new-prompt state) prompt? (state state-of set-state!))

(define-record-type prompt-state (new-state tag handler return outer) prompt-state?
  (tag tag-of) (handler handler-of) (return return-of) (outer outer-of))

(define-shared innermost (make-parameter #f))

(define-shared default-tag (list "default"))

(define (default-prompt-tag) default-tag)

(define make-prompt-tag (%lambda* () ((name "prompt")) (list name)))

(define (call-with-prompt tag thunk handler)
  ((call/cc
    (lambda (return)
      ;; Unknown code may have the tag.
      (if (and %unknown-code? (%either))
          (lambda () ((%unknown) handler))
          (let* ((prompt (new-prompt (new-state tag handler return (innermost))))
                 (result (parameterize ((innermost prompt)) (thunk))))
            ((return-of (state-of prompt)) (lambda () result))))))))

;; Each prompt from the one for `tag` inwards, with its present state.
(define (prompts-within tag)
  (let loop ((prompt (innermost)) (inner '()))
    (if prompt
        (let* ((state (state-of prompt)) (found (cons (cons prompt state) inner)))
          (if (and (handler-of state) (eq? (tag-of state) tag)) found (loop (outer-of state) found)))
        (error "abort to unknown prompt" tag))))

(define (restore! states)
  (for-each (lambda (entry) (set-state! (car entry) (cdr entry))) states))

(define (abort-to-prompt tag . arguments)
  (call/cc
   (lambda (resume)
     (if (and %unknown-code? (%either)) ((%unknown) resume arguments))
     (let* ((captured (prompts-within tag)) (state (cdar captured)))
       (define (composed . results)
         (let* ((before (map (lambda (entry) (cons (car entry) (state-of (car entry)))) captured))
                (finish (call/cc
                         (lambda (return)
                           (let ((outer (innermost)))
                             (restore! captured)
                             (set-state! (caar captured) (new-state #f #f return outer))
                             (apply resume results))))))
           (restore! before)
           (finish)))
       ((return-of state) (lambda () (apply (handler-of state) composed arguments)))))))
