#!/usr/bin/env bash
# The benchmark programs under each lazy scheme, beside a peer if one is given.
#
# SKIM_PEER is a command that prints a program's result; {} in it stands for the program's name.
# SKIM_PEER_sort and the like take its place for one program.
# shellcheck source=tests/bench/common.sh
source "$(dirname "$0")/common.sh"
programs=$(dirname "$0")/programs

declare -A count time
ratio=1
for name in nfib queens sort tak; do
    for scheme in turner director closure; do
        run=(--scheme "$scheme" "$programs/$name.hs")
        "$SKIM" run "${run[@]}" | cmp - "$programs/$name.out"
        count[$scheme]=$(cycles "${run[@]}")
        time[$scheme]=$(seconds 7 "$SKIM" run "${run[@]}")
        target=()
        [[ $name-$scheme != nfib-turner ]] || target=("<=" 270)
        figure "$name, $scheme" "$(calculate "${count[$scheme]} / 1e6" 1)" "M cycles" "${target[@]}"
        figure "$name, $scheme: whole process" "$(calculate "${time[$scheme]} * 1000" 0)" ms
        [[ $name != nfib ]] || figure "$name, $scheme: fast" \
            "$(calculate "${count[$scheme]} / ${time[$scheme]} / 1e6" 0)" "M cycles/s" ">=" 1000
    done
    ratio=$(calculate "$ratio * (${count[director]} / ${count[turner]}) ^ 0.25" 6)

    setting=SKIM_PEER_$name
    command=${!setting:-${SKIM_PEER:-}}
    [[ -n $command ]] || continue
    read -ra peer <<<"${command//'{}'/$name}"
    "${peer[@]}" | cmp - "$programs/$name.out"
    theirs=$(seconds 7 "${peer[@]}")
    ours=$(calculate "(${time[turner]} < ${time[director]} ? ${time[turner]} : ${time[director]})" 6)
    figure "$name, the peer: whole process" "$(calculate "$theirs * 1000" 0)" ms
    figure "$name: our better time against the peer's" "$(calculate "$ours / $theirs")" times "<=" 1
done
figure "director's cycles against turner's, geometric mean" "$(calculate "$ratio" 3)" times "<=" 0.85
