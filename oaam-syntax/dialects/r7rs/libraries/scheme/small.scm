;;; Every library of R7RS-small. A name is at home in the first that has it.

(export-all (scheme base) (scheme case-lambda) (scheme char) (scheme complex) (scheme cxr)
  (scheme eval) (scheme file) (scheme inexact) (scheme lazy) (scheme load) (scheme process-context)
  (scheme read) (scheme repl) (scheme time) (scheme write) (scheme r5rs))
