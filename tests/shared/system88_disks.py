#!/usr/bin/env python3
"""system88_disks.py TRACK0 SHARED: real System 88 images list as their .list files say and take a
new file, and the independent reader agrees with track0 after each of many random changes."""
import gzip
import importlib
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

STEPS = 60


class Image:
    """An image that track0 changes and the independent reader judges."""

    def __init__(self, track0: str, reader: Any, path: Path) -> None:
        self.track0, self.reader, self.path = track0, reader, path

    def run(self, command: str, *words: str, data: bytes = b"") -> tuple[bool, str]:
        done = subprocess.run([self.track0, "disk", command, str(self.path), *words],
                              input=data, capture_output=True, check=False)
        return done.returncode == 0, (done.stderr if done.returncode else done.stdout).decode()

    def listing(self) -> str:
        files = json.loads(self.run("ls", "--json")[1])["files"]
        return "".join("{name}\t{blocks}\t{load:04X}\t{start:04X}\n".format(**f) for f in files)

    def contents(self, live: bool) -> list[tuple[str, bytes]]:
        disk = self.reader.Disk.open(str(self.path))
        errors, notes = disk.check()
        assert not errors and all("empty" in note or "stale" in note for note in notes), notes
        return sorted((entry.path, disk.read(entry)) for entry in disk.walk(deleted=True)
                      if entry.live == live and not entry.isdir)


def change_at_random(image: Image, dice: random.Random) -> None:
    live, deleted = dict(image.contents(True)), image.contents(False)
    name = dice.choice([*live, "NEW.DT", "SUB<NEW.DT"])
    data = dice.randbytes(256 * dice.randrange(1, 6))
    choice = dice.randrange(20)
    if choice == 0:
        assert image.run("pack")[0]
        deleted = []
    elif choice < 5 and name in live:
        assert image.run("rm", name)[0]
        deleted = sorted([*deleted, (name, live.pop(name))])
    else:
        done, message = image.run("put", "--raw", "-", name, data=data)
        assert done or "is full" in message, message
        live.update({name: data} if done else {})
    assert (dict(image.contents(True)), image.contents(False)) == (live, deleted), name


def check(image: Image, expected: str) -> None:
    assert image.listing() == expected
    done, message = image.run("put", "-", "FIRST.DT", data=b"new")
    assert ("FIRST.DT\t1\t" in image.listing()) if done else "is full" in message, message
    dice = random.Random(expected)
    for _ in range(STEPS):
        change_at_random(image, dice)


def main(track0: str, shared: Path) -> int:
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(shared / "tools"))
    reader = importlib.import_module("s88disk")
    sources = sorted(shared.glob("real/system88/disks/*.img.gz"))
    with tempfile.TemporaryDirectory() as folder:
        for source in sources:
            path = Path(folder, source.stem)
            path.write_bytes(gzip.decompress(source.read_bytes()))
            check(Image(track0, reader, path),
                  source.with_name(path.stem + ".list").read_text())
    print(f"{len(sources)} images, {STEPS} changes each")
    return 0 if sources else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], Path(sys.argv[2])) if len(sys.argv) == 3 else __doc__)
