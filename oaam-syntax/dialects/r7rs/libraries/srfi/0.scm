;;; SRFI 0: feature-based conditional expansion.

(export cond-expand)
