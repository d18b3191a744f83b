#!/usr/bin/env bash
# The speed of the engines, and what a small run costs.
# shellcheck source=tests/bench/common.sh
source "$(dirname "$0")/common.sh"

# Applies the identity 2^24 times.
long=(-e '24 2 I I')
small=(-e '(\f x.f (f x)) (\f x.f (f x))')

declare -A rate
for scheme in turner director; do
    count=$(cycles --scheme $scheme "${long[@]}")
    figure "$scheme: a long run" "$(calculate "$count / 1e6" 0)" "M cycles" ">=" 100
    for engine in step fast; do
        time=$(seconds 3 "$SKIM" run --scheme $scheme --engine $engine "${long[@]}")
        rate[$engine]=$(calculate "$count / $time / 1e6" 0)
        figure "$scheme: $engine" "${rate[$engine]}" "M cycles/s"
    done
    figure "$scheme: fast against step" "$(calculate "${rate[fast]} / ${rate[step]}")" times ">=" 5

    time=$(seconds 50 "$SKIM" run --scheme $scheme "${small[@]}")
    figure "$scheme: a small term, whole process" "$(calculate "$time * 1000")" ms "<" 20
    memory=$(mebibytes "$SKIM" run --scheme $scheme "${small[@]}")
    figure "$scheme: a small term, peak memory" "$memory" MiB "<" 16
done
