; The walk that prints a normal form.
;
; A term in weak head normal form is a function or a variable with arguments. A function is printed
; by applying it to a new variable. The arguments of a variable go on a list of things to print,
; which is the chain of NORMAL frames: each is a cell (the next frame, a term or a marker).

include "start.mc"

overhead print

resume[NORMAL]:
        if focus is VAR goto stuck else up <- like(up):new(up, VAR(CLOSE))
resume[HEAD]:
        if focus is VAR goto quote else out <- VAR(LAMBDA), x <- level
        up <- BACK:new(up, x)
        level <- level + 1, if full goto collect else dispatch eval(focus)

; What is left is not to be evaluated, so the host reads it from the heap.
resume[WEAK]:
quote:  out <- VAR(QUOTE)
        out <- focus, halt finished

resume[PROGRAM]:
        halt finished

; A variable is stuck, with all its arguments. Climb to the whole application, then go down it again
; to list the arguments, so that the first comes out on top.
eval[VAR(BOUND) | VAR(FREE)]:
stuck:  if up is not BACK goto .whole else rewind(up)
.climb: up <- H, if H is not BACK goto .whole else rewind(H), goto .climb
.whole: if up has 0xfc dispatch resume(up)      ; a primitive waits for it
        if up is not FRAME(NORMAL) goto quote
.list:  if focus is not APP goto .head else read focus, out <- VAR(APPLY)
        focus <- H, up <- FRAME(NORMAL):new(up, T), if full goto collect else goto .list
.head:  out <- focus, read up

next_item:
        focus <- copied(T), up <- H, dispatch eval(T)

eval[VAR(CLOSE)]:
        level <- level - 1, read up, goto next_item

; These are values, so that `emit` can take them.
eval[VAR(LAMBDA) | VAR(APPLY) | VAR(ERROR)]:
        dispatch resume(up)

eval[VAR(END)]:
        halt finished
