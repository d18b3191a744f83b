; The redexes on which `skim rules` measures the interactions. Heap text gives codes by number:
; LAM[1] erases and LAM[2] is a variable; FAN[1] and BRACKET[1] face up; FAN[6] is a left side.
; An index is INT[width]:level, with a star if it is safe.

property "example beta" "root = LAM[]($e, LAM[2](UNBOUND)) $a"
property "example beta-erase" "root = LAM[1]($e, ERASER) $a"
property "example apply-fan" "root = FAN[6](FAN[1](MORE[]($f, $g), 0) $a, 0)"
property "example apply-bracket" "root = BRACKET[](BRACKET[1]($f, 0) $a, 0)"

property "example fan-lambda: uses" "root = FAN[6](LAM[]($e, LAM[2](UNBOUND)), 0)"
property "example fan-lambda: erases" "root = FAN[6](LAM[1]($e, ERASER), 0)"
property "example fan-fan" "root = FAN[6](FAN[6](FAN[1](MORE[]($a, $b), 0), 1), 0)"
property "example fan-cancel" "root = FAN[6](FAN[1](MORE[]($a, $b), 0), 0)"
property "example fan-bracket: fan lower" "root = BRACKET[](FAN[6](BRACKET[1]($e, 1), 0), 1)"
property "example fan-bracket: fan higher" "root = BRACKET[](FAN[6](BRACKET[1]($e, 0), 1), 0)"
property "example fan-stuck" "root = FAN[6]($f $a, 0)"
property "example fan-constant" "root = FAN[6]($c, 0)"

property "example bracket-lambda: uses" "root = BRACKET[](LAM[]($e, LAM[2](UNBOUND)), 0)"
property "example bracket-lambda: erases" "root = BRACKET[](LAM[1]($e, ERASER), 0)"
property "example bracket-fan: fan lower" "root = FAN[6](BRACKET[](FAN[1](MORE[]($a), 0), 1), 0)"
property "example bracket-fan: fan higher" "root = FAN[6](BRACKET[](FAN[1](MORE[]($a), 2), 0), 1)"
property "example bracket-bracket: in lower" "root = BRACKET[](BRACKET[](BRACKET[1]($e, 2), 0), 1)"
property "example bracket-bracket: in higher" "root = BRACKET[](BRACKET[](BRACKET[1]($e, 0), 2), 0)"
property "example bracket-cancel" "root = BRACKET[](BRACKET[1]($e, 0), 0)"
property "example bracket-stuck" "root = BRACKET[]($f $a, 0)"
property "example bracket-constant" "root = BRACKET[]($c, 0)"

property "example merge: to one" "root = BRACKET[](BRACKET[]($e, *INT[2]:0), *INT[2]:1)"
property "example merge: to none" "root = BRACKET[](BRACKET[]($e, *INT[2]:0), *INT[0]:1)"
