#!/usr/bin/env python3
"""dtc_shot.py TRACK0 SHARED: assembles and runs the DTC guide's sample program SHOT, and compares
its snapshots with those that the guide prints."""

import re
import subprocess
import sys
import tempfile
from pathlib import Path


def between(text: str, start: str, end: str) -> str:
    """The lines after the one with `start`, up to `end`."""
    return text.split(start, 1)[1].split("\n", 1)[1].split(end, 1)[0]


def source_of(listing: str) -> str:
    """The scan breaks a statement over lines, so each starts at its address and bytes."""
    listing = re.sub(r"\(.*|.*\)", "", listing)
    statements = re.split(r"^ +28[0-9A-F]{2}\b(?: [0-9A-F]+\b)?", listing, flags=re.MULTILINE)
    return "".join(f" {' '.join(statement.split())}\n" for statement in statements)


def main() -> int:
    track0, shared = Path(sys.argv[1]).resolve(), Path(sys.argv[2])
    guide = next((shared / "manuals").glob("000_*.txt")).read_text("utf-8").replace("Ø", "0")
    sample_run = between(guide, "*RUN SHOT", "*ED SNAP")
    expected = [line for line in sample_run.splitlines() if line.startswith("28")]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "shot.asm").write_text(source_of(between(guide, "*AS SHOT", "*SAVE SHOT")))
        subprocess.run([str(track0), "as", "--target", "dtc", "--disk", "d.img", "shot.asm",
                        "-o", "SHOT.P"], cwd=folder, check=True)
        shown = subprocess.check_output([str(track0), "run", "--disk", "d.img", "SHOT"],
                                        cwd=folder, stdin=subprocess.DEVNULL, text=True)
    if len(expected) != 4 or shown.splitlines() != expected:
        print("the guide has:", *expected, "SHOT printed:", shown, sep="\n")
        return 1
    print("SHOT prints the guide's 4 snapshots")
    return 0


if __name__ == "__main__":
    sys.exit(main())
