;;; Raising and handling. The types of exceptions are not modelled.

(unknown error?)

(import (guile control))
