; Macros, `when` and includes. Each paragraph is a case.

macro inner(r) = r <- oops              ; error: 'oops' is not declared
macro outer(r)
        inner(r)                        ; note: in the macro 'inner'
end
outer(a)                                ; note: in the macro 'outer'

macro copy(r) = a <- r
copy(oops)                              ; error: 'oops' is not declared

macro copy(r) = a <- r
copy(a, b)                              ; error: takes 1 argument, not 2

macro copy(r) = a <- r
copy(a                                  ; error: expected ')'

macro twice(r, r) = nop                 ; error: already a parameter 'r'

macro block
        nop
end
a <- b, block                           ; error: must stand alone

macro block
        goto .outside                   ; error: no label '.outside'
end
here: block                             ; note: in the macro 'block'
.outside: return

macro block                             ; error: this 'macro' has no 'end'
        nop

when 1                                  ; error: this 'when' has no 'end'
        nop

otherwise                               ; error: closes nothing

when LATER                              ; error: 'LATER' is not declared
end
const LATER = 1

include "absent.mc"                     ; error: no file 'absent.mc'
