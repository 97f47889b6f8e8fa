;;; Multiple values, continuations, exceptions, parameters and promises.
;;;
;;; `%handlers?`, `%winders?`, `%catches?` and `%unknown-code?` are constants that say what the
;;; program uses. A test of one is decided while lowering, so an unused feature costs nothing.

(define values
  (case-lambda
    ((only) only)
    (several (%make-values several))))

(define (call-with-values producer consumer)
  (let ((result (producer)))
    (if (%values? result)
        (apply consumer (%values-list result))
        (consumer result))))

;; For the dialects that take the first of several values. Of none, it is void.
(define (%first-value result)
  (if (%values? result)
      (let ((several (%values-list result)))
        (if (pair? several) (car several)))
      result))

(define (floor/ n d) (values (floor-quotient n d) (floor-remainder n d)))

(define (truncate/ n d) (values (truncate-quotient n d) (truncate-remainder n d)))

(define (exact-integer-sqrt n)
  (let ((root (%integer-sqrt n)))
    (values root (- n (* root root)))))

;;; Continuations

(define (call-with-current-continuation receiver)
  (%let-cc
   (lambda (k)
     (if (if %handlers? #t %winders?)
         (let ((reinstate (%dynamic-context)))
           (receiver
            (%named "continuation"
                    (case-lambda
                      ((only) (reinstate) (%throw k only))
                      (several (reinstate) (%throw k (%make-values several)))))))
         (receiver
          (%named "continuation"
                  (case-lambda
                    ((only) (%throw k only))
                    (several (%throw k (%make-values several))))))))))

(define call/cc call-with-current-continuation)

;; A thunk that returns to the present winders and handlers.
(define (%dynamic-context)
  (let ((winders (if %winders? (%winders) '()))
        (handlers (if %handlers? (%handlers) '())))
    (lambda ()
      (if %winders? (%rewind winders))
      (if %handlers? (%set-handlers! handlers)))))

(define (dynamic-wind before thunk after)
  (before)
  (if %winders?
      (let ((outer (%winders)))
        (%set-winders! (cons (cons (%with-present-handlers before) (%with-present-handlers after))
                             outer))
        (let ((result (thunk)))
          (%set-winders! outer)
          (after)
          result))
      (let ((result (thunk)))
        (after)
        result)))

(define (%with-present-handlers thunk)
  (if %handlers?
      (let ((handlers (%handlers)))
        (lambda () (%set-handlers! handlers) (thunk)))
      (lambda () (thunk))))

;; Shared by the whole program. Leaves the present winders and enters those of `target`.
(define (%rewind target)
  (define (drop items count)
    (if (and (pair? items) (pair? count)) (drop (cdr items) (cdr count)) items))
  (define (shared-tail a b)
    (if (and (pair? a) (pair? b) (not (eq? a b))) (shared-tail (cdr a) (cdr b)) a))
  (let ((here (%winders)))
    (unless (eq? here target)
      (let ((shared (shared-tail (drop here (drop here target)) (drop target (drop target here)))))
        (let leave ((winders here))
          (when (and (pair? winders) (not (eq? winders shared)))
            (%set-winders! (cdr winders))
            ((cdar winders))
            (leave (cdr winders))))
        (let enter ((winders target))
          (when (and (pair? winders) (not (eq? winders shared)))
            (enter (cdr winders))
            ((caar winders))
            (%set-winders! winders)))))))

;;; Exceptions

(define (with-exception-handler handler thunk)
  (%expect-procedure handler)
  (let ((outer (%handlers)))
    (%set-handlers!
     (cons (lambda (raised) (if %unknown-code? (%escaping (handler raised)) (handler raised)))
           outer))
    (let ((result (%call-guarded thunk)))
      (%set-handlers! outer)
      result)))

(define (%escaping value) (%escape value) value)

;; Shared by the whole program; failures come here too. Some systems leave the winders when
;; nothing handles an exception, and so does unknown code that escapes.
(define (%raise raised)
  (if %unknown-code? (%escape raised))
  (if %winders? (if (%either) (%rewind '())))
  (if %handlers?
      (let ((handlers (%handlers)))
        (when (pair? handlers)
          (%set-handlers! (cdr handlers))
          ((car handlers) raised)
          (%raise (%make-full-condition "an exception handler returned from a non-continuable raise of"
                                        (list raised) #f 'non-continuable)))))
  (%uncaught raised))

;; An exception that nothing handles ends the program here, where its place is known.
(define (raise raised)
  (if %catches?
      (if (if (%either) #t (if %handlers? (pair? (%handlers)) #f)) (%raise raised))
      (if %unknown-code? (%escape raised)))
  (%uncaught raised))

(define (raise-continuable raised)
  (if (if %unknown-code? (%either) #f)
      (begin (%escape raised) (%unknown))
      (if %handlers?
          (let ((handlers (%handlers)))
            (if (pair? handlers)
                (begin
                  (%set-handlers! (cdr handlers))
                  (let ((result ((car handlers) raised)))
                    (%set-handlers! handlers)
                    result))
                (raise raised)))
          (raise raised))))

(define error
  (case-lambda
    ((message . irritants) (raise (%make-condition message irritants)))
    (() (raise (%make-condition "error" '())))))

;; The clauses run in the context of the `guard`; re-raising goes back to that of the `raise`.
(define (%guard body clauses)
  ((%let-cc
    (lambda (leave)
      (let ((handlers (%handlers))
            (outside (if %winders? (%winders) '())))
        (%set-handlers!
         (cons (lambda (raised)
                 (%let-cc
                  (lambda (return)
                    (let ((inside (if %winders? (%winders) '())))
                      (%wind-to outside handlers)
                      (%throw leave
                              (lambda ()
                                (clauses raised
                                         (lambda () (%wind-to inside handlers) (%throw return #f))))))))
                 (let ((result (raise-continuable raised)))
                   (if %unknown-code? (%escape result))
                   result))
               handlers))
        (let ((result (%call-guarded body)))
          (%set-handlers! handlers)
          (lambda () result)))))))

;; The thunks of a `dynamic-wind` leave their own handlers behind.
(define (%wind-to winders handlers)
  (if %winders? (begin (%rewind winders) (%set-handlers! handlers))))

;;; Parameters
;;;
;;; A parameter gives its value for no argument, and takes a new one for one argument, as in most
;;; systems. The longer calls are requests from `parameterize`, and start with a token to say so.
;;; With two arguments it converts a value and replies with that in a promise, as no other procedure
;;; would. With three it swaps a value in. oaam-report's diagnose/parameters.rs knows this protocol.

(define make-parameter
  (case-lambda
    ((value)
     (%named "parameter"
             (case-lambda
               (() value)
               ((new) (%replaced (let ((old value)) (set! value new) old)))
               ((token new) (%request! token) (%make-promise new))
               ((token swap new) (%request! token) (let ((old value)) (set! value new) old)))))
    ((initial convert)
     (let ((value (convert initial)))
       (%named "parameter"
               (case-lambda
                 (() value)
                 ((new) (%replaced (let ((old value)) (set! value (convert new)) old)))
                 ((token new) (%request! token) (%make-promise (convert new)))
                 ((token swap new) (%request! token) (let ((old value)) (set! value new) old))))))))

(define (%replaced old) (if (%either) old))

;; The token is a bundle of values that holds no list, which a program cannot make.
(define (%request! token)
  (unless (and (%values? token) (not (%values-list token)))
    (raise (%make-condition "a parameter takes 0 or 1 arguments" '()))))

(define (%convert-parameter parameter value)
  (%promise-state (parameter (%make-values #f) value)))

(define (%with-parameter parameter value thunk)
  (let ((swap! (lambda () (set! value (parameter (%make-values #f) #f value)))))
    (dynamic-wind swap! thunk swap!)))

;; `%named` keeps these from being inlined, which would let a call into a clause for requests.
(define current-input-port
  (%named "current-input-port"
          (case-lambda
            (() (current-input-port))
            ((port) (%set-current-input-port! port))
            ((token port) (%request! token) (%make-promise port))
            ((token swap port)
             (%request! token)
             (let ((old (current-input-port))) (%set-current-input-port! port) old)))))

(define current-output-port
  (%named "current-output-port"
          (case-lambda
            (() (current-output-port))
            ((port) (%set-current-output-port! port))
            ((token port) (%request! token) (%make-promise port))
            ((token swap port)
             (%request! token)
             (let ((old (current-output-port))) (%set-current-output-port! port) old)))))

(define current-error-port
  (%named "current-error-port"
          (case-lambda
            (() (current-error-port))
            ((port) (%set-current-error-port! port))
            ((token port) (%request! token) (%make-promise port))
            ((token swap port)
             (%request! token)
             (let ((old (current-error-port))) (%set-current-error-port! port) old)))))

;;; Promises
;;;
;;; The state of a promise is a list of its value, another promise that it stands for, or a thunk
;;; that replaces the state by one of those. Each thunk updates only its own promise, so the
;;; promises that meet in one `force` keep their values apart.

(define (%delay thunk)
  (let ((promise (%make-promise #f)))
    (%set-promise-state! promise (lambda () (%settle! promise (list (thunk)))))
    promise))

(define (%delay-force thunk)
  (let ((promise (%make-promise #f)))
    (%set-promise-state! promise
                         (lambda ()
                           (let ((next (thunk)))
                             (%promise-state next) ; fails unless it is a promise
                             (%settle! promise next))))
    promise))

;; The first result stands, should the promise have forced itself.
(define (%settle! promise state)
  (if (procedure? (%promise-state promise)) (%set-promise-state! promise state)))

(define (make-promise value)
  (if (promise? value) value (%make-promise (list value))))

;; Pointing `promise` at the newest link lets a chain of `delay-force` run in bounded space.
(define (force promise)
  (if (promise? promise)
      (let loop ((link promise))
        (let ((state (%promise-state link)))
          (cond ((pair? state) (car state))
                ((promise? state) (%set-promise-state! promise state) (loop state))
                (else (if (procedure? state) (state)) (loop link)))))
      promise))
