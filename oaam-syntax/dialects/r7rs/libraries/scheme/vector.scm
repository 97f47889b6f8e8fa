;;; The name that R7RS-large gives SRFI 133.

(export-all (srfi 133))
