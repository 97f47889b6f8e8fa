(declare (usual-integrations))

(module stack (empty push (top-of peek))
  (import scheme (only (chicken base) error))
  (define empty '())
  (define (push item stack) (cons item stack))
  (define (peek stack) (if (null? stack) (error "empty") (car stack)))
  (define-syntax top-of (syntax-rules () ((_ stack) (peek stack)))))

(module (text tools) *
  (import scheme (chicken module) chicken.string)
  (reexport (only (chicken string) conc))
  (define (words text) (string-split text)))

(import (prefix stack stack:) (rename text.tools (words split)) (chicken format))

(print (stack:top-of (stack:push 'a stack:empty)) (split " one  two ") (conc 1 'b "c"))
(printf "~a ~s~%" (sprintf "~a" "x") "y")
