;;; What procedures with keyword parameters do with the arguments that follow the positional ones.

;; The tail that starts with the value of the first `key`, or `#f`. Arguments go in pairs.
(define (%first-keyword arguments key)
  (let loop ((arguments arguments))
    (and (pair? arguments)
         (let ((rest (cdr arguments)))
           (and (pair? rest) (if (eq? (car arguments) key) rest (loop (cdr rest))))))))

;; The same for the last `key`. An argument that is no keyword stands alone.
(define (%last-keyword arguments key)
  (let loop ((arguments arguments) (found #f))
    (if (pair? arguments)
        (let ((name (car arguments)) (rest (cdr arguments)))
          (if (and (%keyword? name) (pair? rest))
              (loop (cdr rest) (if (eq? name key) rest found))
              (loop rest found)))
        found)))

;; Raises an error for a keyword that is not among `keys`, if that is a list, and for any other
;; argument unless `rest?` holds.
(define (%check-keywords arguments keys rest?)
  (let loop ((arguments arguments))
    (when (pair? arguments)
      (let ((name (car arguments)) (rest (cdr arguments)))
        (cond ((not (%keyword? name)) (if rest? (loop rest) (error "not a keyword:" name)))
              ((and keys (not (memq name keys))) (error "unknown keyword:" name))
              ((pair? rest) (loop (cdr rest)))
              ((not rest?) (error "this keyword has no value:" name)))))))

(define (%positional? arguments) (and (pair? arguments) (not (%keyword? (car arguments)))))
