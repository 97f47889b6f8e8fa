(import (chicken string) (chicken io) (chicken port) (chicken keyword) (chicken sort) (chicken fixnum)
        (chicken type))

(define (show . items) (write items) (newline))

(: scale (fixnum #!rest fixnum -> fixnum))
(define (scale n . options) (let-optionals options ((by 2) (plus 0)) (fx+ (fx* n by) plus)))
(define-constant limit 3)

(show (scale limit) (scale 1 5 1) (receive (values 1 2)) ((rec (f n) (if (= n 0) 'end (f (sub1 n)))) 2))
(show (butlast '(1 2 3)) (flatten '(1 (2 (3)) 4)) (chop '(1 2 3) 2) (intersperse '(a b) 0) (join '((1) (2))))
(show (foldl - 0 '(1 2)) (foldr - 0 '(1 2)) ((o add1 abs) -2) ((cut list 1 <>) 2) (sort '(3 1 2) <))
(show (alist-ref 'b (alist-update 'b 3 '((a . 1) (b . 2)))) (alist-ref "c" '() equal? 'none))
(show (string-split "a:b::c" ":" #t) (string-intersperse '("a" "b") "-") (string-chomp "a\n"))
(show (string-translate* "a<b" '(("<" . "&lt;"))) (substring-index "b" "abc") (->string '(1 "a")))
(show (get-keyword b: '(a: 1 b: 2)) (keyword->string size:) (with-input-from-string "x\ny" read-lines))

(define-record point x y)
(define origin (make-point 0 1))
(point-x-set! origin 'moved)
(show (point? origin) (point? 1) (point-x origin) (point-y origin))
