#!/bin/sh
# cases.sh TRACK0 SHARED: assembles the shared Macro-88 and standard cases and compares the results.
exec python3 "$2/tools/run_cases.py" "$1" "$2/cases/macro88" "$2/cases/standard"
