;;; Procedural macros, which the core has.

(import (r6rs conditions) (rnrs conditions))

;; Outside a transformer it raises a condition like any other.
(define syntax-violation
  (%lambda* (who message form) ((subform #f))
    (if (%expanding?) (core:syntax-violation who message form subform))
    (raise (%make-full-condition message (list form) who
                                 (list (simple-condition &syntax form subform)
                                       (simple-condition &message message))))))
