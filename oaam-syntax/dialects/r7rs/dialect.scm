;;; R7RS-small. Every other dialect has its libraries too.

(extensions sld sls scm)
