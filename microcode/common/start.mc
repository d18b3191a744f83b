; The start of a run: the first frame, and the tokens in which a term is printed.
; Include collect.mc first.

register level = r12        ; VAR(BOUND), with the number of lambdas open

; The output's tokens, as the host reads them, and two markers.
code BOUND of VAR = 0
code FREE of VAR
code LAMBDA of VAR
code APPLY of VAR
code QUOTE of VAR
code ERROR of VAR
code CLOSE of VAR           ; a lambda's body ends here
code END of VAR

; The first frame. Its code is one more than the goal that the loader gives.
code NORMAL of FRAME
code HEAD of FRAME
code WEAK of FRAME
code PROGRAM of FRAME

const BOTTOM = 3            ; the first frame's cell

overhead start

start:  read BOOT_HEAP
        free <- APP:H, read BOOT_TASK
        focus <- H, k <- T + 1
        up <- coded(FRAME, k):BOTTOM
        ind <- IND
        level <- VAR(BOUND)
        x <- VAR(END)
        tail[up] <- x
when REFCOUNT
        size_spaces(.spare)
.spare: fresh_spare, goto evaluate_focus
otherwise
        size_spaces(reenter)
end
