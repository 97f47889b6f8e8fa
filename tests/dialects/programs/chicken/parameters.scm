;;; Optional and keyword parameters, and the reader's notations.
(define (show . items) (write items) (newline))

(define (pad text #!optional (width (string-length text)) fill) (list text width fill))
(show (pad "ab") (pad "ab" 5) (pad "ab" 5 #\x 'ignored))

(define (box-of content #!key (wide 1) (high (* 2 wide))) (list content wide high))
(show (box-of 'a) (box-of 'b wide: 3) (box-of 'c #:high 7 wide: 2 wide: 4 other: 0))

(define mixed (lambda (#!optional first #!rest more #!key second) (list first more second)))
(show (mixed) (mixed 1 second: 2))

(show (eof-object? #!eof) #<<END
two "lines"
  of \text
END
)

(define-syntax range (syntax-rules (to:) ((_ a to: b) (cons a b))))
(show (range 1 to: 2))
