;;; Definitions of procedures that return procedures, which the core's `define` has anyway.

(import (guile) (ice-9 optargs))
