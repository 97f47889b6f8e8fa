;;; These are not the core's.

(unknown-macros let let* letrec)
