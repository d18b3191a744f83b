#!/usr/bin/env bash
# Fradet's family of section 6.1, as written and with its head normal forms shared.
# shellcheck source=tests/papers/common.sh
source "$(dirname "$0")/common.sh"

sizes=(4 8 12 16)

family() {
    local i text='let A0 = \x.I'
    for ((i = 1; i <= $1; i++)); do
        text+="; A$i = \\h.(\\w.w h (w w)) A$((i - 1))"
    done
    echo "$text in A$1 I"
}

heading "Fradet, section 6.1: cycles (betas) for \`An I\`"
header Options "${sizes[@]/#/n = }"
for setting in "--scheme "{turner,director,closure}{," --cps --share-hnf"} "--scheme "{closed,optimal}; do
    read -ra words <<<"$setting"
    cells=()
    for n in "${sizes[@]}"; do
        cells+=("$(cost '\a.a' "${words[@]}" -e "$(family "$n")")")
    done
    row "\`$setting\`" "${cells[@]}"
done

echo
echo "\`A0\` is \`\\x.I\`, and \`An\` is \`\\h.(\\w.w h (w w)) A(n-1)\`; each is a \`let\`. The paper gives 1 s"
echo "against 1 ms for n = 15."
