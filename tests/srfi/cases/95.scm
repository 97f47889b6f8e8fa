(import (scheme base) (srfi 95))

;;; Beyond Guile
(list (sorted? '() <) (sorted? '(1 1 2) <) (sorted? #(2 1) <) (sorted? "ab" char<?) (sorted? '(2 1) < -))
;=> (#t #t #f #t #t)
(list (merge '(1 3) '(2 4) <) (merge '() '(1) <) (merge '((1 a)) '((0 b) (1 c)) < car) (merge! (list 1 4) (list 2 3) <) (merge! (list 3) (list 4 1) < -))
;=> ((1 2 3 4) (1) ((0 b) (1 a) (1 c)) (1 2 3 4) (4 3 1))
(list (sort '(3 1 2) <) (sort #(3 1 2) <) (sort "cab" char<?) (sort '((1 a) (0 b) (1 c)) < car) (sort #(1 2) < -) (sort "ab" > char->integer))
;=> ((1 2 3) #(1 2 3) "abc" ((0 b) (1 a) (1 c)) #(2 1) "ba")
(let ((items (list 3 1 2)) (v (vector 1 2)) (s (string #\b #\a))) (sort! items <) (sort! v < -) (sort! s char<?) (list items v s))
;=> ((1 2 3) #(2 1) "ab")
