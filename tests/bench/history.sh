#!/usr/bin/env bash
# What going back costs in `skim debug`, from cycle 100 M: the time from a command to its answer.
# shellcheck source=tests/bench/common.sh
source "$(dirname "$0")/common.sh"

# ask COMMAND: sets `took` to the milliseconds until the debugger says where it is.
ask() {
    local line start=$EPOCHREALTIME
    echo "$1" >&"${debugger[1]}"
    until [[ ${line-} == cycle* ]]; do read -r line <&"${debugger[0]}"; done
    took=$(calculate "($EPOCHREALTIME - $start) * 1000" 1)
    [[ $line == *running* ]] || { echo "$1: $line" >&2 && false; }
}

# worst_of COMMAND...: sets `worst` to the longest that one took.
worst_of() {
    worst=0
    for command; do
        ask "$command"
        worst=$(calculate "($took > $worst ? $took : $worst)" 1)
    done
}

for program in nfib sort; do
    coproc debugger {
        env time --quiet --format %M --output "$scratch/memory" \
            "$SKIM" debug "$(dirname "$0")/programs/$program.hs" --at-cycle 100M
    }
    pid=$!
    ask '# the debugger says where it begins'
    ask rstep
    figure "$program: the first step back" "$took" ms "<" 100
    worst_of rstep rnext 'rstep 1K' 'rstep 100K' 'rstep 1M'
    figure "$program: the worst of five more, up to 1 M cycles" "$worst" ms "<" 100
    worst_of 'goto '{93,81,67,50,38,24,9,99}M
    figure "$program: the worst of eight jumps" "$worst" ms "<" 100
    echo quit >&"${debugger[1]}"
    wait "$pid"
    figure "$program: peak memory" "$(calculate "$(<"$scratch/memory") / 1024" 0)" MiB "<" 512
done
