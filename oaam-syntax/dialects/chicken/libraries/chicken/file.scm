;;; Files. These return the name that they are given.

(define (file-exists? path) (and (core:file-exists? path) path))
(define (delete-file path) (core:delete-file path) path)
