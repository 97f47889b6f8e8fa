;;; SRFI 98: environment variables.

(export get-environment-variable get-environment-variables)
