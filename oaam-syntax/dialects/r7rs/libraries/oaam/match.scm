;;; The forms of Andrew Wright's pattern matcher, which several systems have.

(export match match-lambda match-lambda* match-let match-let*)

(define (no-match value)
  (raise (%make-full-condition "no matching pattern" (list "match" "no matching pattern" value)
                               'match-error 'thrown)))

(define-syntax-rule (match value clause ...) (%match no-match value clause ...))

(define-syntax-rule (match-lambda clause ...) (lambda (value) (match value clause ...)))

(define-syntax-rule (match-lambda* clause ...) (lambda arguments (match arguments clause ...)))

(define-syntax match-let
  (syntax-rules ()
    ((_ (binding ...) body ...) (name-values let () (binding ...) () body ...))
    ((_ name (binding ...) body ...) (name-values let (name) (binding ...) () body ...))))

;; Gives each value a variable of its own, since no pattern is in scope for a later value.
(define-syntax name-values
  (syntax-rules ()
    ((_ form (name ...) () ((pattern variable value) ...) body ...)
     (form name ... ((variable value) ...) (match-let* ((pattern variable) ...) body ...)))
    ((_ form names ((pattern value) later ...) (named ...) body ...)
     (name-values form names (later ...) (named ... (pattern variable value)) body ...))))

(define-syntax match-let*
  (syntax-rules ()
    ((_ () body ...) (let () body ...))
    ((_ ((pattern value) later ...) body ...) (match value (pattern (match-let* (later ...) body ...))))))
