;;; SRFI 62: datum comments, which the reader has.

(export)
