;;; These are not the core's.

(unknown error?)
