;;; SRFI 87: => in case.

(export => case else)
