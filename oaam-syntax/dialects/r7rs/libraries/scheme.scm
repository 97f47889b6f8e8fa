;;; CHICKEN's name for R5RS.

(export-all (scheme r5rs))
