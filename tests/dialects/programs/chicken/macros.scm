(import scheme (chicken base) (chicken syntax))

(define (show x) (write x) (newline))

(define-for-syntax (pairs items)
  (if (null? items) '() (cons (list (car items) (cadr items)) (pairs (cddr items)))))

(define-syntax flat-let
  (er-macro-transformer
   (lambda (form rename compare)
     `(,(rename 'let*) ,(pairs (cadr form)) ,@(cddr form)))))

(show (let ((let* 1)) (flat-let (a let* b (+ a 1)) (list a b))))

(define-syntax choose
  (ir-macro-transformer
   (lambda (form inject compare)
     (let ((clause (cadr form)))
       (if (compare (car clause) 'else)
           (cadr clause)
           `(let ((value ,(car clause)))
              (if value (let ((,(inject 'it) value)) ,(cadr clause)) (choose ,@(cddr form)))))))))

(show (let ((value 5)) (choose ((memv 3 '(1 2)) 'no) ((assv 1 '((1 . 2))) (list it value)) (else 0))))
(show (choose (#f 1) (else 2)))

(define-syntax define-twin
  (er-macro-transformer
   (lambda (form rename compare)
     (let ((name (symbol->string (strip-syntax (cadr form)))))
       `(,(rename 'define) ,(string->symbol (string-append name "-twin")) ,(cadr form))))))

(define one 1)
(define-twin one)
(show one-twin)
