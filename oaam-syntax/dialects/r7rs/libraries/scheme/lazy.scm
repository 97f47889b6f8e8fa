;;; (scheme lazy) of R7RS-small.

(export delay delay-force force make-promise promise?)
