;;; These are not the core's.

(unknown raise with-exception-handler)
