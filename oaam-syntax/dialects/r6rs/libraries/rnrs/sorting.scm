;;; Sorting. The core has `list-sort`.

(define (vector-sort less? items) (list->vector (list-sort less? (vector->list items))))

(define (vector-sort! less? items) (vector-copy! items 0 (vector-sort less? items)))
