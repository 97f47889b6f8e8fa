;;; SRFI 43: vectors. Unlike in SRFI 133, the procedures that walk them are also given the index.

(unknown list->vector vector-copy)

(import (prefix (srfi 133) srfi-133:))

(export (rename srfi-133:vector-empty? vector-empty?) (rename srfi-133:vector-index vector-index)
  (rename srfi-133:vector-any vector-any) (rename srfi-133:vector-every vector-every)
  (rename srfi-133:vector-swap! vector-swap!) (rename srfi-133:vector-reverse! vector-reverse!)
  (rename srfi-133:vector-unfold vector-unfold))

(define (indices vector) (core:list->vector (iota (vector-length vector))))

(define vector-map
  (case-lambda
    ((f vector) (core:vector-map f (indices vector) vector))
    ((f vector . others) (apply core:vector-map f (indices vector) vector others))))

(define vector-for-each
  (case-lambda
    ((f vector) (core:vector-for-each f (indices vector) vector))
    ((f vector . others) (apply core:vector-for-each f (indices vector) vector others))))

(define (vector-fold combine result vector . others)
  (apply vector-for-each
         (lambda (index . items) (set! result (apply combine index result items)))
         vector others)
  result)
