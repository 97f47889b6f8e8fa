(import (scheme base) (srfi 111))
(let ((b (box 1))) (set-box! b (list (unbox b))) (list (box? b) (box? 1) (unbox b) (eq? b (box 1)) (equal? (box "a") (box "a"))))
;=> (#t #f (1) #f #t)

;;; Beyond Guile
(let ((b (box 1))) (set-box! b b) (list (box "a") b))
;=> (#<box "a"> #0=#<box #0#>)
