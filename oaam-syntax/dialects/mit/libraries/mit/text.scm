;;; Strings, characters and symbols.

(export char->digit char->string char-alphanumeric? char-ascii? digit->char
  generate-uninterned-symbol intern string string-head string-pad-left string-pad-right
  string-search-all string-search-forward string-tail string-trim string-trim-left string-trim-right
  substring substring? symbol symbol-append symbol<? (rename srfi:string-index string-index)
  (rename srfi:string-index string-find-next-char) (rename srfi:string-null? string-null?)
  (rename srfi:string-prefix? string-prefix?) (rename srfi:string-suffix? string-suffix?)
  (rename srfi:string-reverse string-reverse) (rename char-set:letter char-set:alphabetic)
  (rename char-set:digit char-set:numeric) (rename char-set:letter+digit char-set:alphanumeric))

(import (prefix (srfi 13) srfi:) (srfi 14))

(define (string . parts)
  (call-with-output-string (lambda (port) (for-each (lambda (part) (display part port)) parts))))

(define (char->string char) (core:string char))

(define substring (%lambda* (s) ((start 0) (end (string-length s))) (core:substring s start end)))

(define (string-head s end) (core:substring s 0 end))

(define (string-tail s start) (string-copy s start))

(define string-pad-left (%lambda* (s size) ((fill #\space)) (srfi:string-pad s size fill)))

(define string-pad-right (%lambda* (s size) ((fill #\space)) (srfi:string-pad-right s size fill)))

(define string-search-forward
  (%lambda* (pattern s) ((start 0) (end (string-length s))) (srfi:string-contains s pattern start end)))

(define string-search-all
  (%lambda* (pattern s) ((start 0) (end (string-length s)))
    (let loop ((start start))
      (let ((found (and (<= start end) (srfi:string-contains s pattern start end))))
        (if found (cons found (loop (+ found 1))) '())))))

(define (substring? pattern s) (if (srfi:string-contains s pattern) #t #f))

;; The second argument says what to keep.
(define-syntax-rule (trimmer trim)
  (case-lambda
    ((s) (trim s))
    ((s keep) (trim s (lambda (c) (not (if (procedure? keep) (keep c) (char-set-contains? keep c))))))))

(define string-trim (trimmer srfi:string-trim-both))
(define string-trim-left (trimmer srfi:string-trim))
(define string-trim-right (trimmer srfi:string-trim-right))

;;; Characters

(define (char-ascii? char) (< (char->integer char) 128))

(define (char-alphanumeric? char) (or (char-alphabetic? char) (char-numeric? char)))

(define char->digit
  (%lambda* (char) ((radix 10))
    (let ((n (or (digit-value char)
                 (and (char-ci<=? #\a char #\z) (- (char->integer (char-downcase char)) 87)))))
      (and n (< n radix) n))))

(define digit->char
  (%lambda* (n) ((radix 10)) (and (< -1 n radix) (integer->char (+ n (if (< n 10) 48 87))))))

;;; Symbols

(define (symbol . parts) (string->symbol (apply string parts)))

(define (symbol-append . names) (string->symbol (apply string-append (map symbol->string names))))

(define (intern name) (string->symbol (string-foldcase name)))

(define (symbol<? a b . more)
  (apply string<? (symbol->string a) (symbol->string b) (map symbol->string more)))

(define generate-uninterned-symbol gensym)
