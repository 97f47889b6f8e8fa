;;; (scheme inexact) of R7RS-small.

(export acos asin atan cos exp finite? infinite? log nan? sin sqrt tan)
