# Reads skim's help, which it prints from its tables of commands and options. $skim is the program.
# shellcheck disable=SC2154

# section TITLE [COMMAND]: the lines under that title, without their indentation.
section() {
    "$skim" help "${@:2}" | sed -n "/^$1.*:\$/,/^\$/s/^  //p"
}

commands() {
    section commands | cut -d ' ' -f 1
}

# options COMMAND: a line for each, as LETTER;NAME;VALUE;HELP.
options() {
    section options "$1" |
        sed -E "s/^(-(.), )?--([a-z-]+) ('[^']*'|[^ ]*) +/\\2;\\3;\\4;/"
}
