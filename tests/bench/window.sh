#!/usr/bin/env bash
# The processor time of an idle window, under Xvfb.
# shellcheck source=tests/bench/common.sh
source "$(dirname "$0")/common.sh"

idle_seconds=3
mkfifo "$scratch/display"
Xvfb -displayfd 3 -screen 0 1280x720x24 -nolisten tcp -noreset 3>"$scratch/display" 2>/dev/null &
children=($!)
stop_children() {
    local child status=$?
    for child in "${children[@]}"; do
        kill "$child" && wait "$child"
    done
    return $status
}
trap 'stop_children || missed=1; finish' EXIT
read -r display <"$scratch/display"
export DISPLAY=:$display SDL_VIDEODRIVER=x11

"$SKIM" view --at-cycle 100 &
viewer=$!
children=("$viewer" "${children[@]}")
timeout 20 xdotool search --sync --onlyvisible --name 'cycle 100, paused' >/dev/null

# Of all its threads, in nanoseconds.
processor_time() {
    cat /proc/"$viewer"/task/*/schedstat | awk '{ sum += $1 } END { printf "%.0f", sum }'
}

# The window's first events each bring a frame.
sleep 1
before=$(processor_time)
sleep $idle_seconds
figure 'an idle window' "$(calculate "($(processor_time) - $before) / $idle_seconds / 1e7" 3)" \
    '% of a core' '<' 0.5
