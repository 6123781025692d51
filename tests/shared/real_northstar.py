#!/usr/bin/env python3
"""Lists, checks and changes copies of real North Star images. A CP/M disk must be refused.

usage: real_northstar.py TRACK0 SHARED
"""
import gzip
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path


def run(*words: str | Path) -> bytes:
    return subprocess.run(words, check=True, stdout=subprocess.PIPE).stdout


def check_listing(track0: str, image: Path, rows: list[list[str]]) -> None:
    output = subprocess.run([track0, "disk", "ls", "--json", image], capture_output=True).stdout
    listing = json.loads(output)
    assert listing["system"] == "northstar"
    for file, (name, _, length, _, go) in zip(listing["files"], rows, strict=True):
        assert "\\" in name or file["name"] == name, name
        assert file["blocks"] == int(length), name
        assert file["load"] == file["start"] == (None if go == "-" else int(go, 16)), name


def check_refused(track0: str, image: Path) -> None:
    before = image.read_bytes()
    for words in (["check"], ["put", __file__, "NEW"], ["rm", "USER"], ["pack"]):
        result = subprocess.run([track0, "disk", words[0], image, *words[1:]], capture_output=True)
        assert result.returncode == 1 and b"CP/M" in result.stderr, words
        assert image.read_bytes() == before, words


def check_changes(track0: str, reader: list[str], image: Path, rows: list[list[str]]) -> None:
    """The images have only their directories, so their sectors are filled first."""
    data = image.read_bytes()
    sector = 256 if len(data) == 89600 else 512
    data = data[:4 * sector] + random.Random(1).randbytes(len(data) - 4 * sector)
    image.write_bytes(data)
    files = [row for row in rows if int(row[1]) and int(row[2])]
    run(track0, "disk", "check", image)
    run(track0, "disk", "put", image, __file__, "NEW")
    run(track0, "disk", "rm", image, files.pop(1)[0])
    run(track0, "disk", "pack", image)
    run(*reader, "check", image)
    after = [line.split("\t") for line in run(*reader, "ls", image).decode().splitlines()]
    assert [row for row in after if row[1] == "0"] == [row for row in rows if row[1] == "0"]
    for name, address, length, _, _ in files:
        stored = run(track0, "disk", "get", "-o", "-", "--", image, name)
        assert stored == data[int(address) * sector:][:int(length) * sector], name
    assert run(*reader, "get", image, "NEW").rstrip(b"\0") == Path(__file__).read_bytes()


def main() -> None:
    track0, shared = sys.argv[1], Path(sys.argv[2])
    reader = [sys.executable, str(shared / "tools" / "nsdisk.py")]
    packed = sorted((shared / "real" / "northstar").glob("*.nsi.gz"))
    assert packed, "no images"
    with tempfile.TemporaryDirectory() as folder:
        for source in packed:
            image = Path(folder) / source.stem
            image.write_bytes(gzip.decompress(source.read_bytes()))
            listing = source.with_name(image.stem + ".list").read_text()
            rows = [line.split("\t") for line in listing.splitlines()]
            check_listing(track0, image, rows)
            if "cpm" in image.name:
                check_refused(track0, image)
            else:
                check_changes(track0, reader, image, rows)
            print(f"{image.name}: {len(rows)} entries")


if __name__ == "__main__":
    main()
