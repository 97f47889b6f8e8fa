;;; SRFI 11: let-values.

(export let*-values let-values)
