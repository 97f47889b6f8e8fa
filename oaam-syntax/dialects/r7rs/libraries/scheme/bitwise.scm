;;; The name that R7RS-large gives SRFI 151.

(export-all (srfi 151))
