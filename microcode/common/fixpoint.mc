; Recursion as a cycle in the graph: the redex becomes f applied to the redex itself.

atom Y arity 1 user
rule Y "Y f = f (Y f)"

eval[Y]:
when REFCOUNT
        up <- unmarked(up)      ; the redex is about to point at itself
end
        with_argument focus <- x, x <- APP:up, tail[up] <- APP:up
        done, dispatch eval(focus)
