; The machines L0 and L1, whose variables have names. Read closure.mc first.
;
;       x               NAME:x
;       λx.M            LAMBDA(NAMED) --> (x, M)
;       ((x . a) . e)   (e, (x, a))
;
; A name is a number. [λx.M, e] is an ordinary closure, which waits for an argument.

atom NAME arity 1
code NAMED of LAMBDA = 0

rule bind "[λx.M, e] a = [M, ((x . a) . e)]" beta
eval[LAMBDA(NAMED)]:
        with_argument read focus, env <- x
        k <- H, f <- T, rewind(up)
        last_argument, tail[H] <- free
        x <- new(env, free + 1)
        new(k, T), focus <- f, proceed(f)

; H and T are the first cell of an environment. Leaves in T the value of the name in `focus`.
macro search
.next:  f <- H, read T
        if H != focus then read f, goto .next
end

rule name "[x, e] = the first value that e pairs with x"
eval[NAME]:
        with_argument read x
        search
        become(T)

name_at_head:
        read env
        search
        focus <- T, proceed(T)
