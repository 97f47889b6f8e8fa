;;; These are not the core's.

(unknown force promise?)

(unknown-macros delay)
