#!/bin/sh
# Has the independent reader judge SPD diskettes: 250 overlays, a library, a source, and a pack.
# Usage: spd_judge.sh TRACK0 SHARED
set -eu
track0=$(realpath "$1")
judge=$(realpath "$2/tools/judge.py")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

judge() { python3 "$judge" spd d.spd "$@"; }

printf ' CIO 7,7\n' >big.asm
printf 'segment 0\nload 0100\nstart 0100\nbytes C977\n' >big.expected
for n in $(seq 250); do
    printf 'S%d SEG\n ORG 512\n RBYTE %d,S%d\nE%d BYTE 1\n ESEG E%d\n' "$n" "$n" "$n" "$n" "$n" >>big.asm
    printf 'segment %d\nload 0200\nstart %04X\nbytes ' "$n" $((512 + n))
    for _ in $(seq "$n"); do printf %02X "$n"; done
    echo 01
done >>big.expected

for n in $(seq 12); do
    printf ' DEF A%d,T%d\n XTN E\n LTXT '\''%0401d'\''\nA%d CIO E,7\n SKP\n DAC* E+2\n' "$n" "$n" 0 "$n"
    printf ' RBYTE 3,240\n RWORD 2,A%d\n BSS 7\n TOP\nT%d WORD E\n' "$n" "$n"
    printf '  module M%d size 01A7 top 0002\n    DEF A%d rel:0192\n    DEF T%d top:0000\n    XTN E 1\n' \
        "$n" "$n" "$n" >>lib.expected
    echo ' END'
done | awk '{ print >("m" n + 1 ".asm") } / END/ { n++ }'

"$track0" disk put --target spd d.spd big.expected OLD.D
"$track0" as big.asm --disk d.spd -o BIG.O
"$track0" as m?.asm m1?.asm --disk d.spd -o LIB.R
"$track0" as m?.asm m1?.asm --disk d.spd -o ODD.R --interlace 7
"$track0" disk put d.spd big.asm BIG.S
"$track0" disk rm d.spd OLD.D
cat lib.expected lib.expected | sort >modules.expected
for step in check pack; do
    "$track0" disk "$step" d.spd >/dev/null
    judge >listing 2>notes
    test ! -s notes
    grep '^  ' listing | sort | cmp - modules.expected
    judge BIG.O | cmp - big.expected
    test "$(judge BIG.S --data)" = "bytes $(od -An -v -tx1 big.asm | tr -d ' \n' | tr a-f A-F)"
done
