;;; CHICKEN 4's module, whose names CHICKEN 5 has in others.

(export-all (chicken base) (chicken sort) (chicken string))

(unknown any? binary-search list->queue make-queue queue->list queue-add! queue-empty? queue-first
  queue-last queue-length queue-push-back! queue-push-back-list! queue-remove! queue?)
