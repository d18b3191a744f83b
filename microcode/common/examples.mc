; The redexes on which `skim rules` measures the primitives. A rule that is not here is measured on
; its atom applied to variables.

; An operand that is not yet a value is `chr 7` or `chr 2`: one reduction away from a character.
property "example plus: values"       "root = \"+\" 7 2"
property "example plus: left forced"  "root = \"+\" (chr 7) 2"
property "example plus: right forced" "root = \"+\" 7 (chr 2)"
property "example plus: both forced"  "root = \"+\" (chr 7) (chr 2)"
property "example ==: values"         "root = \"==\" 7 2"
property "example ==: left forced"    "root = \"==\" (chr 7) 2"
property "example ==: right forced"   "root = \"==\" 7 (chr 2)"
property "example ==: both forced"    "root = \"==\" (chr 7) (chr 2)"

; The others force their operands as those two do.
property "example minus"    "root = \"-\" 7 2"
property "example subtract" "root = subtract 7 2"
property "example .&."      "root = \".&.\" 7 2"
property "example /="       "root = \"/=\" 7 2"
property "example <"        "root = \"<\" 7 2"
property "example <="       "root = \"<=\" 7 2"
property "example >"        "root = \">\" 7 2"
property "example >="       "root = \">=\" 7 2"

property "example compare: numbers"      "root = compare 7 2"
property "example compare: constructors" "root = compare CON[2] CON[3]"

; These take longer over more bits.
property "example times: 7, 2"        "root = \"*\" 7 2"
property "example times: 30000, 1000" "root = \"*\" 30000 1000"
property "example quot: 7, 2"         "root = quot 7 2"
property "example quot: 30000, 1000"  "root = quot 30000 1000"
property "example rem: 7, 2"          "root = rem 7 2"
property "example rem: 30000, 1000"   "root = rem 30000 1000"
property "example div: 7, 2"          "root = div 7 2"
property "example div: 30000, 1000"   "root = div 30000 1000"
property "example mod: 7, 2"          "root = mod 7 2"
property "example mod: 30000, 1000"   "root = mod 30000 1000"

property "example pack: one field"          "root = pack1:3 $a"
property "example pack: two fields"         "root = pack2:2 $a $b"
property "example pack: each further field" "root = pack:0x802 $a $b $c"

property "example case: no field"           "root = CON[2] MORE[2]($f, $d)"
property "example case: one field"          "root = DATA[3]($a) MORE[3]($f, $d)"
property "example case: two fields"         "root = DATA[2]($a, $b) MORE[2]($f, $d)"
property "example case: second alternative" "root = CON[3] MORE[2]($f, MORE[3]($g, $d))"
property "example case: default"            "root = CON[3] MORE[2]($f, $d)"

property "example fields"   "root = MORE[]($a, $b) $f"
property "example True"     "root = CON[1] $a $b"
property "example False"    "root = CON[0] $a $b"
property "example classify" "root = classify CON[2]"
property "example unpack"   "root = unpack DATA[2]($a, $b)"
property "example chr"      "root = chr 97"
property "example variable" "root = emit (variable 0) $b"
property "example seq"      "root = seq 7 $b"
property "example emit"     "root = emit 'a' $b"
