;;; `define-record-type`, which the expander carries out. The name of a type is a variable that
;;; holds its descriptor.

(export (rename %define-r6rs-record-type define-record-type))

(import (r6rs types))

(define-syntax-rule (record-type-descriptor name) name)

(define-syntax-rule (record-constructor-descriptor name) (descriptor-of name))
