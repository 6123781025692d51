#!/bin/sh
# build.sh SYSTEM NAME [DISK OPTION...]: fills the current folder for one test program.
#   first.img   the program as P, with any overlays that load from the system's drive
#   second.img  the files that the programs read and change
#   arguments, keys   from the source's comments
# A first.img that is there already is added to, so a bootable disk can take the programs too.
set -e
system=$1 name=$2
shift 2
here=$(dirname "$0")
parts=$here/$system/parts

assemble() {
    image=$1 file=$2
    shift 2
    track0 as --dialect standard --cpu 8080 --disk "$image" -o "$file" "$@"
}

build_linked() {
    for module in root one two; do
        track0 as -c --target "$system" --dialect standard --cpu 8080 -I "$here/$system" \
            ${leave:+-D "EXIT=$leave"} "$here/linked/$module.asm" -o $module.o
    done
    track0 link root.o --overlay "${FIRST_OVERLAY:-OVL1}=one.o" \
        --overlay "${SECOND_OVERLAY:-OVL2}=two.o" --disk first.img -o "$program"
}

track0 disk new --target "$system" "$@" second.img
printf 'first line\nsecond line\n' >notes
case $system in
system88)
    program=P.GO leave=
    [ -f first.img ] || track0 disk new --target system88 first.img
    track0 disk put --text second.img notes NOTES.TX
    track0 disk put --text second.img notes 'SUB<DEEP.TX'
    assemble second.img CHILD.GO "$parts/CHILD.asm"
    assemble first.img Near.OV "$parts/Near.asm"
    assemble first.img Away.OV "$parts/Away.asm"
    ;;
northstar)
    program=P leave=2028H
    [ -f first.img ] || track0 disk new --target northstar "$@" first.img
    track0 disk put second.img notes NOTES
    assemble second.img CHILD "$parts/CHILD.asm"
    ;;
diskmon)
    program=P.GO leave=0
    track0 disk new --target diskmon --system first.img
    track0 disk put second.img notes NOTES.TX
    assemble first.img 20.OV "$parts/20.asm"
    ;;
dtc)
    program=P.P leave=
    track0 disk new --target dtc first.img
    track0 disk put --text second.img notes NOTES.T
    assemble second.img CHILD.P "$parts/CHILD.asm"
    ;;
esac

if [ "$name" = linked ]; then
    source=$here/linked/root.asm
    build_linked
else
    source=$here/$system/$name.asm
    assemble first.img "$program" "$source"
fi
sed -n 's/^; Arguments: //p' "$source" >arguments
# shellcheck disable=SC2059 # the keys are written as a format
printf "$(sed -n 's/^; Keys: //p' "$source")" >keys
