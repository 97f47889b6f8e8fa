;;; CHICKEN 4's module, whose names CHICKEN 5 has in others.

(export-all (chicken base) (chicken bitwise) (chicken blob) (chicken condition) (chicken continuation)
  (chicken errno) (chicken fixnum) (chicken flonum) (chicken gc) (chicken keyword) (chicken load)
  (chicken platform) (chicken plist) (chicken process-context) (chicken repl) (chicken syntax)
  (chicken time) (chicken type))

(unknown chicken-home directory-exists? file-exists? delete-file rename-file port-name port-position
  reverse-list->string)
