;;; The name that R7RS-large gives SRFI 111.

(export-all (srfi 111))
