;;; What transformers use. The core has the rest.

(export (rename %syntax-error syntax-error))
