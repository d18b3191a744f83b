#!/usr/bin/env bash
# man.sh SKIM OUTPUT: writes the man page, which is skim.1.in with every command's help inside.
set -euo pipefail
skim=$1 here=$(dirname "$0")
# shellcheck source=packaging/help.bash
source "$here/help.bash"
version=$("$skim" --version)

# Text, as roff shows it unchanged.
escape() {
    sed -e 's/\\/\\e/g; s/-/\\-/g; s/`/\\(ga/g; s/\^/\\(ha/g; s/~/\\(ti/g' \
        -e "s/'/\\\\(aq/g" -e 's/^\./\\\&./'
}

verbatim() {
    printf '.PP\n.RS\n.EX\n%s\n.EE\n.RE\n' "$(escape)"
}

describe() {
    local help letter name value text
    help=$("$skim" help "$1")
    echo ".SS $(sed -n '1s/^usage: //p' <<<"$help" | escape)"
    sed '1,2d; /^options:$/,$d' <<<"$help" | escape | sed 's/^$/.PP/'
    options "$1" | escape | while IFS=';' read -r letter name value text; do
        printf '.TP\n\\fB%s\\-\\-%s\\fP \\fI%s\\fP\n%s\n' "${letter:+\\-$letter, }" "$name" \
            "$value" "$text"
    done
    section examples "$1" | verbatim
}

while IFS= read -r line; do
    case $line in
    @SUMMARIES@) section commands | escape | sed -E 's/^([a-z]+) +/.TP\n.B \1\n/' ;;
    @COMMANDS@) for command in $(commands); do describe "$command"; done ;;
    @SCHEMES@) section schemes run | escape | sed -E 's/^([a-z]+) +/.TP\n.B \1\n/; s/^ +/.br\n/' ;;
    *) printf '%s\n' "${line//@VERSION@/$version}" ;;
    esac
done <"$here/skim.1.in" >"$2"
