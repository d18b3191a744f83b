; The redexes on which `skim rules` measures the closure reducer. A rule is measured when it first
; completes, so a further node follows a first with another label. ($e $a) binds #0 to $a.

property "example s: first, a variable"   "root = NODE[5](INDEX, INDEX) ($e $a)"
property "example s: first, a closure"    "root = NODE[9](INDEX, NODE[1](INDEX, $n)) ($e $a)"
property "example s: first, a function"   "root = NODE[13](INDEX, LAMBDA[1](0, INDEX:2)) ($e $a)"
property "example s: further, a variable" "root = NODE[2](NODE[5](INDEX, INDEX), $n) ($e $a)"

property "example b: first, a variable"   "root = NODE[4]($m, INDEX) ($e $a)"
property "example b: first, a closure"    "root = NODE[8]($m, NODE[1](INDEX, $n)) ($e $a)"
property "example b: first, a function"   "root = NODE[12]($m, LAMBDA[1](0, INDEX:2)) ($e $a)"
property "example b: further, a variable" "root = NODE[2](NODE[4]($m, INDEX), $n) ($e $a)"

property "example c: first"   "root = NODE[1](INDEX, $n) ($e $a)"
property "example c: further" "root = NODE[6](NODE[1](INDEX, $n), INDEX) ($e $a)"

property "example keep" "root = NODE[2](NODE[0](NODE[4]($m, INDEX), INDEX), $f) ($e $a)"

property "example beta: λ1" "root = FUNCTION[1](0, INDEX) $a"
property "example beta: λ2" "root = FUNCTION[2](0, INDEX) $a $b"
property "example beta: λ3" "root = FUNCTION[3](0, INDEX) $a $b $c"

property "example index: #0 at the head"  "root = NODE[1](INDEX, $n) ($e $a)"
property "example index: #1 at the head"  "root = NODE[1](INDEX:1, $n) ($e $a $b)"
property "example index: #0 in a closure" "root = INDEX ($e $a)"

property "example lambda" "root = NODE[3](LAMBDA[1](0, INDEX:2), $n) ($e $a)"

property "example constant" "root = CONSTANT $c $e"

property "example bind"              "root = LAMBDA[0](1, NAME:1) $e $a"
property "example name: first pair"  "root = NAME:1 ($e (1 $a))"
property "example name: second pair" "root = NAME:1 ($e (1 $a) (2 $b))"
