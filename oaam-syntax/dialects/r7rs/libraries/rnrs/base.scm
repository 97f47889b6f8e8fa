;;; What R6RS shares with R7RS.

(export-all (scheme base) (scheme r5rs))

(incomplete)
