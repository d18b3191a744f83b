# What the benchmarks share. Each is a script that `./dev bench` runs with SKIM set to the program.
# shellcheck shell=bash
set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C

finish() {
    local status=$?
    rm -rf "$scratch"
    exit $((status ? status : missed))
}

scratch=$(mktemp -d)
missed=0
trap finish EXIT

calculate() {
    awk "BEGIN { printf \"%.${2:-2}f\", $1 }"
}

# seconds RUNS COMMAND...: the median wall time of the whole process, which must succeed.
seconds() {
    local command
    printf -v command '%q ' "${@:2}"
    hyperfine --shell=none --warmup 1 --runs "$1" --style none \
        --export-json "$scratch/times.json" "$command" 2>"$scratch/errors" ||
        { cat "$scratch/errors" >&2 && false; }
    jq '.results[0].median' "$scratch/times.json"
}

# mebibytes COMMAND...: its peak resident memory.
mebibytes() {
    env time --quiet --format %M --output "$scratch/memory" "$@" >/dev/null
    calculate "$(<"$scratch/memory") / 1024"
}

# cycles ARGS...: those of `skim run ARGS`, which must end as done.
cycles() {
    "$SKIM" run --json "$scratch/report.json" "$@" >/dev/null
    jq -s 'map(.cycles) | add' "$scratch/report.json"
}

# figure NAME VALUE UNIT [RELATION TARGET]: prints a line. A missed target fails the script.
figure() {
    local verdict=
    [[ $2 =~ ^[0-9.]+$ ]] || { echo "$1: '$2' is not a number" >&2 && false; }
    if (($# > 3)); then
        verdict="target $4 $5"
        awk "BEGIN { exit !($2 $4 $5) }" || verdict+="  MISSED" missed=1
    fi
    printf '  %-52s %10s %-12s %s\n' "$1" "$2" "$3" "$verdict"
}
