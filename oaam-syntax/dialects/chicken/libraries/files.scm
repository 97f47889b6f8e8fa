;;; CHICKEN 4's module, whose names CHICKEN 5 has in others.

(export-all (chicken file) (chicken pathname))

(unknown file-copy file-move)
