;;; SRFI 14: sets of characters.

(export ->char-set char-set char-set->list char-set->string char-set-adjoin char-set-adjoin!
  char-set-any char-set-complement char-set-complement! char-set-contains? char-set-copy
  char-set-count char-set-cursor char-set-cursor-next char-set-delete char-set-delete!
  char-set-diff+intersection char-set-diff+intersection! char-set-difference char-set-difference!
  char-set-every char-set-filter char-set-filter! char-set-fold char-set-for-each char-set-hash
  char-set-intersection char-set-intersection! char-set-map char-set-ref char-set-size
  char-set-unfold char-set-unfold! char-set-union char-set-union! char-set-xor char-set-xor!
  char-set:ascii char-set:blank char-set:digit char-set:empty char-set:full char-set:graphic
  char-set:hex-digit char-set:iso-control char-set:letter char-set:letter+digit char-set:lower-case
  char-set:printing char-set:punctuation char-set:symbol char-set:title-case char-set:upper-case
  char-set:whitespace char-set<= char-set= char-set? end-of-char-set? list->char-set list->char-set!
  string->char-set string->char-set! ucs-range->char-set ucs-range->char-set!)

;;; A set is held as its *edges*: the ascending characters at which membership changes. They are a
;;; string, which the analysis does not look into, so a set costs it one field.

(define-record-type char-set (of-edges edges) char-set? (edges held-edges set-edges!))

;; The test keeps a set that unknown code has had from being blamed for its insides.
(define (edges set)
  (let ((held (held-edges set))) (if (string? held) held "")))

;; The procedures that end in `!` do change their set, as most systems' do.
(define (become! set new) (set-edges! set (edges new)) set)

;;; Edges

;; The first character whose code is at least `code`, or `#f`.
(define (char-from code)
  (cond ((> code #x10ffff) #f)
        ((<= #xd800 code #xdfff) #\xe000)
        (else (integer->char code))))

(define (successor c) (char-from (+ (char->integer c) 1)))

;; How many edges are at or before `c`.
(define (rank edges c)
  (let loop ((low 0) (high (string-length edges)))
    (if (= low high)
        low
        (let ((middle (quotient (+ low high) 2)))
          (if (char<? c (string-ref edges middle)) (loop low middle) (loop (+ middle 1) high))))))

;; The edges of the characters that `a` alone has if `only-a?`, that `b` alone has if `only-b?`,
;; and that both have if `both?`.
(define-shared combine
  (lambda (a b only-a? only-b? both?)
    (let ((out (open-output-string)))
      (let loop ((i 0) (j 0) (was-in? #f))
        (let* ((x (and (< i (string-length a)) (string-ref a i)))
               (y (and (< j (string-length b)) (string-ref b j)))
               (edge (if (and x y) (if (char<? x y) x y) (or x y))))
          (if edge
              (let* ((i (if (eqv? edge x) (+ i 1) i))
                     (j (if (eqv? edge y) (+ j 1) j))
                     (in? (if (odd? i) (if (odd? j) both? only-a?) (and (odd? j) only-b?))))
                (unless (eq? in? was-in?) (write-char edge out))
                (loop i j in?))
              (get-output-string out)))))))

(define (either a b) (combine a b #t #t #t))

(define (both a b) (combine a b #f #f #t))

(define (without a b) (combine a b #t #f #f))

(define (range-edges low high)
  (let ((from (char-from low)) (to (char-from high)))
    (cond ((or (not from) (>= low high) (eqv? from to)) "")
          (to (string from to))
          (else (string from)))))

;; The edges of the characters of `s`. Halving it keeps the work near linear.
(define-shared string-edges
  (lambda (s)
    (let part ((start 0) (end (string-length s)))
      (cond ((= start end) "")
            ((= (+ start 1) end)
             (let ((code (char->integer (string-ref s start)))) (range-edges code (+ code 1))))
            (else
             (let ((middle (quotient (+ start end) 2)))
               (either (part start middle) (part middle end))))))))

;; The first member that is not before `c`, or `#f`.
(define (member-from edges c)
  (and c
       (let ((i (rank edges c)))
         (cond ((odd? i) c)
               ((< i (string-length edges)) (string-ref edges i))
               (else #f)))))

(define (combine-all operation first sets)
  (of-edges (fold (lambda (set result) (operation result (edges set))) first sets)))

;;; Comparison

(define (chain related? sets)
  (or (null? sets)
      (let loop ((last (edges (car sets))) (sets (cdr sets)))
        (or (null? sets)
            (let ((next (edges (car sets)))) (and (related? last next) (loop next (cdr sets))))))))

(define (char-set= . sets) (chain (lambda (a b) (string=? a b)) sets))

(define (char-set<= . sets) (chain (lambda (a b) (string=? "" (without a b))) sets))

(define char-set-hash (%lambda* (set) ((bound 0)) (%hash-below (%equal-hash (edges set)) bound)))

;;; Iteration. A cursor is the code of a member, or -1 at the end.

(define (cursor-at c) (if c (char->integer c) -1))

(define (char-set-cursor set) (cursor-at (member-from (edges set) #\null)))

(define (char-set-ref set cursor) (edges set) (integer->char cursor))

(define (char-set-cursor-next set cursor)
  (cursor-at (member-from (edges set) (successor (integer->char cursor)))))

(define (end-of-char-set? cursor) (< cursor 0))

;; Folds over the members in order, for as long as `go-on?` holds of the result.
(define (fold-while go-on? f result set)
  (let ((edges (edges set)))
    (let run ((i 0) (result result))
      (if (< i (string-length edges))
          (let ((end (and (< (+ i 1) (string-length edges)) (string-ref edges (+ i 1)))))
            (let loop ((c (string-ref edges i)) (result result))
              (cond ((not (go-on? result)) result)
                    ((and c (not (eqv? c end))) (loop (successor c) (f c result)))
                    (else (run (+ i 2) result)))))
          result))))

(define (char-set-fold f result set) (fold-while (lambda (result) #t) f result set))

(define (char-set-every test set) (fold-while (lambda (last) last) (lambda (c last) (test c)) #t set))

(define (char-set-any test set) (fold-while not (lambda (c last) (test c)) #f set))

(define (char-set-for-each f set) (char-set-fold (lambda (c none) (f c) none) (void) set))

(define (char-set-map f set)
  (list->char-set (char-set-fold (lambda (c made) (cons (f c) made)) '() set)))

;; The SRFI's text has `make` before `stop?` in one place, but its examples and systems do not.
(define char-set-unfold
  (%lambda* (stop? make next seed) ((base char-set:empty))
    (let loop ((seed seed) (made '()))
      (if (stop? seed)
          (list->char-set made base)
          (let ((made (cons (make seed) made))) (loop (next seed) made))))))

(define (char-set-unfold! stop? make next seed base)
  (become! base (char-set-unfold stop? make next seed base)))

;;; Making sets

(define (char-set-copy set) (of-edges (edges set)))

(define (char-set . chars) (list->char-set chars))

(define list->char-set
  (case-lambda
    ((chars) (string->char-set (list->string chars)))
    ((chars base) (string->char-set (list->string chars) base))))

(define (list->char-set! chars base) (become! base (list->char-set chars base)))

;; The copy checks the argument here, and not in code that all uses share.
(define string->char-set
  (case-lambda
    ((s) (of-edges (string-edges (string-copy s))))
    ((s base) (of-edges (either (string-edges (string-copy s)) (edges base))))))

(define (string->char-set! s base) (become! base (string->char-set s base)))

(define char-set-filter
  (%lambda* (keep? set) ((base char-set:empty))
    (list->char-set (char-set-fold (lambda (c kept) (if (keep? c) (cons c kept) kept)) '() set) base)))

(define (char-set-filter! keep? set base) (become! base (char-set-filter keep? set base)))

(define ucs-range->char-set
  (%lambda* (low high) ((strict? #f) (base char-set:empty))
    (if (and strict? (> high #x110000))
        (error "ucs-range->char-set: there are no characters up to" high))
    (of-edges (either (range-edges low high) (edges base)))))

(define (ucs-range->char-set! low high strict? base)
  (become! base (ucs-range->char-set low high strict? base)))

(define (->char-set x)
  (cond ((string? x) (string->char-set x))
        ((char? x) (string->char-set (string x)))
        (else (edges x) x)))

;;; Asking about sets

(define (char-set-size set)
  (define (position c)
    (let ((code (char->integer c))) (if (< code #xd800) code (- code #x800))))
  (let ((edges (edges set)))
    (let loop ((i 0) (size 0))
      (cond ((< i (string-length edges))
             (let ((at (position (string-ref edges i))))
               (loop (+ i 1) (if (odd? i) (+ size at) (- size at)))))
            ((odd? i) (+ size (position #\x10ffff) 1))
            (else size)))))

(define (char-set-count test set) (char-set-fold (lambda (c n) (if (test c) (+ n 1) n)) 0 set))

(define (char-set->list set) (reverse (char-set-fold (lambda (c later) (cons c later)) '() set)))

(define (char-set->string set) (list->string (char-set->list set)))

(define (char-set-contains? set c) (char->integer c) (odd? (rank (edges set) c)))

;;; Algebra

(define (char-set-adjoin set . chars) (list->char-set chars set))

(define (char-set-adjoin! set . chars) (list->char-set! chars set))

(define (char-set-delete set . chars) (char-set-difference set (list->char-set chars)))

(define (char-set-delete! set . chars) (char-set-difference! set (list->char-set chars)))

(define (char-set-complement set) (of-edges (without (string #\null) (edges set))))

(define (char-set-complement! set) (become! set (char-set-complement set)))

(define (char-set-union . sets) (combine-all either "" sets))

(define (char-set-union! set . others) (become! set (combine-all either (edges set) others)))

(define (char-set-intersection . sets) (combine-all both (string #\null) sets))

(define (char-set-intersection! set . others) (become! set (combine-all both (edges set) others)))

(define (char-set-difference set . others) (combine-all without (edges set) others))

(define (char-set-difference! set . others) (become! set (combine-all without (edges set) others)))

(define (one-of a b) (combine a b #t #t #f))

(define (char-set-xor . sets) (combine-all one-of "" sets))

(define (char-set-xor! set . others) (become! set (combine-all one-of (edges set) others)))

(define (char-set-diff+intersection set . others)
  (let ((all (edges (combine-all either "" others))))
    (values (of-edges (without (edges set) all)) (of-edges (both (edges set) all)))))

(define (char-set-diff+intersection! set other . others)
  (let* ((own (edges set)) (all (edges (combine-all either (edges other) others))))
    (values (become! set (of-edges (without own all))) (become! other (of-edges (both own all))))))

;;; The standard sets, by Unicode's general categories

(define (categories names others) (of-edges (either (%category-edges names) others)))

(define-shared char-set:lower-case (categories "Ll" ""))

(define-shared char-set:upper-case (categories "Lu" ""))

(define-shared char-set:title-case (categories "Lt" ""))

(define-shared char-set:letter (categories "L" ""))

(define-shared char-set:digit (categories "Nd" ""))

(define-shared char-set:letter+digit (categories "L Nd" ""))

(define-shared char-set:graphic (categories "L M N P S" ""))

(define-shared char-set:printing (categories "L M N P S Z" "\t\xe;"))

(define-shared char-set:whitespace (categories "Z" "\t\xe;"))

(define-shared char-set:blank (categories "Zs" "\t\n"))

(define-shared char-set:punctuation (categories "P" ""))

(define-shared char-set:symbol (categories "S" ""))

(define-shared char-set:iso-control (of-edges "\x0; \x7f;\xa0;"))

(define-shared char-set:hex-digit (of-edges "0:AGag"))

(define-shared char-set:ascii (of-edges "\x0;\x80;"))

(define-shared char-set:empty (of-edges ""))

(define-shared char-set:full (of-edges "\x0;"))
