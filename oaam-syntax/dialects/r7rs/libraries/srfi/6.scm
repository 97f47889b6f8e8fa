;;; SRFI 6: string ports.

(export get-output-string open-input-string open-output-string)
