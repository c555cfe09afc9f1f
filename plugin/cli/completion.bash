# shellcheck shell=bash
# Completes commands, options and their words from what `midtone --help` lists. Else, file names.

_midtone() {
    local program=$1 current=$2 before=$3 words
    if [ "$COMP_CWORD" -eq 1 ]; then
        words="--help --version $("$program" --help | sed -nE 's/^  ([a-z]+)  .*/\1/p')"
    elif [[ $current == -* ]]; then
        words=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null |
            sed -nE 's/^ +(-[a-z], *)?(--[a-z-]+).*/\2/p')
    elif [ "$before" = --palette ]; then
        words=$("$program" palette --list | cut -d ' ' -f 1)
    elif [[ $before =~ ^--[a-z-]+$ ]]; then
        words=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null |
            sed -nE "s/^ +$before ([^ ]*\|[^ ]*).*/\1/p" | tr '|' '\n' | grep -x '[a-z]*')
    fi
    mapfile -t COMPREPLY < <(compgen -W "${words:-}" -- "$current")
}

complete -o default -F _midtone midtone
