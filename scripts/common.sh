# shellcheck shell=bash
# Sourced by the other scripts. Moves to the top of the source tree, and knows the Debian packages
# that each kind of work needs.
set -euo pipefail
cd -P "$(dirname "${BASH_SOURCE[0]}")/.."

packages_for() {
    case $1 in
    build) echo gcc libc6-dev make meson ninja-build pkgconf flex bison python3 scdoc \
        libjansson-dev libz80ex-dev ;;
    test) echo libcriterion-dev binutils binutils-z80 pasmo ;;
    bench) echo binutils-z80 pasmo time ;;
    clang) echo clang libclang-rt-dev ;;
    lint) echo clang-format clang-tidy shellcheck flake8 mypy ;;
    dist) echo git xz-utils ;;
    deb) echo dpkg-dev ;;
    esac
}

say() {
    printf '\n== %s\n' "$*"
}

die() {
    echo "$0: $*" >&2
    exit 1
}

is_installed() {
    dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | grep -x installed >/dev/null
}

# need KIND...: installs what is missing of the packages for these kinds of work.
need() {
    local kind package missing=() as_root=()
    for kind; do
        for package in $(packages_for "$kind"); do
            is_installed "$package" || missing+=("$package")
        done
    done
    ((${#missing[@]})) || return 0
    if ! command -v apt-get >/dev/null; then
        echo "This is not Debian; you need the like of: ${missing[*]}" >&2
        return 0
    fi
    if ((EUID != 0)); then
        command -v sudo >/dev/null || die "as root, run: apt-get install ${missing[*]}"
        as_root=(sudo)
    fi
    say "Installing ${missing[*]}"
    "${as_root[@]}" apt-get update -qq || echo "Going on with the old package lists." >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# quietly COMMAND...: shows the command's output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || {
        echo "$output" >&2
        return 1
    }
}

# configure FOLDER [OPTION...]: sets up a build folder, or changes the options of one that exists.
configure() {
    if [[ ! -f $1/build.ninja ]]; then
        quietly meson setup "$@"
    elif (($# > 1)); then
        quietly meson configure "$@"
    fi
}

# run_each PREFIX NAME...: calls the function PREFIX_NAME for each name, and fails at the end if any
# of them did. `set -e` has no effect inside those functions.
run_each() {
    local name failed=()
    for name in "${@:2}"; do
        declare -F "$1_$name" >/dev/null || die "there is no $1 '$name'"
        say "$1: $name"
        "$1_$name" || failed+=("$name")
    done
    ((${#failed[@]} == 0)) || die "failed: ${failed[*]}"
}
