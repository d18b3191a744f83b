; Unwinding the spine, at one cycle an application.

overhead unwind

eval[APP]:
        descend(focus)

; H and T are the function and argument of the application that `up` has just entered.
unwind: focus <- H, x <- T, if H is not APP dispatch eval(H) else descend(H), goto unwind

; A redex has become an indirection to `focus`, and H is the link above it.
follow: up <- H, if focus is not APP goto reenter
        else read focus, head[focus] <- H, up <- BACK:focus, goto unwind

; Goes on from `focus` and `up` alone.
reenter:
        if up is not BACK dispatch eval(focus) else read up
        x <- T, dispatch eval(focus)

; To meet a reversed pointer is to need the value of an application that is being evaluated.
atom LOOP arity 0           ; what the collector makes of a ring of indirections

eval[BACK | FRAME | LOOP]:
looping:
        halt black_hole

unknown:
        halt bad_word

; (IND, v) is a redex that has been reduced to v. The application above is given v in its place
; when it is put back.
overhead indirection
atom IND arity 1

eval[IND]:
        read up, head[up] <- focus, focus <- x, if x != up goto follow
        if x is APP goto looping else goto follow
