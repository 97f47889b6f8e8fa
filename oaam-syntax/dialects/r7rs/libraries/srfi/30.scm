;;; SRFI 30: nested block comments, which the reader has.

(export)
