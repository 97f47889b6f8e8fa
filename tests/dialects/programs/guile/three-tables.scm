(use-modules ((srfi srfi-69) #:prefix srfi:)
             ((rnrs hashtables) #:select (hashtable? make-eqv-hashtable)))

(define (recognize table)
  (let ((own (hash-table? table))
        (srfi (srfi:hash-table? table))
        (r6rs (hashtable? table)))
    (write (list own srfi r6rs))
    (newline)))

(for-each recognize (list (make-hash-table) (srfi:make-hash-table) (make-eqv-hashtable) '()))
