;;; What MIT/GNU Scheme binds without an import.
;;;
;;; Its releases differ, and books and their readers use them all. So some names are here that the
;;; listed release does not have.

(export (rename %syntax-error syntax-error))

(export-all (mit data) (mit numbers) (mit streams) (mit structures)
  (mit system) (mit tables) (mit text))

(import (srfi 1) (srfi 14) (srfi 69) (srfi 151))

(unknown (bits 2 2))
