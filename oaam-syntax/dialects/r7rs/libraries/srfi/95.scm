;;; SRFI 95: sorting and merging.

(export merge merge! sort sort! sorted?)
