;;; R5RS. Of the options of a file, only `#:append` matters.

;; The concrete machine cannot append, and must not empty the file instead.
(define (writable path options)
  (if (and (memq #:append options) (not (%either)))
      (error "appending to a file is not supported:" path)
      path))

(define (open-input-file path . options) (core:open-input-file path))
(define (open-output-file path . options) (core:open-output-file (writable path options)))
(define (call-with-input-file path receiver . options) (core:call-with-input-file path receiver))
(define (call-with-output-file path receiver . options)
  (core:call-with-output-file (writable path options) receiver))
(define (with-input-from-file path thunk . options) (core:with-input-from-file path thunk))
(define (with-output-to-file path thunk . options)
  (core:with-output-to-file (writable path options) thunk))
