# Where this offers nothing, bash offers the names of files.
# shellcheck disable=SC2154
_skim() {
    local command=${COMP_WORDS[1]} word=${COMP_WORDS[COMP_CWORD]}
    local before=${COMP_WORDS[COMP_CWORD - 1]} choices=
    # Bash makes three words of --scheme=turner.
    if [[ $word == = ]]; then
        word=
    elif [[ $before == = ]]; then
        before=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    if ((COMP_CWORD == 1)); then
        choices="$_skim_commands help --help --version"
    elif [[ $command == help ]]; then
        choices=$_skim_commands
    elif [[ $word == -* ]]; then
        choices=${_skim_words[$command]:-}
    else
        choices=${_skim_words[$command $before]:-}
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word" || true)
}
complete -o default -F _skim skim
