; The redexes on which `skim rules` measures the directors. A rule is measured when it first
; completes, so a further director follows a first of another kind.

property "example ^: first, last"       "root = BINARY[^]($e, $f) $x"
property "example ^: first, not last"   "root = BINARY[^/]($e, $f) $x $y"
property "example ^: further, last"     "root = BINARY[/^]($e, $f) $x $y"
property "example ^: further, not last" "root = BINARY[/^/]($e, $f) $x $y $z"
property "example ^: first, last, to Δ" "root = BINARY[^](HOLE, HOLE) $x"

property "example /: first, last"       "root = BINARY[/]($e, $f) $x"
property "example /: first, not last"   "root = BINARY[/\\]($e, $f) $x $y"
property "example /: further, last"     "root = BINARY[\\/]($e, $f) $x $y"
property "example /: further, not last" "root = BINARY[\\/\\]($e, $f) $x $y $z"
property "example /: first, last, to Δ" "root = BINARY[/](HOLE, $f) $x"

property "example \\: first, last"       "root = BINARY[\\]($e, $f) $x"
property "example \\: first, not last"   "root = BINARY[\\/]($e, $f) $x $y"
property "example \\: further, last"     "root = BINARY[/\\]($e, $f) $x $y"
property "example \\: further, not last" "root = BINARY[/\\/]($e, $f) $x $y $z"
property "example \\: first, last, to Δ" "root = BINARY[\\]($e, HOLE) $x"

property "example -: first, last"       "root = BINARY[-]($e, $f) $x"
property "example -: first, not last"   "root = BINARY[-/]($e, $f) $x $y"
property "example -: further, last"     "root = BINARY[/-]($e, $f) $x $y"
property "example -: further, not last" "root = BINARY[/-/]($e, $f) $x $y $z"

property "example !: last"     "root = UNARY[!]($e) $x"
property "example !: not last" "root = UNARY[!!]($e) $x $y"
property "example #: last"     "root = UNARY[#]($e) $x"
property "example #: not last" "root = UNARY[#!]($e) $x $y"

property "example hole"            "root = HOLE $x"
property "example long: ^ of five" "root = BINARY[^^^^^]($e, $f) $x"
property "example long: - of five" "root = BINARY[-^^^^]($e, $f) $x"
