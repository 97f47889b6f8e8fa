;;; (scheme write) of R7RS-small.

(export display write write-shared write-simple)
