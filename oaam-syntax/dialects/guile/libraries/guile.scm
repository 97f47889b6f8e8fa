;;; Guile's default module.

(export (rename %define/keys define*) (rename %lambda/keys lambda*)
  (rename %case-lambda/keys case-lambda*))
