;;; Enumerations.

(import (rnrs base))

;; Both are lists of symbols, and the members are in the order of the universe.
(define-record-type enum-set (make-enum-set universe members) enum-set?
  (universe universe-of) (members members-of))

(define (make-enumeration symbols)
  (let ((universe (reverse (fold (lambda (name known)
                                   (symbol->string name)
                                   (if (memq name known) known (cons name known)))
                                 '()
                                 symbols))))
    (make-enum-set universe universe)))

;; The members of the universe of `set` that are `in?`.
(define (subset set in?) (make-enum-set (universe-of set) (filter in? (universe-of set))))

(define (enum-set-universe set) (make-enum-set (universe-of set) (universe-of set)))

(define (enum-set-indexer set)
  (let ((universe (universe-of set)))
    (lambda (name) (list-index (lambda (known) (eq? known name)) universe))))

(define (enum-set-constructor set)
  (let ((universe (universe-of set)))
    (lambda (names)
      (for-each (lambda (name)
                  (unless (memq name universe)
                    (assertion-violation #f "the symbol is not in the enumeration" name)))
                names)
      (subset set (lambda (name) (memq name names))))))

(define (enum-set->list set) (list-copy (members-of set)))

(define (enum-set-member? name set) (if (memq name (members-of set)) #t #f))

(define (all-in? names others) (every (lambda (name) (if (memq name others) #t #f)) names))

(define (enum-set-subset? a b)
  (and (all-in? (universe-of a) (universe-of b)) (all-in? (members-of a) (members-of b))))

(define (enum-set=? a b) (and (enum-set-subset? a b) (enum-set-subset? b a)))

(define (enum-set-union a b)
  (let ((left (members-of a)) (right (members-of b)))
    (subset a (lambda (name) (or (memq name left) (memq name right))))))

(define (enum-set-intersection a b)
  (let ((left (members-of a)) (right (members-of b)))
    (subset a (lambda (name) (and (memq name left) (memq name right))))))

(define (enum-set-difference a b)
  (let ((left (members-of a)) (right (members-of b)))
    (subset a (lambda (name) (and (memq name left) (not (memq name right)))))))

(define (enum-set-complement set) (enum-set-difference (enum-set-universe set) set))

(define (enum-set-projection a b) (enum-set-intersection (enum-set-universe b) a))

(define-syntax-rule (define-enumeration type (name ...) constructor)
  (begin (define universe (make-enumeration '(name ...)))
         (define-syntax type
           (syntax-rules (name ...)
             ((_ name) 'name) ...))
         (define-syntax-rule (constructor member (... ...))
           ((enum-set-constructor universe) (list (type member) (... ...))))))
