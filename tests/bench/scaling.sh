#!/usr/bin/env bash
# Ten times the work: time must follow the work, and memory the live data.
# shellcheck source=tests/bench/common.sh
source "$(dirname "$0")/common.sh"

# grow NAME MEMORY SIZE PROGRAM: SIZE and ten times that take the place of N in the program. Memory
# may grow MEMORY times.
grow() {
    local size time=() memory=()
    for size in "$3" "${3}0"; do
        echo "${4//N/$size}" >"$scratch/grow.hs"
        memory+=("$(mebibytes "$SKIM" run "$scratch/grow.hs")")
        time+=("$(seconds 3 "$SKIM" run "$scratch/grow.hs")")
    done
    figure "$1: time" "$(calculate "${time[1]} / ${time[0]}" 1)" times "<" 13
    figure "$1: memory, from ${memory[0]} MiB" "$(calculate "${memory[1]} / ${memory[0]}" 1)" times "<" "$2"
}

grow "a stream" 1.2 1000000 'main = print (length (filter (> 0) [1 .. N]))'
grow "a list that stays live" 12 200000 'main = print (length xs + last xs) where xs = [1 .. N]'
