(define (show x) (write x) (newline))

(define-syntax exchange!
  (sc-macro-transformer
   (lambda (form environment)
     (let ((a (close-syntax (cadr form) environment)) (b (close-syntax (caddr form) environment)))
       `(let ((value ,a)) (set! ,a ,b) (set! ,b value))))))

(show (let ((value 1) (set! 2)) (exchange! value set!) (list value set!)))

(define-syntax with-exit
  (sc-macro-transformer
   (lambda (form environment)
     `(call-with-current-continuation
       (lambda (exit) ,(make-syntactic-closure environment '(exit) (cadr form)))))))

(show (+ 1 (with-exit (* 100 (exit 2)))))

(define-syntax push!
  (rsc-macro-transformer
   (lambda (form environment)
     `(,(close-syntax 'set! environment)
       ,(caddr form)
       (,(close-syntax 'cons environment) ,(cadr form) ,(caddr form))))))

(show (let ((cons '())) (push! 1 cons) (push! 2 cons) cons))

(define-syntax else?
  (er-macro-transformer (lambda (form rename compare) (compare (cadr form) (rename 'else)))))

(show (list (else? else) (let ((else 1)) (else? else))))
