;;; SRFI 46: extensions to syntax-rules.

(export syntax-rules)
