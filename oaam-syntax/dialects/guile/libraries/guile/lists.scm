;;; The procedures on lists and vectors that Guile has by default.

(export acons and-map assoc-ref assoc-remove! assoc-set! assq-ref assq-remove! assq-set! assv-ref
  assv-remove! assv-set! delete! delq delq! delv delv! filter! list-index merge or-map reverse! sort
  sort! sort-list sorted? stable-sort stable-sort! vector-move-left! vector-move-right!)

(import (prefix (srfi 95) srfi-95:))

;;; Association lists. Whatever is no entry is passed over.

(define (acons key value entries) (cons (cons key value) entries))

(define (entry-of same? key entries)
  (let loop ((entries entries))
    (and (pair? entries)
         (let ((entry (car entries)))
           (if (and (pair? entry) (same? key (car entry))) entry (loop (cdr entries)))))))

(define (value-in same? entries key)
  (let ((entry (entry-of same? key entries)))
    (and entry (cdr entry))))

(define (with-entry! same? entries key value)
  (let ((entry (entry-of same? key entries)))
    (if entry (begin (set-cdr! entry value) entries) (acons key value entries))))

(define (without-entry! same? entries key)
  (let ((entry (entry-of same? key entries)))
    (if entry (delq! entry entries) entries)))

(define (assq-ref entries key) (value-in eq? entries key))
(define (assv-ref entries key) (value-in eqv? entries key))
(define (assoc-ref entries key) (value-in equal? entries key))
(define (assq-set! entries key value) (with-entry! eq? entries key value))
(define (assv-set! entries key value) (with-entry! eqv? entries key value))
(define (assoc-set! entries key value) (with-entry! equal? entries key value))
(define (assq-remove! entries key) (without-entry! eq? entries key))
(define (assv-remove! entries key) (without-entry! eqv? entries key))
(define (assoc-remove! entries key) (without-entry! equal? entries key))

;;; Lists

(define (filter! keep? items)
  (let loop ((items items))
    (cond ((null? items) '())
          ((keep? (car items)) (set-cdr! items (loop (cdr items))) items)
          (else (loop (cdr items))))))

(define (delq x items) (remove (lambda (item) (eq? x item)) items))
(define (delv x items) (remove (lambda (item) (eqv? x item)) items))
(define (delq! x items) (filter! (lambda (item) (not (eq? x item))) items))
(define (delv! x items) (filter! (lambda (item) (not (eqv? x item))) items))
(define (delete! x items) (filter! (lambda (item) (not (equal? x item))) items))
(define (and-map test items) (every test items))
(define (or-map test items) (any test items))
(define (list-index items x) (core:list-index (lambda (item) (eq? item x)) items))

(define reverse!
  (case-lambda
    ((items) (core:reverse! items))
    ((items tail) (append! (core:reverse! items) tail))))

;;; Sorting

(define (sort items less?) (srfi-95:sort items less?))
(define (stable-sort items less?) (srfi-95:sort items less?))
(define (sort-list items less?) (list-sort less? items))
(define (sort! items less?) (srfi-95:sort! items less?))
(define (stable-sort! items less?) (srfi-95:sort! items less?))
(define (sorted? items less?) (srfi-95:sorted? items less?))
(define (merge a b less?) (srfi-95:merge a b less?))

;;; Vectors

(define (vector-move-left! from start end to at)
  (do ((i start (+ i 1))) ((>= i end))
    (vector-set! to (+ at (- i start)) (vector-ref from i))))

(define (vector-move-right! from start end to at)
  (do ((i (- end 1) (- i 1))) ((< i start))
    (vector-set! to (+ at (- i start)) (vector-ref from i))))
