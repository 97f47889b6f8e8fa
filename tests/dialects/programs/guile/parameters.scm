#!
Optional and keyword parameters. It's in a block comment.
!#
(define (show . items) (write items) (newline))

(define* (pad text #:optional (width (string-length text)) fill) (list text width fill))
(show (pad "ab") (pad "ab" 5) (pad "ab" 5 #\sp))

(define* (box-of content #:key (wide 1) (high (* 2 wide) #:tall)) (list content wide high))
(show (box-of 'a) (box-of 'b #:wide 3) (box-of 'c #:tall 7 #:wide 2 #:wide 4))

(define* (mixed #:optional (first 'none) #:key second #:allow-other-keys #:rest more)
  (list first second more))
(show (mixed) (mixed #:second 2) (mixed 1 #:other 3 #:second 4))

(define gather (lambda* (a #:optional (b a) . rest) (list a b rest)))
(show (gather 1) (gather 1 2) (gather 1 2 3 4))
(show (map char->integer '(#\nul #\soh #\del #\101)) (symbol->string '#{two words}#))

(define-syntax twice (syntax-rules () "Documented." ((_ x) (list x x))))
(show (twice ((case-lambda* "Documented." ((a #:optional b) b)) 1)))
