;;; (scheme repl) of R7RS-small.

(export interaction-environment)
