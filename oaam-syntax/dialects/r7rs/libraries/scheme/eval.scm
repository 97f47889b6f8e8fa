;;; (scheme eval) of R7RS-small.

(export environment eval)
