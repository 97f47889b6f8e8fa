;;; Streams: pairs whose rest is a promise. The core has `cons-stream`, `stream-car` and `stream-cdr`.

(export circular-stream cons-stream* list->stream stream stream->list stream-accumulate
  stream-append stream-append-map stream-filter stream-first stream-for-each stream-head stream-last
  stream-last-pair stream-length stream-map stream-reduce stream-ref stream-rest stream-tail)

(define stream-first stream-car)
(define stream-rest stream-cdr)

(define-syntax cons-stream*
  (syntax-rules ()
    ((_ last) last)
    ((_ first later ...) (cons-stream first (cons-stream* later ...)))))

(define-syntax-rule (circular-stream item ...) (letrec ((self (cons-stream* item ... self))) self))

(define (list->stream items)
  (let loop ((items items)) (if (null? items) '() (cons-stream (car items) (loop (cdr items))))))

(define (stream . items) (list->stream items))

(define stream->list
  (%lambda* (stream) ((limit -1))
    (let loop ((stream stream) (left limit))
      (if (or (null? stream) (= left 0))
          '()
          (cons (car stream) (loop (stream-cdr stream) (- left 1)))))))

(define (stream-tail stream count)
  (let loop ((stream stream) (count count))
    (if (> count 0) (loop (stream-cdr stream) (- count 1)) stream)))

(define (stream-ref stream index) (car (stream-tail stream index)))

;; Some releases give a stream, and some a list.
(define (stream-head stream count)
  (%list! stream)
  (let ((items (let loop ((stream stream) (count count))
                 (if (> count 0) (cons (car stream) (loop (stream-cdr stream) (- count 1))) '()))))
    (if (%either) (list->stream items) items)))

(define (stream-length stream)
  (let loop ((stream stream) (n 0)) (if (null? stream) n (loop (stream-cdr stream) (+ n 1)))))

(define (stream-last-pair stream)
  (let loop ((stream stream))
    (let ((rest (stream-cdr stream))) (if (pair? rest) (loop rest) stream))))

(define (stream-last stream) (car (stream-last-pair stream)))

(define (rests streams) (map (lambda (stream) (stream-cdr stream)) streams))

(define stream-map
  (case-lambda
    ((f stream)
     (let loop ((stream stream))
       (if (null? stream) '() (cons-stream (f (car stream)) (loop (stream-cdr stream))))))
    ((f left right)
     (let loop ((left left) (right right))
       (if (or (null? left) (null? right))
           '()
           (cons-stream (f (car left) (car right)) (loop (stream-cdr left) (stream-cdr right))))))
    ((f stream . others)
     (let loop ((streams (cons stream others)))
       (if (%any-null? streams) '() (cons-stream (apply f (%cars streams)) (loop (rests streams))))))))

(define stream-for-each
  (case-lambda
    ((f stream)
     (let loop ((stream stream))
       (unless (null? stream)
         (f (car stream))
         (loop (stream-cdr stream)))))
    ((f stream . others)
     (let loop ((streams (cons stream others)))
       (unless (%any-null? streams)
         (apply f (%cars streams))
         (loop (rests streams)))))))

(define (stream-filter keep? stream)
  (let loop ((stream stream))
    (if (null? stream)
        '()
        (let ((item (car stream)))
          (if (keep? item) (cons-stream item (loop (stream-cdr stream))) (loop (stream-cdr stream)))))))

(define (flatten streams)
  (let outer ((streams streams))
    (if (null? streams)
        '()
        (let inner ((stream (car streams)))
          (if (null? stream)
              (outer (stream-cdr streams))
              (cons-stream (car stream) (inner (stream-cdr stream))))))))

(define (stream-append . streams) (flatten (list->stream streams)))

(define stream-append-map
  (case-lambda
    ((f stream) (flatten (stream-map f stream)))
    ((f stream . others) (flatten (apply stream-map f stream others)))))

(define (stream-accumulate f none stream)
  (let ((items (stream->list stream)))
    (if (null? items) none (fold-left f (car items) (cdr items)))))

(define stream-reduce stream-accumulate)
