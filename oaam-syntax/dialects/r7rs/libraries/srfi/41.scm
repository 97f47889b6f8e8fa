;;; SRFI 41: streams.

(export define-stream list->stream port->stream stream stream->list stream-append stream-car
  stream-cdr stream-concat stream-cons stream-constant stream-drop stream-drop-while stream-filter
  stream-fold stream-for-each stream-from stream-iterate stream-lambda stream-length stream-let
  stream-map stream-match stream-null stream-null? stream-of stream-pair? stream-range stream-ref
  stream-reverse stream-scan stream-take stream-take-while stream-unfold stream-unfolds stream-zip
  stream?)

;;; A stream is a promise of a *cell*: the empty list, or a pair of the promise of its first element
;;; and the stream of the rest. A helper that a macro's expansion calls is named after that macro.

(define-record-type stream (of-promise promise) stream? (promise promise-of))

(define (cell-of s) (force (promise-of s)))

(define (checked s) (promise-of s) s)

;;; The primitives

;; It is copied for each use, or the streams that end in it would all be mixed by `force`.
(define stream-null (of-promise (make-promise '())))

(define-syntax-rule (stream-cons first rest) (%stream-cons (lambda () first) (lambda () rest)))

(define (%stream-cons first rest)
  (of-promise (make-promise (cons (%delay first) (%stream-lambda rest)))))

(define-syntax-rule (stream-lambda formals body ...)
  (lambda formals (%stream-lambda (lambda () body ...))))

(define (%stream-lambda make) (of-promise (delay-force (promise-of (make)))))

(define (stream-null? x) (and (stream? x) (null? (cell-of x))))

(define (stream-pair? x) (and (stream? x) (pair? (cell-of x))))

(define (stream-car s)
  (let ((cell (cell-of s)))
    (if (pair? cell) (force (car cell)) (error "stream-car: the stream is empty"))))

(define (stream-cdr s)
  (let ((cell (cell-of s)))
    (if (pair? cell) (cdr cell) (error "stream-cdr: the stream is empty"))))

;;; Syntax

(define-syntax-rule (define-stream (name . formals) body ...)
  (define name (lambda formals (%define-stream (lambda () body ...)))))

(define (%define-stream make) (%stream-lambda make))

(define-syntax-rule (stream-let name ((variable value) ...) body ...)
  (let name ((variable value) ...) (%stream-let (lambda () body ...))))

(define (%stream-let make) (%stream-lambda make))

(define-syntax stream
  (syntax-rules ()
    ((_) stream-null)
    ((_ first rest ...) (stream-cons first (stream rest ...)))))

(define-syntax-rule (stream-match subject clause ...)
  (let ((s (%stream-match subject))) (match-clauses s clause ...)))

(define (%stream-match s) (checked s))

(define-syntax match-clauses
  (syntax-rules ()
    ((_ s) (error "stream-match: no pattern matches"))
    ((_ s (pattern result) clause ...)
     (let ((next (lambda () (match-clauses s clause ...))))
       (match-pattern s pattern () result (next))))
    ((_ s (pattern fender result) clause ...)
     (let ((next (lambda () (match-clauses s clause ...))))
       (match-pattern s pattern () (if fender result (next)) (next))))))

;; The variables are bound last, so that no element is forced for a pattern that does not match.
(define-syntax match-pattern
  (syntax-rules (_)
    ((m s () bindings success failure) (if (stream-null? s) (let bindings success) failure))
    ((m s (_ . more) bindings success failure)
     (if (stream-pair? s)
         (let ((rest (stream-cdr s))) (match-pattern rest more bindings success failure))
         failure))
    ((m s (name . more) (binding ...) success failure)
     (match-pattern s (_ . more) (binding ... (name (stream-car s))) success failure))
    ((m s _ bindings success failure) (let bindings success))
    ((m s name (binding ...) success failure) (let (binding ... (name s)) success))))

(define-syntax-rule (stream-of element clause ...) (comprehension element stream-null clause ...))

;; The stream of `element` for each choice that the clauses allow, and then `rest`.
(define-syntax comprehension
  (syntax-rules (in is)
    ((_ element rest) (stream-cons element rest))
    ((_ element rest (name in source) clause ...)
     (%stream-of source
                 (lambda (name others) (comprehension element others clause ...))
                 (lambda () rest)))
    ((_ element rest (name is value) clause ...)
     (let ((name value)) (comprehension element rest clause ...)))
    ((_ element rest test clause ...) (if test (comprehension element rest clause ...) rest))))

(define (%stream-of source each rest)
  (stream-let loop ((s (checked source)))
    (if (stream-pair? (checked s)) (each (stream-car s) (loop (stream-cdr s))) (rest))))

;;; Making streams

(define (list->stream items)
  (length items)
  (stream-let loop ((items items))
    (if (pair? items) (stream-cons (car items) (loop (cdr items))) stream-null)))

(define port->stream
  (%lambda* () ((port (current-input-port)))
    (input-port-open? port)
    (stream-let loop ()
      (let ((c (read-char port)))
        (if (eof-object? c) stream-null (stream-cons c (loop)))))))

(define (stream-constant . items)
  (stream-let loop ((rest items))
    (cond ((pair? rest) (stream-cons (car rest) (loop (cdr rest))))
          ((pair? items) (loop items))
          (else stream-null))))

(define stream-from
  (%lambda* (first) ((step 1))
    (+ first step)
    (stream-let loop ((n first)) (stream-cons n (loop (+ n step))))))

(define stream-range
  (%lambda* (first past) ((step (if (< first past) 1 -1)))
    (+ first past step)
    (stream-let loop ((n first))
      (if (if (< 0 step) (< n past) (> n past)) (stream-cons n (loop (+ n step))) stream-null))))

(define (stream-iterate next seed)
  (%procedure next)
  (stream-let loop ((seed seed)) (stream-cons seed (loop (next seed)))))

(define (stream-unfold element go-on? next seed)
  (stream-let loop ((seed seed))
    (if (go-on? seed) (stream-cons (element seed) (loop (next seed))) stream-null)))

;; Each step gives the next seed, and for each stream a list of elements, `#f` or the empty list.
(define (stream-unfolds step seed)
  (define steps
    (stream-let loop ((seed seed))
      (call-with-values (lambda () (step seed))
        (lambda (next . results) (stream-cons results (loop next))))))
  (define (column i)
    (stream-let loop ((steps steps))
      (let ((result (list-ref (stream-car steps) i)))
        (cond ((pair? result) (stream-append (list->stream result) (loop (stream-cdr steps))))
              (result stream-null)
              (else (loop (stream-cdr steps)))))))
  (apply values (map column (iota (length (stream-car steps))))))

;;; From streams to streams

(define (stream-append . streams)
  (stream-concat (list->stream (map checked streams))))

(define (stream-concat streams)
  (stream-let next ((streams (checked streams)))
    (if (stream-pair? streams)
        (stream-let loop ((s (stream-car streams)))
          (if (stream-pair? (checked s))
              (stream-cons (stream-car s) (loop (stream-cdr s)))
              (next (stream-cdr streams))))
        stream-null)))

(define (stream-take count s)
  (stream-let loop ((count (+ count 0)) (s (checked s)))
    (if (and (> count 0) (stream-pair? s))
        (stream-cons (stream-car s) (loop (- count 1) (stream-cdr s)))
        stream-null)))

(define (stream-drop count s)
  (stream-let loop ((count (+ count 0)) (s (checked s)))
    (if (and (> count 0) (stream-pair? s)) (loop (- count 1) (stream-cdr s)) s)))

(define (stream-take-while keep? s)
  (%procedure keep?)
  (stream-let loop ((s (checked s)))
    (if (and (stream-pair? s) (keep? (stream-car s)))
        (stream-cons (stream-car s) (loop (stream-cdr s)))
        stream-null)))

(define (stream-drop-while drop? s)
  (%procedure drop?)
  (stream-let loop ((s (checked s)))
    (if (and (stream-pair? s) (drop? (stream-car s))) (loop (stream-cdr s)) s)))

(define (stream-filter keep? s)
  (%procedure keep?)
  (stream-let loop ((s (checked s)))
    (if (stream-pair? s)
        (let ((item (stream-car s)))
          (if (keep? item) (stream-cons item (loop (stream-cdr s))) (loop (stream-cdr s))))
        stream-null)))

(define stream-map
  (case-lambda
    ((f s)
     (%procedure f)
     (stream-let loop ((s (checked s)))
       (if (stream-pair? s) (stream-cons (f (stream-car s)) (loop (stream-cdr s))) stream-null)))
    ((f s t)
     (%procedure f)
     (stream-let loop ((s (checked s)) (t (checked t)))
       (if (and (stream-pair? s) (stream-pair? t))
           (stream-cons (f (stream-car s) (stream-car t)) (loop (stream-cdr s) (stream-cdr t)))
           stream-null)))
    ((f s . others)
     (%procedure f)
     (stream-let loop ((streams (map checked (cons s others))))
       (if (every stream-pair? streams)
           (stream-cons (apply f (map stream-car streams)) (loop (map stream-cdr streams)))
           stream-null)))))

(define stream-zip
  (case-lambda
    ((s t) (stream-map (lambda (a b) (list a b)) s t))
    ((s . others) (apply stream-map list s others))))

(define (stream-scan f result s)
  (%procedure f)
  (stream-let loop ((result result) (s (checked s)))
    (stream-cons result
                 (if (stream-pair? s) (loop (f result (stream-car s)) (stream-cdr s)) stream-null))))

(define (stream-reverse s)
  (stream-let loop ((s (checked s)) (result stream-null))
    (if (stream-pair? s) (loop (stream-cdr s) (stream-cons (stream-car s) result)) result)))

;;; Consuming streams

(define stream->list
  (case-lambda
    ((s) (reverse (stream-fold (lambda (items item) (cons item items)) '() s)))
    ((count s)
     (reverse (stream-fold (lambda (items item) (cons item items))
                           '()
                           (if count (stream-take count s) s))))))

(define (stream-fold f result s)
  (let loop ((result result) (s (checked s)))
    (if (stream-pair? s) (loop (f result (stream-car s)) (stream-cdr s)) result)))

(define stream-for-each
  (case-lambda
    ((f s) (stream-fold (lambda (none item) (f item) none) (void) s))
    ((f s . others) (stream-fold (lambda (none item) none) (void) (apply stream-map f s others)))))

(define (stream-length s)
  (let loop ((count 0) (s (checked s)))
    (if (stream-pair? s) (loop (+ count 1) (stream-cdr s)) count)))

(define (stream-ref s index)
  (let loop ((s (checked s)) (count index))
    (cond ((or (< count 0) (not (stream-pair? s))) (error "stream-ref: no element at" index))
          ((= count 0) (stream-car s))
          (else (loop (stream-cdr s) (- count 1))))))
