#!/usr/bin/env python3
"""symbols.py TRACK0 SHARED: checks symbol tables against the vendors' files and manuals."""
import struct
import subprocess
import sys
import tempfile
from pathlib import Path

MACRO, OLD_MARK, OLD_SIZE = 8, 0x88, 11
DTC_GUIDE, DTC_TABLE = "manuals/000_13d1b0185796665b.txt", slice(88, 389)


def listing(data: bytes) -> str:
    """What `syms list` must print for a .SY file."""
    lines = []
    while any(data[:2]):
        if data[0] == OLD_MARK and data[1]:
            size = OLD_SIZE
            name, value = struct.unpack(">x8sH", data[:size])
            lines.append(name.rstrip(b"\0").decode() + f"\t{value:04X}\n")
        else:
            size, length = struct.unpack_from("<HB", data)
            name, kind, rest = data[3:3 + length], data[3 + length], data[4 + length:size]
            shown = "macro" if kind == MACRO else rest[::-1].hex().upper()
            lines.append(f"{name.decode()}\t{shown}\n")
        data = data[size:]
    return "".join(lines)


def main(track0: str, shared: Path, scratch: Path) -> int:
    def syms(*words: str | Path) -> subprocess.CompletedProcess[str]:
        return subprocess.run([track0, "syms", *words], capture_output=True, text=True)

    checks = {}
    folder = shared / "real/system88/symbols"
    for number, file in enumerate(sorted(folder.glob("*/*.SY"))):
        data, json, again = file.read_bytes(), scratch / f"{number}.json", scratch / f"{number}.SY"
        syms("convert", file, "-o", json)
        syms("convert", json, "-o", again)
        checks[f"{file} lists"] = syms("list", file).stdout == listing(data)
        checks[f"{file} converts"] = (listing(again.read_bytes()) == listing(data)
                                      if data[0] == OLD_MARK else again.read_bytes() == data)
    for target, release in ("system88", "exec96-single"), ("system88-twin", "exec95-twin"):
        data = (folder / release / "SYSTEM.SY").read_bytes()
        checks[f"{target} equals {release}"] = syms("list", target).stdout == listing(data)

    pages = scratch / "dtc.txt"
    pages.write_bytes(b"\n".join((shared / DTC_GUIDE).read_bytes().split(b"\n")[DTC_TABLE]))
    checks["the DTC pages need the option"] = syms("list", pages).returncode == 1
    diff = syms("diff", "--accept-suggestions", pages, "dtc")
    checks["the DTC pages give the built-in table"] = diff.returncode == 0 and not diff.stdout
    checks["EROS is reported"] = "0070H on line 33, but 180FH on line 299" in diff.stderr

    for check, passed in checks.items():
        if not passed:
            print("failed:", check)
    print(f"{sum(checks.values())} of {len(checks)} checks passed")
    return 0 if all(checks.values()) else 1


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        sys.exit(main(sys.argv[1], Path(sys.argv[2]), Path(temporary)))
