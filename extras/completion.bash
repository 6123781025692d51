# Bash completion for track0. It asks the program for its commands, options and choices, so it is
# right for any version.

# The first words of the rows of a help text, split at their commas.
_track0_rows() {
    "$@" --help 2>/dev/null |
        sed -n -e '/^Example:/q' -e 's/^  \([^ ,]*\(, [^ ,]*\)*\).*/\1/p' | tr -d ,
}

# An unknown value gets a note that lists the known ones.
_track0_choices() {
    "$1" as "${@:2}" '?' - -o - 2>&1 </dev/null | sed -n 's/.* are //p' | tr -d ,
}

_track0_words() {
    local current=$1 previous=$2 command=("${COMP_WORDS[0]}") target=() word before=
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        if [[ $word != -* ]] && _track0_rows "${command[@]}" | grep -qxF -e "$word"; then
            command+=("$word")
        elif [[ $before == --target && $word != = ]]; then
            target=(--target "$word")
        fi
        [[ $word == = ]] || before=$word
    done
    case $previous in
    --target | --dialect | --cpu | --radix) _track0_choices "${command[0]}" "$previous" ;;
    -f | --format) _track0_choices "${command[0]}" "${target[@]}" -f ;;
    *)
        if [[ $current == -* ]]; then
            _track0_rows "${command[@]}" | grep '^-'
        else
            _track0_rows "${command[@]}" | grep -v '^-'
        fi
        ;;
    esac
}

_track0() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    if [[ $current == = ]]; then
        current=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    mapfile -t COMPREPLY < <(compgen -W "$(_track0_words "$current" "$previous")" -- "$current")
}

complete -o default -F _track0 track0
