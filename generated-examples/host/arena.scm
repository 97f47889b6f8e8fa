;;; A script for src/bin/host.rs: two monsters take turns to hit each other.

(define troll (spawn 'troll 9))
(define goblin (spawn 'goblin 5))

(define (strike attacker victim damage)
  (let ((left (hurt! victim damage)))
    (say (kind attacker) "hits" (kind victim) "and leaves it" left)))

(on-round (lambda (round)
            (if (odd? round) (strike goblin troll round) (strike troll goblin round))))

(say "The fight lasts" rounds "rounds")
