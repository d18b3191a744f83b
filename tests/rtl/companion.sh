#!/usr/bin/env bash
# companion.sh BUILD: an installed skim finds its companion, and says what to install if there is none.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

DESTDIR=$scratch cmake --install "$1" >/dev/null
skim=$(find "$scratch" -type f -name skim)
companion=$(find "$scratch" -type f -name skim-rtl)
if [[ -n $companion ]]; then
    [[ $("$skim" run --engine rtl -e 'K a b') == a ]]
    rm "$companion"
fi

for command in cosim 'run --engine rtl' 'profile --engine rtl'; do
    code=0
    # shellcheck disable=SC2086
    message=$("$skim" $command -e a 2>&1) || code=$?
    [[ $code == 2 && $message == *'apt-get install verilator g++'* ]] || {
        echo "skim $command gave exit code $code and: $message"
        exit 1
    }
done
