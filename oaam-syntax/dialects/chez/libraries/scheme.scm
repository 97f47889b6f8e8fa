;;; Chez Scheme's other name for its library.

(export-all (chezscheme))
