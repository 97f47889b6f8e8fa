;;; (scheme process-context) of R7RS-small.

(export command-line emergency-exit exit get-environment-variable get-environment-variables)
