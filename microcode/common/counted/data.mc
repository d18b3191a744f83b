; Constructors and cases with reference counts. Read ../data.mc and cells.mc first.

rule pack "pack(C) a b = C a b"
eval[pack1]:
        with_argument t <- 0
        k <- coded(DATA, focus):spare, build(x, t)
        focus <- marked(k), deliver

; Leaves the atom in k, and the two arguments in x and g.
macro two_fields
        k <- focus, climb_first
        climb_last
        g <- T, call take_x
end

eval[pack2]:
        two_fields
        k <- coded(DATA, k):spare, build(x, g)
        focus <- marked(k), deliver

eval[pack]:
        two_fields
        x <- marked(MORE):spare, build(x, g)
        focus <- k - FIELD, tail[up] <- x
        if focus below FIELD then focus <- pack2:focus
        proceed(focus)

; Leaves the alternative in t and the fields in f and g. A table's labels have no mark.
macro select
        with_argument k <- retag(MORE, focus)
        k <- unmarked(k)
        look_up
        t <- H, read focus
        take_apart(focus, f, g)
end

rule case "(C a b) {C: f} = f a b"
eval[CON]:
        with_argument k <- retag(MORE, focus)
        look_up
        become(H)

eval[every_other(1) | every_other(9)]:
        select
        tail[up] <- f, x <- f, focus <- t, done, dispatch eval(t)

eval[DATA]:
        select
        tail[up] <- g, focus <- t, if f is MORE goto .many
        x <- f
        apply_to(x)
        proceed(focus)
.many:  x <- t, focus <- f
        apply_to(x)
        proceed(focus)

default:
        become(unmarked(T))

rule fields "MORE(a, b) f = f a b"
eval[MORE]:
        with_argument read focus
        take_apart(focus, f, g)
        tail[up] <- g, focus <- f, if f is MORE goto .apply
        focus <- x, x <- f
.apply: apply_to(x)
        proceed(focus)

rule True "True a b = a"
eval[CON(TRUE)]:
        climb_first
        climb_last
        call take_x
        become(x)

rule False "False a b = b"
eval[CON(FALSE)]:
        climb_first
        climb_last
        g <- T, call take_x
        become(g)

; A comparison is done, and `up` is still its redex. If false, it has been overwritten, and H is the
; link above it.
overhead recover
is_true:
        focus <- CON(TRUE), goto replace
is_false:
        if up is not marked goto follow else discard(up), goto follow
