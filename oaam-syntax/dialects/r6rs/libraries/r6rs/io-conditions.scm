;;; The condition types that `(rnrs io ports)`, `(rnrs io simple)` and `(rnrs files)` share.

(export &i/o &i/o-file-already-exists &i/o-file-does-not-exist &i/o-file-is-read-only
  &i/o-file-protection &i/o-filename &i/o-invalid-position &i/o-port &i/o-read &i/o-write
  i/o-error-filename i/o-error-port i/o-error-position i/o-error? i/o-file-already-exists-error?
  i/o-file-does-not-exist-error? i/o-file-is-read-only-error? i/o-file-protection-error?
  i/o-filename-error? i/o-invalid-position-error? i/o-port-error? i/o-read-error? i/o-write-error?
  make-i/o-error make-i/o-file-already-exists-error make-i/o-file-does-not-exist-error
  make-i/o-file-is-read-only-error make-i/o-file-protection-error make-i/o-filename-error
  make-i/o-invalid-position-error make-i/o-port-error make-i/o-read-error make-i/o-write-error)

(import (r6rs conditions))

(define (make-i/o-error) (simple-condition &i/o))
(define (i/o-error? x) (has-type? x &i/o))

(define (make-i/o-read-error) (simple-condition &i/o-read))
(define (i/o-read-error? x) (has-type? x &i/o-read))

(define-shared &i/o-write (condition-type '&i/o-write &i/o '()))
(define (make-i/o-write-error) (simple-condition &i/o-write))
(define (i/o-write-error? x) (has-type? x &i/o-write))

(define-shared &i/o-invalid-position (condition-type '&i/o-invalid-position &i/o '(position)))
(define (make-i/o-invalid-position-error position) (simple-condition &i/o-invalid-position position))
(define (i/o-invalid-position-error? x) (has-type? x &i/o-invalid-position))
(define (i/o-error-position c) (component-field c &i/o-invalid-position 1))

(define (make-i/o-filename-error name) (simple-condition &i/o-filename name))
(define (i/o-filename-error? x) (has-type? x &i/o-filename))
(define (i/o-error-filename c) (component-field c &i/o-filename 1))

(define-shared &i/o-file-protection (condition-type '&i/o-file-protection &i/o-filename '()))
(define (make-i/o-file-protection-error name) (simple-condition &i/o-file-protection name))
(define (i/o-file-protection-error? x) (has-type? x &i/o-file-protection))

(define-shared &i/o-file-is-read-only
  (condition-type '&i/o-file-is-read-only &i/o-file-protection '()))
(define (make-i/o-file-is-read-only-error name) (simple-condition &i/o-file-is-read-only name))
(define (i/o-file-is-read-only-error? x) (has-type? x &i/o-file-is-read-only))

(define-shared &i/o-file-already-exists (condition-type '&i/o-file-already-exists &i/o-filename '()))
(define (make-i/o-file-already-exists-error name) (simple-condition &i/o-file-already-exists name))
(define (i/o-file-already-exists-error? x) (has-type? x &i/o-file-already-exists))

(define (make-i/o-file-does-not-exist-error name) (simple-condition &i/o-file-does-not-exist name))
(define (i/o-file-does-not-exist-error? x) (has-type? x &i/o-file-does-not-exist))

(define-shared &i/o-port (condition-type '&i/o-port &i/o '(port)))
(define (make-i/o-port-error port) (simple-condition &i/o-port port))
(define (i/o-port-error? x) (has-type? x &i/o-port))
(define (i/o-error-port c) (component-field c &i/o-port 1))
