; Turner's combinators with reference counts. Read ../turner.mc and common/counted/cells.mc first.
;
; A rule climbs to its redex, takes its arguments, and builds. The cells that it has just released
; are the first that it builds in.

overhead recover

; After a climb: takes g and f, or g, f and k, from the cells below the redex, the highest first.
; From the first shared pointer down, the cells live on.
take_two:
        if focus is not marked goto .g else release(focus)
        if H is not marked goto .f else release(H), return
.g:     g <- unmarked(g)
.f:     f <- unmarked(f), return

take_three:
        if focus is not marked goto .g else release(focus)
        if H is not marked goto .f else release(H)
        if H is not marked goto .k else release(H), return
.g:     g <- unmarked(g)
.f:     f <- unmarked(f)
.k:     k <- unmarked(k), return

; These leave the last argument in x. `as` is `unmarked` for a rule that copies it.
macro three_arguments(as)
        f <- x, climb_first
        climb_next
        g <- T, climb_last
        x <- as(T), call take_two
end

macro four_arguments(as)
        k <- x, climb_first
        climb_next
        f <- T, climb_next
        g <- T, climb_last
        x <- as(T), call take_three
end

rule S "S f g x = f x (g x)"
eval[S]:
        three_arguments(unmarked)
        g <- spare, build(g, x)
        tail[up] <- g, focus <- f
        apply_to(x)
        proceed(focus)

rule K "K x y = x"
eval[K]:
        climb_first
        climb_last
        call take_x
        become(x)

rule I "I x = x"
eval[I]:
        with_argument become(x)

rule B "B f g x = f (g x)"
eval[B]:
        three_arguments(like)
        x <- spare, build(g, x)
        tail[up] <- x, focus <- f, proceed(f)

rule C "C f g x = f x g"
eval[C]:
        three_arguments(like)
        tail[up] <- g, focus <- f
        apply_to(x)
        proceed(focus)

rule S' "S' k f g x = k (f x) (g x)"
eval[S']:
        four_arguments(unmarked)
        g <- spare, build(g, x)
        x <- spare, build(f, x)
        tail[up] <- g, focus <- k
        apply_to(x)
        proceed(focus)

rule "B*" "B* k f g x = k (f (g x))"
eval["B*"]:
        four_arguments(like)
        x <- spare, build(g, x)
        x <- spare, build(f, x)
        tail[up] <- x, focus <- k, proceed(k)

rule B' "B' k f g x = k f (g x)"
eval[B']:
        four_arguments(like)
        g <- spare, build(g, x)
        tail[up] <- g, focus <- k
        apply_to(f)
        x <- f, proceed(focus)

rule C' "C' k f g x = k (f x) g"
eval[C']:
        four_arguments(like)
        x <- spare, build(f, x)
        tail[up] <- g, focus <- k
        apply_to(x)
        proceed(focus)
