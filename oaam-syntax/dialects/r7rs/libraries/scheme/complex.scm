;;; (scheme complex) of R7RS-small.

(export angle imag-part magnitude make-polar make-rectangular real-part)
