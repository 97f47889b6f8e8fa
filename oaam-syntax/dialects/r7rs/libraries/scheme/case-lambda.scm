;;; (scheme case-lambda) of R7RS-small.

(export case-lambda)
