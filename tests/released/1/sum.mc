; Microcode that includes nothing: it adds up the numbers from the root down to 1, in a cell.
scheme sum

option FIRST = 0
register count = r1
tag INT = 0
outcome finished done
macro store(value) = head[r3] <- value

overhead start
start:  read 0
        r3 <- 8
        count <- H, store(FIRST)

rule add "sum n = n + sum (n - 1)"
.add:   read r3
        r2 <- H + count
        store(r2), count <- count - 1, done, if count != 1 goto .add
        out <- r2, halt finished
