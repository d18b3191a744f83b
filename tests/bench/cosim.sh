#!/usr/bin/env bash
# The speed of the Verilog: alone, and in lock-step with the C machine.
# shellcheck source=tests/bench/common.sh
source "$(dirname "$0")/common.sh"

# Applies the identity 2^18 times.
term=(-e '18 2 I I')

# rate CYCLES ARGS...: millions of cycles a second, for `skim ARGS`.
rate() {
    local time
    time=$(seconds 3 "$SKIM" "${@:2}")
    calculate "$1 / $time / 1e6"
}

for scheme in turner director; do
    count=$(cycles --scheme $scheme "${term[@]}")
    speed=$(rate "$count" run --engine rtl --scheme $scheme "${term[@]}")
    figure "$scheme: rtl" "$speed" "M cycles/s"
    speed=$(rate "$count" cosim --scheme $scheme "${term[@]}")
    figure "$scheme: lock-step" "$speed" "M cycles/s" ">=" 2
done
speed=$(rate 2000000 cosim --random 1 --max-cycles 2M)
figure "random microcode: lock-step, with set-up" "$speed" "M cycles/s"
