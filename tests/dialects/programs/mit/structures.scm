(define-structure point x y)
(define-structure (account (constructor open-account (owner)) (conc-name account/) copier)
  owner
  (balance 0))

(define p (make-point 1 2))
(set-point-y! p 5)
(write-line (list (point? p) (point? 5) (point-x p) (point-y p)))

(define original (open-account "x"))
(define copy (copy-account original))
(set-account/balance! copy 9)
(write-line (list (account/owner copy) (account/balance original) (account/balance copy)))
