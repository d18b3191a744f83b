#!/usr/bin/env bash
# The table of section 8 of Fernández, Mackie and Sinot, as printed there and as measured here.
# shellcheck source=tests/papers/common.sh
source "$(dirname "$0")/common.sh"

M='(\x y.K I x (K I x y))'
step_limit=1M

# A term, then the paper's steps (betas) for closed reduction, by value, by name and BOHM.
printed=(
    '2 2 I I|61 (9)|78 (11)|76 (12)|40 (9)'
    '2 2 2 I I|140 (19)|362 (42)|471 (60)|93 (16)'
    '5 5 I I|217 (33)|29,723 (3,913)|31,250 (4,689)|208 (33)'
    '5 2 2 I I|832 (109)|–|–|847 (31)'
    '2 2 2 2 2 I I|1,507,714 (196,655)|–|–|1,074,037,060 (61)'
    'M (5 5 I I) I|266 (42)|41 (8)|31 (8)|22 (8)'
    'K I (5 5 I I)|7 (2)|29,731 (3,915)|7 (2)|4 (2)'
)

heading "Fernández, Mackie and Sinot, section 8, as printed: steps (betas)"
header Term closed "by value" "by name" BOHM
for line in "${printed[@]}"; do
    IFS='|' read -ra cells <<<"$line"
    row "\`${cells[0]}\`" "${cells[@]:1}"
done

# betas STRATEGY TERM: what the lambda calculus takes, or the limit that stopped it.
betas() {
    local count status=0
    count=$("$SKIM" trace --count --max-steps $step_limit --strategy "$1" -e "$2" \
        2>"$scratch/errors") || status=$?
    case $status in
    0) sed -E 's/.*, ([0-9]+) betas?/(\1)/' <<<"$count" | with_commas ;;
    3) if grep -q max-steps "$scratch/errors"; then echo "step limit"; else echo "too large"; fi ;;
    *) cat "$scratch/errors" >&2 && return 1 ;;
    esac
}

heading "The same terms, as measured: cycles (betas)"
header Term "${schemes[@]}" "by value" "by name"
for line in "${printed[@]}"; do
    term=${line%%|*}
    cells=()
    for scheme in "${schemes[@]}"; do
        cells+=("$(cost '\a.a' --scheme "$scheme" -e "${term/M/"$M"}")")
    done
    for strategy in value name; do
        cells+=("$(betas "$strategy" "${term/M/"$M"}")")
    done
    row "\`$term\`" "${cells[@]}"
done

echo
echo "\`M\` is \`${M:1:-1}\`. A run may take $cycle_limit cycles and $heap_limit cells. Only a scheme that"
echo "makes beta steps counts them. By value and by name are \`skim trace\` on the host, which has no"
echo "cycles and may take $step_limit steps."
