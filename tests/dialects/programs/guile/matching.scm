(use-modules (ice-9 match) (shapes area))

(define (show . items) (write items) (newline))

(define (classify x)
  (match x
    (() 'empty)
    ("text" 'text)
    (#:key 'keyword)
    ((? number? n) (=> next) (if (> n 9) (list 'large n) (next)))
    ((or 1 2) 'small)
    (('let ((names values) ...) body ..1) (list names values body))
    (`(sum ,a . ,more) (list a more))
    ((same same) (list 'twice same))
    (#(first rest ...) (list first rest))
    (($ <rectangle> w h) (list w 'by h))
    ((or ('left x) ('right _ x)) (list 'side x))
    ((and ((not 'no) middle ... last) (= length size)) (list middle last size))
    (_ 'other)))

(for-each (lambda (x) (show (classify x)))
          (list '() "text" #:key 12 2 5 '(let ((a 1) (b 2)) a b) '(sum 1 2 3) '((x) (x)) #(1 2 3)
                (rectangle 3 4) '(right 0 r) '(yes 1 2 3) '(no 1 2) '(let ())))

(show ((match-lambda ((a . b) (cons b a))) '(1 . 2)) ((match-lambda* ((a) 1) ((a b) 2)) 'x 'y))
(show (match-let (((a b) '(1 2)) (c 3)) (+ a b c)) (match-let* (((a) '(1)) (b a)) b))
(show (match-let loop (((item . rest) '(1 2 3))) (if (null? rest) item (loop rest))))
(show (catch 'match-error (lambda () (match 1 (2 'two))) (lambda (key . details) key)))
