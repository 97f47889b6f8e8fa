(define (show x) (write x) (newline))

(eval-when (expand load eval)
  (define (join context . parts)
    (define (text part) (if (string? part) part (symbol->string (syntax->datum part))))
    (datum->syntax context (string->symbol (apply string-append (map text parts))))))

(define-syntax define-row
  (lambda (form)
    (syntax-case form ()
      ((_ name field ...)
       (with-syntax ((make (join #'name "make-" #'name))
                     ((get ...) (map (lambda (field) (join #'name #'name "-" field)) #'(field ...)))
                     ((index ...) (iota (length #'(field ...)))))
         #'(begin
             (define (make field ...) (vector field ...))
             (define (get row) (vector-ref row index)) ...))))))

(define-row city name size)
(let ((row (make-city "Oslo" 7)))
  (show (list (city-name row) (city-size row))))

(define-syntax forever
  (lambda (form)
    (syntax-case form ()
      ((keyword body ...)
       #`(call/cc (lambda (#,(datum->syntax #'keyword 'leave)) (let loop () body ... (loop))))))))

(define-syntax-rule (count-to limit)
  (let ((n 0)) (forever (set! n (+ n 1)) (if (= n limit) (leave n)))))

(show (let ((loop 3) (leave 4) (n 5)) (count-to (+ loop leave n))))

(define-syntax-parameter total (lambda (form) (syntax-violation 'total "is outside a sum" form)))

(define-syntax-rule (with-total value body)
  (let ((sum value)) (syntax-parameterize ((total (identifier-syntax sum))) body)))

(show (with-total 2 (list total (with-total (* total total) total))))

(define cell (list 0))
(define-syntax content
  (make-variable-transformer
   (lambda (form)
     (syntax-case form (set!)
       ((set! _ new) #'(set-car! cell new))
       (name (identifier? #'name) #'(car cell))))))
(set! content (+ content 9))
(show cell)

(define-macro (unrolled count . body)
  (let ((result (gensym)))
    `(let ((,result '()))
       ,@(map (lambda (i) `(let ((i ,i)) (set! ,result (cons (begin ,@body) ,result)))) (iota count))
       ,result)))

(defmacro backwards (form) (reverse form))

(show (unrolled 3 (backwards (i 10 -))))
