;;; These are not the core's.

(unknown every reduce)
