;;; SRFI 9: record types.

(export define-record-type)
