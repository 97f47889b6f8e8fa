;;; All of R6RS's libraries but `eval`, `mutable-pairs`, `mutable-strings` and `r5rs`.

(export-all (rnrs base) (rnrs arithmetic bitwise) (rnrs arithmetic fixnums) (rnrs arithmetic flonums)
  (rnrs bytevectors) (rnrs conditions) (rnrs enums) (rnrs hashtables) (rnrs io ports) (rnrs lists)
  (rnrs records inspection) (rnrs records procedural) (rnrs records syntactic) (rnrs sorting)
  (rnrs syntax-case) (rnrs unicode))
