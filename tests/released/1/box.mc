; A user's extension of the shipped turner.mc, which takes the three tags that it leaves free.
include "turner.mc"

tag ONE   = 13 pointer
tag TWO   = 14 pointer
tag THREE = 15 pointer
register first  = r8
register second = r9
register third  = r10

rule open "ONE(a, b) = TWO(a, b) = THREE(a, b) = a b"
eval[ONE | TWO | THREE]:
        read focus
        first <- H, second <- T
        third <- new(first, second)
        focus <- third, proceed(third)
