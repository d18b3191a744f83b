; A small microprogram with one of most things, so that its image and its snapshots are small.
register count = r1
property focus "count"
tag INT = 0
tag VAR = 3
tag ATOM = 5..5 atoms
tag APP = 8 pointer
code LAMBDA of VAR = 2
atom K arity 2 user
outcome finished done "all done"
table next on value bits 1

macro twice(line)
        line
        line
end

start:  count <- 9, read 9
rule "a rule" "a = b" beta
next[0]:
        twice(out <- VAR(LAMBDA))
        call step
next[1]:
        count <- count - 1, done, if count != 1 dispatch next(count) else halt finished
overhead collect
step:   cell[count] <- (H, T), bump, return
