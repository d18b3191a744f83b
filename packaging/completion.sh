#!/usr/bin/env bash
# completion.sh SKIM OUTPUT: writes bash's completion, which is completion.bash after its tables.
set -euo pipefail
skim=$1 here=$(dirname "$0")
# shellcheck source=packaging/help.bash
source "$here/help.bash"

schemes=$(section schemes run | sed -n 's/^\([a-z]\+\) .*/\1/p' | xargs)
variants=$(section schemes run | sed -n 's/^ *-O //p' | tr -s ', ' '\n' | sort -u | xargs)

# What may follow a command, and what may follow each of its options that has choices.
entries() {
    local letter name value names=()
    while IFS=';' read -r letter name value _; do
        names+=("--$name")
        case $name:$value in
        scheme:*) value=$schemes ;;
        variant:*) value=$variants ;;
        *'|'*) value=${value//|/ } ;;
        *) continue ;;
        esac
        echo "    ['$1 --$name']='$value'${letter:+ [\"$1 -$letter\"]=\"$value\"}"
    done < <(options "$1")
    echo "    [$1]='${names[*]}'"
}

{
    echo "_skim_commands='$(commands | xargs)'"
    echo 'declare -gA _skim_words=('
    for command in $(commands); do entries "$command"; done
    echo ')'
    cat "$here/completion.bash"
} >"$2"
