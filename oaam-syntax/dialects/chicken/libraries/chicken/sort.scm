;;; Sorting.

(import (srfi 95))
