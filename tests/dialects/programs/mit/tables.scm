(2d-put! 'area 'square square)
(2d-put! 'area 'circle 'later)
(2d-put! 'name 'square "square")
(2d-remove! 'area 'circle)
(write-line (list ((2d-get 'area 'square) 3) (2d-get 'area 'circle) (2d-get-alist-x 'name)))

(define colours (make-1d-table))
(1d-table/put! colours 'sky 'blue)
(write-line (list (1d-table/get colours 'sky #f) (1d-table/get colours 'sea 'none) (1d-table/alist colours)))

(define memo (make-equal-hash-table))
(define (paths x y)
  (if (or (= x 0) (= y 0))
      1
      (hash-table-intern! memo (list x y) (lambda () (+ (paths (- x 1) y) (paths x (- y 1)))))))
(write-line (paths 10 10))
(write-line (hash-table-size memo))

(define counts (make-strong-eqv-hash-table))
(for-each (lambda (key) (hash-table-update!/default counts key 1+ 0)) '(a b a))
(hash-table/put! counts 'c 5)
(hash-table-delete! counts 'b)
(write-line (list (hash-table-ref/default counts 'a 0) (hash-table/get counts 'b 'gone)
                  (sort (hash-table-keys counts) symbol<?) (hash-table-ref counts 'z (lambda () 'none))))

(write-line (list (reduce - 0 '(1 2 3 4)) (reduce-left - 0 '(1 2 3 4)) (fold-right cons* '() '(1 2) '(3 4))
                  (sublist '(1 2 3) 1 2) (except-last-pair '(1 2)) (del-assq 'a '((a . 1) (b . 2)))
                  (make-initialized-vector 3 square) (make-vector 1) (subvector #(1 2 3) 1 3) (false? '())))
(write-line (list (string 1 'a "b" #\c) (string-pad-left "42" 4) (string-search-forward "n" "banana" 3)
                  (string-search-all "a" "banana") (string-trim "  x ") (string-head "abc" 1)
                  (symbol-append 'a 'b) (char->digit #\f 16) (round->exact 5/2) (integer-floor -7 2)))

(define x 1)
(define (get-x) x)
(write-line (fluid-let ((x 2)) (get-x)))
(write-line (call-with-current-continuation
             (lambda (k)
               (with-exception-handler (lambda (c) (k (condition/report-string c)))
                                       (lambda () (error "Unknown request:" 'deposit "now"))))))
