#!/usr/bin/env bash
# Every link in the manual leads to a file and a heading that exist, and the README lists every page.
set -euo pipefail
cd "$(dirname "$0")/../.."
status=0

complain() {
    echo "$1"
    status=1
}

anchors() {
    sed -nE 's/^#+ //p' "$1" | tr '[:upper:] ' '[:lower:]-' | tr -cd '[:alnum:]_\n-'
}

# What stands in code is no link, and one to another site is not followed.
links() {
    # shellcheck disable=SC2016
    sed -E '/^```/,/^```/d; /^    /d; s/`[^`]*`//g' "$1" | grep -oE '\]\([^):]+\)' | tr -d ']()'
}

for page in README.md docs/*.md; do
    while IFS='#' read -r file anchor; do
        target=$page
        [[ -z $file ]] || target=$(dirname "$page")/$file
        if [[ ! -e $target ]]; then
            complain "$page: there is no $file"
        elif [[ -n $anchor ]] && ! grep -qxF -- "$anchor" <(anchors "$target"); then
            complain "$page: $target has no heading #$anchor"
        fi
    done < <(links "$page")
    [[ $page == README.md ]] || grep -qF "($page)" README.md || complain "README.md omits $page"
done
exit $status
