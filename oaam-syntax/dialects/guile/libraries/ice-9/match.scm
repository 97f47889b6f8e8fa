;;; Pattern matching.

(import (oaam match))
