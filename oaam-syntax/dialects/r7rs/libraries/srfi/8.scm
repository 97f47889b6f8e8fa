;;; SRFI 8: receive.

(export receive)
