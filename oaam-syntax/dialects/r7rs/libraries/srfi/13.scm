;;; SRFI 13: strings.

(export check-substring-spec kmp-step let-string-start+end list->string make-kmp-restart-vector
  make-string reverse-list->string string string->list string-any string-append string-append/shared
  string-ci< string-ci<= string-ci<> string-ci= string-ci> string-ci>= string-compare
  string-compare-ci string-concatenate string-concatenate-reverse string-concatenate-reverse/shared
  string-concatenate/shared string-contains string-contains-ci string-copy string-copy! string-count
  string-delete string-downcase string-downcase! string-drop string-drop-right string-every
  string-fill! string-filter string-fold string-fold-right string-for-each string-for-each-index
  string-hash string-hash-ci string-index string-index-right string-join string-kmp-partial-search
  string-length string-map string-map! string-null? string-pad string-pad-right
  string-parse-final-start+end string-parse-start+end string-prefix-ci? string-prefix-length
  string-prefix-length-ci string-prefix? string-ref string-replace string-reverse string-reverse!
  string-set! string-skip string-skip-right string-suffix-ci? string-suffix-length
  string-suffix-length-ci string-suffix? string-tabulate string-take string-take-right
  string-titlecase string-titlecase! string-tokenize string-trim string-trim-both string-trim-right
  string-unfold string-unfold-right string-upcase string-upcase! string-xcopy! string< string<=
  string<> string= string> string>= string? substring-spec-ok? substring/shared xsubstring)

(import (srfi 14))

;;; Ranges and criteria

;; A procedure whose last two parameters are an optional range of the string `s`.
(define-syntax-rule (lambda/range required (optional ...) (s start end) body ...)
  (%lambda* required (optional ... (start 0) (end (string-length s)))
    (check-range s start end)
    body ...))

;; Likewise for two strings.
(define-syntax-rule (lambda/ranges required (a a-start a-end) (b b-start b-end) body ...)
  (%lambda* required ((a-start 0) (a-end (string-length a)) (b-start 0) (b-end (string-length b)))
    (check-range a a-start a-end)
    (check-range b b-start b-end)
    body ...))

;; `substring` has the message for a bad range.
(define (check-range s start end)
  (unless (<= 0 start end (string-length s)) (substring s start end)))

;; The test for a character, a set of them or a predicate.
(define (test-of criterion)
  (cond ((char? criterion) (lambda (c) (char=? c criterion)))
        ((char-set? criterion) (lambda (c) (char-set-contains? criterion c)))
        (else (%procedure criterion))))

(define (negation test) (lambda (c) (not (test c))))

(define (first-index s test start end)
  (let loop ((i start))
    (and (< i end) (if (test (string-ref s i)) i (loop (+ i 1))))))

(define (last-index s test start end)
  (let loop ((i (- end 1)))
    (and (>= i start) (if (test (string-ref s i)) i (loop (- i 1))))))

;;; Predicates and constructors

(define (string-null? s) (= (string-length s) 0))

(define string-every
  (lambda/range (criterion s) () (s start end)
    (let ((test (test-of criterion)))
      (let loop ((i start) (result #t))
        (if (and result (< i end)) (loop (+ i 1) (test (string-ref s i))) result)))))

(define string-any
  (lambda/range (criterion s) () (s start end)
    (let ((test (test-of criterion)))
      (let loop ((i start))
        (and (< i end) (or (test (string-ref s i)) (loop (+ i 1))))))))

(define (string-tabulate make count)
  (let ((s (make-string count)))
    (do ((i 0 (+ i 1))) ((= i count) s)
      (string-set! s i (make i)))))

(define (reverse-list->string chars) (list->string (reverse chars)))

(define string-join
  (%lambda* (parts) ((delimiter " ") (grammar 'infix))
    (let ((out (open-output-string)))
      (cond ((not (memq grammar (list 'infix 'strict-infix 'prefix 'suffix)))
             (error "string-join: no such grammar:" grammar))
            ((and (null? parts) (eq? grammar 'strict-infix))
             (error "string-join: strict-infix needs at least one string")))
      (fold (lambda (part first?)
              (if (if first? (eq? grammar 'prefix) #t) (write-string delimiter out))
              (write-string part out)
              #f)
            #t
            parts)
      (if (and (pair? parts) (eq? grammar 'suffix)) (write-string delimiter out))
      (get-output-string out))))

;;; Selection

(define substring/shared
  (%lambda* (s start) ((end (string-length s))) (substring s start end)))

(define (string-take s count) (substring s 0 count))

(define (string-drop s count) (substring s count))

(define (string-take-right s count) (substring s (- (string-length s) count)))

(define (string-drop-right s count) (substring s 0 (- (string-length s) count)))

(define string-pad
  (lambda/range (s width) ((fill #\space)) (s start end)
    (string-append (make-string (max 0 (- width (- end start))) fill)
                   (substring s (max start (- end width)) end))))

(define string-pad-right
  (lambda/range (s width) ((fill #\space)) (s start end)
    (string-append (substring s start (min end (+ start width)))
                   (make-string (max 0 (- width (- end start))) fill))))

(define string-trim
  (lambda/range (s) ((criterion char-whitespace?)) (s start end)
    (substring s (or (first-index s (negation (test-of criterion)) start end) end) end)))

(define string-trim-right
  (lambda/range (s) ((criterion char-whitespace?)) (s start end)
    (let ((last (last-index s (negation (test-of criterion)) start end)))
      (substring s start (if last (+ last 1) start)))))

(define string-trim-both
  (lambda/range (s) ((criterion char-whitespace?)) (s start end)
    (let* ((stays? (negation (test-of criterion))) (last (last-index s stays? start end)))
      (if last (substring s (or (first-index s stays? start end) start) (+ last 1)) (string)))))

;;; Prefixes and suffixes

;; How many characters agree, going by `step` from `i` in `a` and from `j` in `b`.
(define (agreement same? a i b j step most)
  (let loop ((n 0) (i i) (j j))
    (if (and (< n most) (same? (string-ref a i) (string-ref b j)))
        (loop (+ n 1) (+ i step) (+ j step))
        n)))

;; A procedure that gives `result` for the length `n` of a common prefix, where `a` has `size`.
(define-syntax-rule (by-prefix same? (n size) result)
  (lambda/ranges (a b) (a a-start a-end) (b b-start b-end)
    (let* ((size (- a-end a-start))
           (n (agreement same? a a-start b b-start 1 (min size (- b-end b-start)))))
      result)))

(define-syntax-rule (by-suffix same? (n size) result)
  (lambda/ranges (a b) (a a-start a-end) (b b-start b-end)
    (let* ((size (- a-end a-start))
           (n (agreement same? a (- a-end 1) b (- b-end 1) -1 (min size (- b-end b-start)))))
      result)))

(define (same-char? a b) (char=? a b))

(define (same-letter? a b) (char-ci=? a b))

(define string-prefix-length (by-prefix same-char? (n size) n))

(define string-suffix-length (by-suffix same-char? (n size) n))

(define string-prefix-length-ci (by-prefix same-letter? (n size) n))

(define string-suffix-length-ci (by-suffix same-letter? (n size) n))

(define string-prefix? (by-prefix same-char? (n size) (= n size)))

(define string-suffix? (by-suffix same-char? (n size) (= n size)))

(define string-prefix-ci? (by-prefix same-letter? (n size) (= n size)))

(define string-suffix-ci? (by-suffix same-letter? (n size) (= n size)))

;;; Comparison

(define-syntax-rule (three-way same? less?)
  (lambda/ranges (a b if-less if-same if-greater) (a a-start a-end) (b b-start b-end)
    (let* ((n (agreement same? a a-start b b-start 1 (min (- a-end a-start) (- b-end b-start))))
           (i (+ a-start n))
           (j (+ b-start n)))
      (cond ((= i a-end) (if (= j b-end) (if-same i) (if-less i)))
            ((and (< j b-end) (less? (string-ref a i) (string-ref b j))) (if-less i))
            (else (if-greater i))))))

(define string-compare (three-way same-char? char<?))

(define string-compare-ci (three-way same-letter? char-ci<?))

;; Some systems give the index of the first difference in place of `#t`.
(define-syntax-rule (comparison holds?)
  (lambda/ranges (a b) (a a-start a-end) (b b-start b-end)
    (and (holds? (substring a a-start a-end) (substring b b-start b-end))
         (if (%either) a-end #t))))

(define string= (comparison string=?))

(define string<> (comparison (lambda (a b) (not (string=? a b)))))

(define string< (comparison string<?))

(define string> (comparison string>?))

(define string<= (comparison string<=?))

(define string>= (comparison string>=?))

(define string-ci= (comparison string-ci=?))

(define string-ci<> (comparison (lambda (a b) (not (string-ci=? a b)))))

(define string-ci< (comparison string-ci<?))

(define string-ci> (comparison string-ci>?))

(define string-ci<= (comparison string-ci<=?))

(define string-ci>= (comparison string-ci>=?))

(define string-hash
  (lambda/range (s) ((bound 0)) (s start end)
    (%hash-below (%equal-hash (substring s start end)) bound)))

(define string-hash-ci
  (lambda/range (s) ((bound 0)) (s start end)
    (%hash-below (%equal-hash (string-foldcase (substring s start end))) bound)))

;;; Searching

(define string-index
  (lambda/range (s criterion) () (s start end) (first-index s (test-of criterion) start end)))

(define string-index-right
  (lambda/range (s criterion) () (s start end) (last-index s (test-of criterion) start end)))

(define string-skip
  (lambda/range (s criterion) () (s start end)
    (first-index s (negation (test-of criterion)) start end)))

(define string-skip-right
  (lambda/range (s criterion) () (s start end)
    (last-index s (negation (test-of criterion)) start end)))

(define string-count
  (lambda/range (s criterion) () (s start end)
    (let ((test (test-of criterion)))
      (do ((i start (+ i 1)) (n 0 (if (test (string-ref s i)) (+ n 1) n))) ((= i end) n)))))

(define-syntax-rule (search same?)
  (lambda/ranges (text pattern) (text start end) (pattern from to)
    (let ((size (- to from)))
      (let loop ((i start))
        (and (<= (+ i size) end)
             (if (= size (agreement same? text i pattern from 1 size)) i (loop (+ i 1))))))))

(define string-contains (search same-char?))

(define string-contains-ci (search same-letter?))

;;; Case

;; On a whole string these two are R7RS's, which a program may mean as well.
(define string-upcase
  (%lambda* (s) ((start 0) (end (string-length s))) (core:string-upcase (substring s start end))))

(define string-downcase
  (%lambda* (s) ((start 0) (end (string-length s))) (core:string-downcase (substring s start end))))

(define string-upcase!
  (lambda/range (s) () (s start end) (string-map! char-upcase s start end)))

(define string-downcase!
  (lambda/range (s) () (s start end) (string-map! char-downcase s start end)))

(define string-titlecase
  (%lambda* (s) ((start 0) (end (string-length s)))
    (let ((copy (substring s start end))) (string-titlecase! copy) copy)))

(define string-titlecase!
  (lambda/range (s) () (s start end)
    (let loop ((i start) (in-word? #f))
      (when (< i end)
        (let ((c (string-ref s i)))
          (string-set! s i (if in-word? (char-downcase c) (char-upcase c)))
          (loop (+ i 1) (or (char-lower-case? c) (char-upper-case? c))))))))

;;; Reversing and appending

(define string-reverse
  (%lambda* (s) ((start 0) (end (string-length s)))
    (reverse-list->string (string->list s start end))))

(define string-reverse!
  (%lambda* (s) ((start 0) (end (string-length s)))
    (string-copy! s start (string-reverse s start end))))

(define (string-concatenate parts)
  (let ((out (open-output-string)))
    (for-each (lambda (part) (write-string part out)) parts)
    (get-output-string out)))

(define string-concatenate/shared string-concatenate)

(define string-append/shared string-append)

(define string-concatenate-reverse
  (%lambda* (parts) ((final "") (end (string-length final)))
    (string-append (string-concatenate (reverse parts)) (substring final 0 end))))

(define string-concatenate-reverse/shared string-concatenate-reverse)

;;; Folding, unfolding and mapping

;; Where this has a range, R7RS has further strings. Both work, since programs import both.
(define-syntax-rule (range-or-strings standard)
  (case-lambda
    ((f s) (standard f s))
    ((f s x) (if (string? x) (standard f s x) (standard f (substring s x))))
    ((f s x y) (if (string? x) (standard f s x y) (standard f (substring s x y))))
    ((f s t u . others) (apply standard f s t u others))))

(define string-map (range-or-strings core:string-map))

(define string-for-each (range-or-strings core:string-for-each))

(define string-for-each-index
  (lambda/range (f s) () (s start end) (do ((i start (+ i 1))) ((= i end)) (f i))))

(define string-map!
  (lambda/range (f s) () (s start end)
    (do ((i start (+ i 1))) ((= i end)) (string-set! s i (f (string-ref s i))))))

(define string-fold
  (lambda/range (f result s) () (s start end)
    (do ((i start (+ i 1)) (result result (f (string-ref s i) result))) ((= i end) result))))

(define string-fold-right
  (lambda/range (f result s) () (s start end)
    (do ((i (- end 1) (- i 1)) (result result (f (string-ref s i) result))) ((< i start) result))))

;; Calls `finish` with the characters made, as a string, and the last seed.
(define (unfolding stop? make next seed finish)
  (let ((out (open-output-string)))
    (let loop ((seed seed))
      (if (stop? seed)
          (finish (get-output-string out) seed)
          (begin (write-char (make seed) out) (loop (next seed)))))))

(define string-unfold
  (%lambda* (stop? make next seed) ((base "") (final (lambda (seed) "")))
    (unfolding stop? make next seed (lambda (made seed) (string-append base made (final seed))))))

(define string-unfold-right
  (%lambda* (stop? make next seed) ((base "") (final (lambda (seed) "")))
    (unfolding stop? make next seed
               (lambda (made seed) (string-append (final seed) (string-reverse made) base)))))

;;; Replicating, replacing and parsing

(define xsubstring
  (%lambda* (s from) ((to (+ from (string-length s))) (start 0) (end (string-length s)))
    (let ((part (substring s start end)))
      (string-tabulate (lambda (i) (string-ref part (modulo (+ from i) (string-length part))))
                       (- to from)))))

(define string-xcopy!
  (%lambda* (target at s from) ((to (+ from (string-length s))) (start 0) (end (string-length s)))
    (string-copy! target at (xsubstring s from to start end))))

(define string-replace
  (%lambda* (s new start end) ((new-start 0) (new-end (string-length new)))
    (check-range s start end)
    (string-append (substring s 0 start) (substring new new-start new-end) (substring s end))))

(define string-tokenize
  (lambda/range (s) ((criterion char-set:graphic)) (s start end)
    (let ((inside? (test-of criterion)))
      (let loop ((i start))
        (let ((from (first-index s inside? i end)))
          (if from
              (let ((to (or (first-index s (negation inside?) from end) end)))
                (cons (substring s from to) (loop to)))
              '()))))))

;; An early text of the SRFI had the string first, and systems still take that order.
(define-syntax-rule (selection (test) keep?)
  (%lambda* (a b) ((start 0) (end (string-length (if (string? a) a b))))
    (let ((test (test-of (if (string? a) b a))))
      (list->string (filter keep? (string->list (if (string? a) a b) start end))))))

(define string-filter (selection (test) test))

(define string-delete (selection (test) (negation test)))

;;; The tools for writing more procedures of this kind

(define (substring-spec-ok? s start end)
  (and (string? s) (exact-integer? start) (exact-integer? end) (<= 0 start end (string-length s))))

(define (check-substring-spec who s start end)
  (unless (substring-spec-ok? s start end) (error "not a range of the string:" who s start end)))

(define (string-parse-start+end who s args)
  (let* ((start (if (null? args) 0 (car args)))
         (more (if (null? args) '() (cdr args)))
         (end (if (null? more) (string-length s) (car more))))
    (check-substring-spec who s start end)
    (values (if (null? more) '() (cdr more)) start end)))

(define (string-parse-final-start+end who s args)
  (receive (extra start end) (string-parse-start+end who s args)
    (if (null? extra) (values start end) (error "too many arguments:" who extra))))

(define-syntax let-string-start+end
  (syntax-rules ()
    ((_ (start end) who s args body ...)
     (receive (start end) (string-parse-final-start+end who s args) body ...))
    ((_ (start end rest) who s args body ...)
     (receive (rest start end) (string-parse-start+end who s args) body ...))))

;; Element `i` is where to go on in the pattern after a mismatch at `i`, or -1 to start afresh.
(define make-kmp-restart-vector
  (lambda/range (pattern) ((same? char=?)) (pattern start end)
    (let ((restarts (make-vector (- end start) -1)))
      (define (same-at? i j) (same? (string-ref pattern (+ start i)) (string-ref pattern (+ start j))))
      (let loop ((i 0) (border -1))
        (cond ((>= (+ i 1) (- end start)) restarts)
              ((and (>= border 0) (not (same-at? i border))) (loop i (vector-ref restarts border)))
              (else
               (let ((i (+ i 1)) (border (+ border 1)))
                 (vector-set! restarts i (if (same-at? i border) (vector-ref restarts border) border))
                 (loop i border))))))))

(define (kmp-step pattern restarts c i same? start)
  (let loop ((i i))
    (cond ((< i 0) 0)
          ((same? c (string-ref pattern (+ start i))) (+ i 1))
          (else (loop (vector-ref restarts i))))))

(define string-kmp-partial-search
  (lambda/range (pattern restarts s i) ((same? char=?) (pattern-start 0)) (s start end)
    (let loop ((at start) (i i))
      (cond ((= i (vector-length restarts)) (- at))
            ((= at end) i)
            (else
             (loop (+ at 1) (kmp-step pattern restarts (string-ref s at) i same? pattern-start)))))))
