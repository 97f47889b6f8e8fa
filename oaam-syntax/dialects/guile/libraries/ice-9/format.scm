;;; Formatted output.

(import (guile text))
