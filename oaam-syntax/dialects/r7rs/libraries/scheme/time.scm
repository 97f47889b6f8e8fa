;;; (scheme time) of R7RS-small.

(export current-jiffy current-second jiffies-per-second)
