;;; Ports, as in the default module.

(import (guile text))
