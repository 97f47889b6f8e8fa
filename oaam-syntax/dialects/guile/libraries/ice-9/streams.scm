;;; These are not the core's.

(unknown stream-car stream-cdr stream-null?)
