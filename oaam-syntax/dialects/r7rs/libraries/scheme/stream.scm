;;; The name that R7RS-large gives SRFI 41.

(export-all (srfi 41))
