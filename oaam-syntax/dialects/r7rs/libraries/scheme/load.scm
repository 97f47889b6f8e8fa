;;; (scheme load) of R7RS-small.

(export load)
