;;; The name that R7RS-large gives SRFI 14.

(export-all (srfi 14))
