;;; SRFI 133: vectors.

(export list->vector make-vector reverse-list->vector reverse-vector->list string->vector vector
  vector->list vector->string vector-any vector-append vector-append-subvectors vector-binary-search
  vector-concatenate vector-copy vector-copy! vector-count vector-cumulate vector-empty?
  vector-every vector-fill! vector-fold vector-fold-right vector-for-each vector-index
  vector-index-right vector-length vector-map vector-map! vector-partition vector-ref
  vector-reverse! vector-reverse-copy vector-reverse-copy! vector-set! vector-skip vector-skip-right
  vector-swap! vector-unfold vector-unfold! vector-unfold-right vector-unfold-right! vector= vector?)

;;; A new vector is made from a list, so that it never holds a filler.

;; A procedure of `f`, the parameters, and one or more vectors of which the first is `v`. In its
;; body `end` is the least length, and `(at lead ... i)` calls `f` with the elements at `i` last.
(define-syntax-rule (lambda/vectors (f parameter ...) (v end (at lead ...)) body)
  (case-lambda
    ((f parameter ... v)
     (let ((end (vector-length v)) (at (lambda (lead ... i) (f lead ... (vector-ref v i)))))
       body))
    ((f parameter ... v w)
     (let ((end (min (vector-length v) (vector-length w)))
           (at (lambda (lead ... i) (f lead ... (vector-ref v i) (vector-ref w i)))))
       body))
    ((f parameter ... v w . others)
     (let ((end (apply min (vector-length v) (vector-length w) (map vector-length others)))
           (at (lambda (lead ... i)
                 (apply f lead ... (vector-ref v i) (vector-ref w i)
                        (map (lambda (other) (vector-ref other i)) others)))))
       body))))

;;; Constructors

;; A procedure of `f`, the parameters and any seeds. It calls `f` for `count` indices that start at
;; `first` and go by `step`, and its body has the list of the elements, last first, as `made`.
(define-syntax-rule (lambda/seeds (f parameter ...) (first step count made) body)
  (case-lambda
    ((f parameter ...)
     (do ((i first (+ i step)) (left count (- left 1)) (made '() (cons (f i) made)))
         ((<= left 0) body)))
    ((f parameter ... seed)
     (let loop ((i first) (left count) (made '()) (seed seed))
       (if (<= left 0)
           body
           (receive (item seed) (f i seed) (loop (+ i step) (- left 1) (cons item made) seed)))))
    ((f parameter ... a b)
     (let loop ((i first) (left count) (made '()) (a a) (b b))
       (if (<= left 0)
           body
           (receive (item a b) (f i a b) (loop (+ i step) (- left 1) (cons item made) a b)))))
    ((f parameter ... . seeds)
     (let loop ((i first) (left count) (made '()) (seeds seeds))
       (if (<= left 0)
           body
           (receive (item . seeds) (apply f i seeds)
             (loop (+ i step) (- left 1) (cons item made) seeds)))))))

(define vector-unfold (lambda/seeds (f size) (0 1 size made) (reverse-list->vector made)))

(define vector-unfold-right (lambda/seeds (f size) ((- size 1) -1 size made) (list->vector made)))

;; `f` may look at what it has made so far, so each element is stored at once.
(define-syntax-rule (lambda/filling (start end) first step)
  (case-lambda
    ((f v start end)
     (do ((i first (+ i step))) ((not (and (<= start i) (< i end)))) (vector-set! v i (f i))))
    ((f v start end seed)
     (let loop ((i first) (seed seed))
       (when (and (<= start i) (< i end))
         (receive (item seed) (f i seed) (vector-set! v i item) (loop (+ i step) seed)))))
    ((f v start end . seeds)
     (let loop ((i first) (seeds seeds))
       (when (and (<= start i) (< i end))
         (receive (item . seeds) (apply f i seeds) (vector-set! v i item) (loop (+ i step) seeds)))))))

(define vector-unfold! (lambda/filling (start end) start 1))

(define vector-unfold-right! (lambda/filling (start end) (- end 1) -1))

(define vector-reverse-copy
  (%lambda* (v) ((start 0) (end (vector-length v)))
    (reverse-list->vector (vector->list v start end))))

(define (vector-concatenate vectors) (list->vector (append-map vector->list vectors)))

(define (vector-append-subvectors . ranges)
  (list->vector
   (let loop ((ranges ranges))
     (if (null? ranges)
         '()
         (append (vector->list (car ranges) (cadr ranges) (caddr ranges)) (loop (cdddr ranges)))))))

;;; Predicates

(define (vector-empty? v) (= (vector-length v) 0))

(define (vector= same? . vectors)
  (or (null? vectors)
      (let loop ((v (car vectors)) (others (cdr vectors)))
        (or (null? others)
            (let ((w (car others)))
              (and (= (vector-length v) (vector-length w))
                   (vector-every same? v w)
                   (loop w (cdr others))))))))

;;; Iteration

(define vector-fold
  (lambda/vectors (f initial) (v end (at state))
    (do ((i 0 (+ i 1)) (result initial (at result i))) ((= i end) result))))

(define vector-fold-right
  (lambda/vectors (f initial) (v end (at state))
    (do ((i (- end 1) (- i 1)) (result initial (at result i))) ((< i 0) result))))

(define vector-map!
  (lambda/vectors (f) (v end (at))
    (do ((i 0 (+ i 1))) ((= i end)) (vector-set! v i (at i)))))

(define vector-count
  (lambda/vectors (test) (v end (at))
    (do ((i 0 (+ i 1)) (count 0 (if (at i) (+ count 1) count))) ((= i end) count))))

(define (vector-cumulate f initial v)
  (list->vector
   (let loop ((last initial) (items (vector->list v)))
     (if (null? items)
         '()
         (let ((next (f last (car items)))) (cons next (loop next (cdr items))))))))

;;; Searching

(define vector-index
  (lambda/vectors (test) (v end (at))
    (let loop ((i 0)) (and (< i end) (if (at i) i (loop (+ i 1)))))))

(define vector-index-right
  (lambda/vectors (test) (v end (at))
    (let loop ((i (- end 1))) (and (>= i 0) (if (at i) i (loop (- i 1)))))))

(define vector-skip
  (lambda/vectors (test) (v end (at))
    (let loop ((i 0)) (and (< i end) (if (at i) (loop (+ i 1)) i)))))

(define vector-skip-right
  (lambda/vectors (test) (v end (at))
    (let loop ((i (- end 1))) (and (>= i 0) (if (at i) (loop (- i 1)) i)))))

(define (vector-binary-search v wanted compare)
  (let loop ((low 0) (high (vector-length v)))
    (and (< low high)
         (let* ((middle (quotient (+ low high) 2)) (order (compare (vector-ref v middle) wanted)))
           (cond ((negative? order) (loop (+ middle 1) high))
                 ((positive? order) (loop low middle))
                 (else middle))))))

(define vector-any
  (lambda/vectors (test) (v end (at))
    (let loop ((i 0)) (and (< i end) (or (at i) (loop (+ i 1)))))))

(define vector-every
  (lambda/vectors (test) (v end (at))
    (let loop ((i 0) (result #t)) (if (and result (< i end)) (loop (+ i 1) (at i)) result))))

(define (vector-partition in? v)
  (receive (in out) (partition in? (vector->list v))
    (values (list->vector (append in out)) (length in))))

;;; Mutators

(define (vector-swap! v i j)
  (let ((held (vector-ref v i)))
    (vector-set! v i (vector-ref v j))
    (vector-set! v j held)))

(define vector-reverse!
  (%lambda* (v) ((start 0) (end (vector-length v)))
    (vector-copy! v start (vector-reverse-copy v start end))))

(define vector-reverse-copy!
  (%lambda* (to at from) ((start 0) (end (vector-length from)))
    (vector-copy! to at (vector-reverse-copy from start end))))

;;; Conversion

(define reverse-vector->list
  (%lambda* (v) ((start 0) (end (vector-length v))) (reverse (vector->list v start end))))

(define (reverse-list->vector items) (list->vector (reverse items)))
