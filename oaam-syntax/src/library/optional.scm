;;; Optional parameters, for built-in definitions.

;; (%lambda* (required ...) ((optional default) ...) body ...)
;;
;; It has a clause for each count of arguments, so that a wrong count is found and a call holds only
;; the defaults that it uses. A default may refer to the parameters before it.
(define-syntax %lambda*
  (syntax-rules ()
    ((_ required optional body ...) (%optional-clauses required optional () (body ...)))))

(define-syntax %optional-clauses
  (syntax-rules ()
    ((_ given () (clause ...) (body ...)) (case-lambda clause ... (given body ...)))
    ((_ (given ...) ((name default) later ...) (clause ...) (body ...))
     (%optional-clauses (given ... name)
                        (later ...)
                        (clause ... ((given ...) (let* ((name default) later ...) body ...)))
                        (body ...)))))

;; Fails unless `f` is a procedure, for one that may never be called.
(define (%procedure f) (%accepts? f 0) f)
