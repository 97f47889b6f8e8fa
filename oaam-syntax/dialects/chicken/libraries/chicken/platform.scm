;;; The platform. Its features are keywords, unlike the core's.

(unknown features)
