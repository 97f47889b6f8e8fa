;;; CHICKEN 4's module, whose names CHICKEN 5 has in others.

(export-all (chicken irregex))
