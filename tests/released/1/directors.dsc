-- Each director, both holes, and a run.
let double = (^\, !Δ, (/\, *, *)) in double double f x
(^, (-, p, q), r) x
(#5!, Δ) a b c d e f
