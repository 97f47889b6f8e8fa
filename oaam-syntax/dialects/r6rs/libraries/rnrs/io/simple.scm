;;; Simple input and output, whose procedures the core has.

(import (r6rs io-conditions))
