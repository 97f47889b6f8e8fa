;;; SRFI 16: case-lambda.

(export case-lambda)
