;;; Pattern matching.

(export-all (oaam match))

(unknown-macros match-letrec)
