; Strings of more than four directors, laid out as in director.mc: LONG(the first few) points at
; (node, middle). The node is a BINARY with the last four. `middle` has those between: it is 0, or
; MORE(the next few) pointing at (0, middle). A director costs the same however long its string is.

rule long "App1, App2, App3 or Comp, with four or more directors to follow"
propagate[LONG(BOTH) | LONG(GOES_ON + BOTH) | LONG(8 + GOES_ON + BOTH)]:
        if v is not marked goto reduce_first else read focus, goto long

propagate[LONG]:
        read focus
long:   k <- H, t <- T, read H
        f <- H, g <- T, if focus has RIGHT goto .right
        if focus has LEFT goto .node
.right: g <- v, send(T, g)
.node:  k <- like(k):new(zero, g), if focus lacks GOES_ON goto .middle
        k <- rest(focus):new(k, t), goto .push
.middle:
        if t is not MORE goto .push else read t
        k <- retag(LONG, t):new(k, T)
.push:  focus <- f, push(FUNCTION, k), if focus has LEFT goto .left
        done, evaluate(focus)
.left:  done, substitute_in(focus)
