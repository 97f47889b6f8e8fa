;;; Procedures that walk lists, vectors and strings.

(define (list . items) items)

;; The empty list is dealt with first, so that mapping over a pair is known to give a pair.
(define map
  (case-lambda
    ((f items)
     (if (null? items)
         '()
         (let loop ((items items))
           (cons (f (car items))
                 (let ((rest (cdr items))) (if (null? rest) '() (loop rest)))))))
    ((f left right)
     (let loop ((left left) (right right))
       (if (or (null? left) (null? right))
           '()
           (cons (f (car left) (car right)) (loop (cdr left) (cdr right))))))
    ((f first second . others)
     (let loop ((first first) (second second) (others others))
       (if (or (null? first) (null? second) (%any-null? others))
           '()
           (cons (apply f (car first) (car second) (%cars others))
                 (loop (cdr first) (cdr second) (%cdrs others))))))))

(define for-each
  (case-lambda
    ((f items)
     (let loop ((items items))
       (unless (null? items)
         (f (car items))
         (loop (cdr items)))))
    ((f left right)
     (let loop ((left left) (right right))
       (unless (or (null? left) (null? right))
         (f (car left) (car right))
         (loop (cdr left) (cdr right)))))
    ((f first second . others)
     (let loop ((first first) (second second) (others others))
       (unless (or (null? first) (null? second) (%any-null? others))
         (apply f (car first) (car second) (%cars others))
         (loop (cdr first) (cdr second) (%cdrs others)))))))

(define (%any-null? lists)
  (let loop ((lists lists))
    (and (pair? lists) (or (null? (car lists)) (loop (cdr lists))))))

(define (%cars lists) (map (lambda (items) (car items)) lists))

(define (%cdrs lists) (map (lambda (items) (cdr items)) lists))

(define member
  (case-lambda
    ((x items) (member x items))
    ((x items same?)
     (let loop ((items items))
       (cond ((null? items) #f)
             ((%matches? same? x (car items)) items)
             (else (loop (cdr items))))))))

(define assoc
  (case-lambda
    ((key entries) (assoc key entries))
    ((key entries same?)
     (let loop ((entries entries))
       (and (not (null? entries))
            (let ((entry (car entries)))
              (if (%matches? same? key (car entry)) entry (loop (cdr entries)))))))))

;; The standard does not say which argument the key is, and systems differ.
(define (%matches? same? key found)
  (if (%either) (same? found key) (same? key found)))

(define vector-map
  (case-lambda
    ((f v) (list->vector (map f (vector->list v))))
    ((f v w) (list->vector (map f (vector->list v) (vector->list w))))
    ((f v w . others)
     (list->vector
      (apply map f (vector->list v) (vector->list w) (map (lambda (v) (vector->list v)) others))))))

;; By index, so that `f` sees what it has stored further on.
(define vector-for-each
  (case-lambda
    ((f v)
     (let ((end (vector-length v)))
       (let loop ((i 0))
         (unless (= i end)
           (f (vector-ref v i))
           (loop (+ i 1))))))
    ((f v w)
     (let ((end (min (vector-length v) (vector-length w))))
       (let loop ((i 0))
         (unless (= i end)
           (f (vector-ref v i) (vector-ref w i))
           (loop (+ i 1))))))
    ((f v w . others)
     (let ((end (fold (lambda (v end) (min (vector-length v) end))
                      (min (vector-length v) (vector-length w))
                      others)))
       (let loop ((i 0))
         (unless (= i end)
           (apply f (vector-ref v i) (vector-ref w i) (map (lambda (v) (vector-ref v i)) others))
           (loop (+ i 1))))))))

(define string-map
  (case-lambda
    ((f s) (list->string (map f (string->list s))))
    ((f s t) (list->string (map f (string->list s) (string->list t))))
    ((f s t . others)
     (list->string
      (apply map f (string->list s) (string->list t) (map (lambda (s) (string->list s)) others))))))

(define string-for-each
  (case-lambda
    ((f s) (for-each f (string->list s)))
    ((f s t) (for-each f (string->list s) (string->list t)))
    ((f s t . others)
     (apply for-each f (string->list s) (string->list t)
            (map (lambda (s) (string->list s)) others)))))

;; Whether `items` starts with more than `count` pairs.
(define (%longer? items count)
  (let loop ((items items) (count count))
    (and (pair? items) (or (zero? count) (loop (cdr items) (- count 1))))))
