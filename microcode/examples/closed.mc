; The redexes on which `skim rules` measures closed reduction. A rule is measured when it first
; completes.

property "example Beta: closed argument" "(\\x.x) a"
property "example Beta: open argument"   "\\y.\\z.(\\x.x) z y"
property "example BetaE"                 "(\\x.a) b"
property "example Var"                   "(\\x.x) a"

property "example App1: last"     "(\\x.x a) b"
property "example App1: not last" "(\\x y.x y) a b"
property "example App2: last"     "(\\x.a x) b"
property "example App2: not last" "(\\x y.y x) a b"
property "example App3: last"     "\\x.x x"
property "example App3: not last" "\\x y.x (x y)"

property "example Lam"  "(\\x y.x y) a"
property "example LamE" "(\\x y.x) a"

property "example Comp: last"     "\\y.\\z.(\\x.x a) z y"
property "example Comp: not last" "\\w y z.(\\x.x a) (y z) w"

property "example long: l of five" "\\a b c d e.a (b c d e)"
property "example long: b of five" "\\a b c d e.a (a b c d e)"
