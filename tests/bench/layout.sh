#!/usr/bin/env bash
# The processor time that the viewer takes to lay out the graph and the term of one frame.
# shellcheck source=tests/bench/common.sh
source "$(dirname "$0")/common.sh"

for scheme in turner director; do
    time=$("$(dirname "$SKIM")/tests/bench_layout" $scheme)
    figure "$scheme: slowest frame, a million live cells" "$time" ms "<" 16
done
