;;; (scheme read) of R7RS-small.

(export read)
