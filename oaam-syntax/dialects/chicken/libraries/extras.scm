;;; CHICKEN 4's module, whose names CHICKEN 5 has in others.

(export-all (chicken format) (chicken io) (chicken pretty-print))

(export random)

(unknown randomize read-file)
