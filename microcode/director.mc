; Kennaway and Sleep's director strings, by lazy graph reduction. Read common/graph.mc first.
;
; A string lives in the code of the pointer to its node, so a node is one cell and there is nothing
; to unwind: BINARY(D) points at (E, F), and UNARY(D) at (E, 0). Each director takes three bits, the
; first lowest: LEFT, RIGHT, and GOES_ON if another follows. `!` is LEFT, and `#` is neither. A code
; holds four; for longer strings see the rule `long`.
;
; The atom HOLE is both Δ and (!, Δ). A director that sends X to a hole puts X in its place at once.
;
; A rule is entered with the node in `focus`, the argument X in `x`, and `up` at the redex. Each
; director has two cases. The last of a string leaves a plain application, which overwrites the
; redex. Any other leaves a new node, and the redex becomes an indirection to that.

scheme director

include "common/graph.mc"
include "common/unwind.mc"
include "common/collect.mc"
include "common/print.mc"
include "common/primitives.mc"

tag BINARY = 13 pointer
tag UNARY  = 14 pointer
tag LONG   = 15 pointer

atom HOLE arity 1

const NEITHER = 0
const LEFT    = 1
const RIGHT   = 2
const BOTH    = 3
const GOES_ON = 4

; A kind has one bit of the second director, which may be either.
macro not_last(node, director) = node(GOES_ON + director) | node(8 + GOES_ON + director)

macro open_node = with_argument read focus
macro send(side, into) = if side is not HOLE then into <- new(side, x)
macro update = read up, cell[up] <- (IND, focus), done, if full goto collect_above else goto rise

rule "^" "(^D, E, F) X = (D, E X, F X)"
eval[BINARY(BOTH)]:
both:   open_node
        focus <- H, g <- x, send(T, g)
        tail[up] <- g, if H is HOLE goto .hole
        up <- BACK:new(up, x), proceed(focus)
.hole:  focus <- x, x <- g, proceed(x)

eval[not_last(BINARY, BOTH)]:
        open_node
        f <- x, send(H, f)
        send(T, x)
        focus <- rest(focus):new(f, x)
        update

rule "/" "(/D, E, F) X = (D, E X, F)"
eval[BINARY(LEFT)]:
left:   open_node
        tail[up] <- T, focus <- H, if H is HOLE goto .hole
        up <- BACK:new(up, x), proceed(focus)
.hole:  focus <- x, x <- T, done, dispatch eval(x)

eval[not_last(BINARY, LEFT)]:
        open_node
        send(H, x)
        focus <- rest(focus):new(x, T)
        update

rule "\\" "(\\D, E, F) X = (D, E, F X)"
eval[BINARY(RIGHT)]:
        open_node
        focus <- H, if T is HOLE done dispatch eval(H) else x <- new(T, x)
        tail[up] <- x, proceed(focus)

eval[not_last(BINARY, RIGHT)]:
        open_node
        send(T, x)
        focus <- rest(focus):new(H, x)
        update

rule "-" "(-D, E, F) X = (D, E, F)"
eval[BINARY(NEITHER)]:
        open_node
        tail[up] <- T, x <- T, focus <- H, done, dispatch eval(H)

eval[not_last(BINARY, NEITHER)]:
        with_argument focus <- rest(focus):focus
        update

rule "!" "(!D, E) X = (D, E X)"
eval[UNARY(LEFT)]:
        open_node
        focus <- H, done, dispatch eval(H)

eval[not_last(UNARY, LEFT)]:
        open_node
        send(H, x)
        focus <- rest(focus):new(x, T)
        update

rule "#" "(#D, E) X = (D, E)"
eval[UNARY(NEITHER)]:
        open_node
        read up, cell[up] <- (IND, H), focus <- H, done, goto follow

eval[not_last(UNARY, NEITHER)]:
        with_argument focus <- rest(focus):focus
        update

rule hole "Δ X = X"
eval[HOLE]:
        with_argument read up, head[up] <- IND, focus <- x, done, goto follow

; LONG(the first few directors) points at (node, middle). The node, BINARY or UNARY, has the last
; four. `middle` has those between: it is 0, or MORE(the next few) pointing at (0, middle). A
; director costs the same however long its string is.
rule long "any director with four or more after it"
eval[LONG]:
long:   open_node
        k <- H, t <- T, read H
        f <- H, g <- T, if focus lacks LEFT goto .right
        f <- x, send(H, f)
.right: if focus lacks RIGHT goto .node
        g <- x, send(T, g)
.node:  k <- like(k):new(f, g), if focus lacks GOES_ON goto .middle
        focus <- rest(focus):new(k, t), goto .update
.middle:
        focus <- k, if t is not MORE goto .update else read t
        focus <- retag(LONG, t):new(k, T)
.update:
        update

include "common/fixpoint.mc"
