-- Terms in Kennaway and Sleep's notation: see docs/director.md. Each prints one line.

-- \f x.f (f x), applied to itself. In ASCII, * is the hole.
let twice = (^\, !Δ, (/\, !Δ, !Δ)) in twice twice
let twice = (^\, *, *) in twice twice f x

-- The argument is sent both ways, and then discarded on the left: -O prune mends that.
(^, (-, p, q), r) x

-- A run of twenty: the first of 21 arguments.
(!#20, Δ)
