;;; Modules.

(export (rename %chicken-module module) (rename %require import) (rename %require import-syntax)
  (rename %require import-for-syntax) (rename %require import-syntax-for-syntax)
  (rename %export export) (rename %reexport reexport))
