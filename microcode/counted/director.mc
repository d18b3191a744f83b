; Director strings with reference counts. Read ../director.mc and common/counted/cells.mc first.
;
; A node is taken apart into f and g, and released if its pointer is unique. The table `direct` then
; enters the rule for its first director. While the redexes of a binary string are unique too,
; nothing could see the nodes between one director and the next, so they are not built.

table direct on code bits 3

macro send(side)
        if side is not HOLE goto .apply else side <- x, goto .sent
.apply: side <- spare, build(side, x)
.sent:
end

overhead node

eval[BINARY]:
        with_argument read focus
        f <- unmarked(H), g <- T, if focus is marked goto .own
        g <- unmarked(g), dispatch direct(focus)
.own:   f <- H, release(focus), dispatch direct(focus)

; A director that is not the last has been obeyed. The redex's value is the node (f, g).
go_further:
        focus <- rest(focus), if up is not marked goto .shared
        release(up), if full goto .whole
        up <- H, if H is not BACK goto .built else read H
.next:  x <- T, dispatch direct(focus)
.whole: up <- H
.built: t <- like(focus):spare, build(f, g)
        focus <- marked(t), if full goto collect else dispatch resume(up)
.shared:
        t <- like(focus):spare, build(f, g)
        focus <- unmarked(t), if full goto update_and_collect
        read up, cell[up] <- (ind, focus), f <- unmarked(f)
        g <- unmarked(g), up <- H, if H is not BACK dispatch resume(H) else read H, goto .next

; The last director sends x to the left, and the redex already has g.
macro finish_left
        focus <- f, if f is HOLE goto .hole
        apply_to(x)
        proceed(focus)
.hole:  focus <- x, x <- g, proceed(x)
end

rule "^" "(^D, E, F) X = (D, E X, F X)"
direct[BOTH]:
        x <- unmarked(x)
        send(g)
        tail[up] <- g
        finish_left

direct[GOES_ON + BOTH]:
        x <- unmarked(x)
        send(f)
        send(g)
        done, goto go_further

rule "/" "(/D, E, F) X = (D, E X, F)"
direct[LEFT]:
        tail[up] <- g
        finish_left

direct[GOES_ON + LEFT]:
        send(f)
        done, goto go_further

rule "\\" "(\\D, E, F) X = (D, E, F X)"
direct[RIGHT]:
        send(g)
        tail[up] <- g, x <- g, focus <- f, proceed(f)

direct[GOES_ON + RIGHT]:
        send(g)
        done, goto go_further

rule "-" "(-D, E, F) X = (D, E, F)"
direct[NEITHER]:
        tail[up] <- g, x <- g, focus <- f, proceed(f)

direct[GOES_ON + NEITHER]:
        done, goto go_further

macro open_node(left, right)
        with_argument read focus
        take_apart(focus, left, right)
end

rule "!" "(!D, E) X = (D, E X)"
eval[UNARY(LEFT)]:
        open_node(f, g)
        focus <- f, done, dispatch eval(f)

eval[not_last(UNARY, LEFT)]:
        open_node(f, g)
        send(f)
        t <- rest(focus):spare, build(f, g)
        focus <- marked(t), deliver

rule "#" "(#D, E) X = (D, E)"
eval[UNARY(NEITHER)]:
        open_node(f, g)
        become(f)

eval[not_last(UNARY, NEITHER)]:
        with_argument become(rest(focus):focus)

rule hole "Δ X = X"
eval[HOLE]:
        with_argument become(x)

; The cells of `middle` come from the image, so nothing in them is marked.
rule long "any director with four or more after it"
eval[LONG]:
long:   open_node(k, t)
        read k
        take_apart(k, f, g)
        if focus lacks LEFT goto .right
        if focus has RIGHT then x <- unmarked(x)
        send(f)
.right: if focus lacks RIGHT goto .node
        send(g)
.node:  k <- like(k):spare, build(f, g)
        k <- marked(k), if focus lacks GOES_ON goto .middle
        g <- rest(focus):spare, build(k, t)
        focus <- marked(g), deliver
.middle:
        focus <- k, if t is not MORE goto .last else read t
        g <- marked(t), if H has RUN goto .run
.next:  focus <- retag(LONG, g):spare, build(k, T)
.last:  deliver
.run:   f <- H - 1, if H == 1 goto .next
        t <- like(t):spare, build(f, T)
        focus <- retag(LONG, g):spare, build(k, t)
        deliver
