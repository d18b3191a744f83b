#!/usr/bin/env bash
# The cell counts of section 7 of Ida and Konagaya, as printed there and as measured here.
# shellcheck source=tests/papers/common.sh
source "$(dirname "$0")/common.sh"
examples=$(dirname "$0")/../../examples/papers

machines=(L2 L1 L0 C1 C0 turner)
options=("--scheme closure" "--scheme closure -O l1" "--scheme closure -O l0" "--scheme director"
    "--scheme turner -O skibc" "--scheme turner")

# measure RESULT ARGS...: sets `cells` and `cycles`.
measure() {
    [[ $("$SKIM" run --json "$scratch/report.json" "${@:2}") == "$1" ]]
    cells=$(jq -e .cells_allocated "$scratch/report.json")
    cycles=$(jq -e .cycles "$scratch/report.json")
}

# sized NAME N ARGS...: measures an example with N in place of its 10.
sized() {
    local result=$(($2 * ($2 + 1) / 2))
    [[ $1 != factorial ]] || result=$(($(seq -s '*' "$2")))
    sed "s/factorial 10/factorial $2/; s/^items = .*/items = [$(seq -s , "$2")]/" \
        "$examples/$1.hs" >"$scratch/sized.hs"
    measure "$result" "$scratch/sized.hs" "${@:3}"
}

heading "Ida and Konagaya, section 7, as printed: cells"
header Program L2 C1
row "factorial n" "6n + 4" "9n + 6"
row "foldr over n items" "14n + 7" "24n + 9"
row "foldr with a local loop" "10n + 9" "not transcribed"
row twice 4 "5; 3 as \`S B I\`"

heading "The same programs, as measured: cells (cycles) for each step of n, or for one use of twice"
header Program "${machines[@]}"
for name in factorial foldr foldr-local; do
    columns=()
    for setting in "${options[@]}"; do
        read -ra words <<<"$setting"
        sized $name 2 "${words[@]}"
        few=("$cells" "$cycles")
        sized $name 12 "${words[@]}"
        columns+=("$(calculate "($cells - ${few[0]}) / 10" 0) ($(calculate "($cycles - ${few[1]}) / 10" 0))")
    done
    row "$name" "${columns[@]}"
done

# twice NAME OPTIONS...: a row of the first term's cost, less the second's.
twice() {
    local setting words few columns=()
    for setting in "${options[@]}"; do
        read -ra words <<<"$setting"
        measure "g (g a)" "$examples/twice.lam" --term 2 "${words[@]}" "${@:2}"
        few=("$cells" "$cycles")
        measure "g (g a)" "$examples/twice.lam" --term 1 "${words[@]}" "${@:2}"
        columns+=("$((cells - few[0])) ($((cycles - few[1])))")
    done
    row "$1" "${columns[@]}"
}
twice twice
twice "twice, with \`--eta\`" --eta

echo
echo "L2, L1 and L0 are \`closure\` and its variants, C1 is \`director\`, and C0 is \`turner -O skibc\`. The"
echo "programs are in \`examples/papers\`. \`closed\` and \`optimal\` take no program with numbers."
