;;; The name that R7RS-large gives SRFI 1.

(export-all (srfi 1))
