;;; Files. The core has `file-exists?` and `delete-file`.

(import (r6rs io-conditions))
