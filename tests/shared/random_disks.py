#!/usr/bin/env python3
"""Puts, replaces and removes files at random on North Star, DISKMON and DTC images, and has the
independent readers judge each image and its files.

usage: random_disks.py TRACK0 SHARED
"""
import random
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

STEPS = 300
JUDGED_EVERY = 50
FILES_READ = 3  # at each judging; at the end, all


@dataclass
class Kind:
    target: str
    options: list[str]
    extensions: list[str]  # the first is for programs
    unit: int  # bytes of data in a block
    capacity: int  # blocks


KINDS = [
    Kind("northstar", ["--density", "single"], ["", "D"], 256, 346),
    Kind("northstar", ["--density", "double"], ["", "D"], 512, 346),
    Kind("northstar", ["--density", "quad"], ["", "D"], 512, 696),
    Kind("diskmon", [], [".GO", ".OB"], 256, 996),
    Kind("diskmon", ["--system"], [".GO", ".OB"], 256, 936),
    Kind("dtc", [], [".P", ".T", ".B", ".R"], 125, 2455),
]


def run(*words: str | Path) -> bytes:
    return subprocess.run(words, check=True, stdout=subprocess.PIPE).stdout


def padded(data: bytes, unit: int) -> bytes:
    return data + bytes(-len(data) % unit)


class Trial:
    def __init__(self, track0: str, tools: Path, folder: Path, kind: Kind, seed: int) -> None:
        self.track0, self.tools, self.kind = track0, tools, kind
        self.image, self.scratch = folder / f"{seed}.img", folder / "file"
        self.random = random.Random(seed)
        self.files: dict[str, tuple[bytes, int | None]] = {}
        self.refusals = 0
        run(track0, "disk", "new", "--target", kind.target, *kind.options, self.image)

    def blocks(self, name: str, size: int) -> int:
        if name.endswith(".R"):
            records = -(-size // 128)
            return 1 + -(-records // 64) + records
        return name.endswith(".GO") + -(-(size + 2 * name.endswith(".P")) // self.kind.unit)

    def put(self) -> None:
        kind, extension = self.kind, self.random.choice(self.kind.extensions)
        name = f"F{self.random.randrange(30)}{extension}"
        size = self.random.randint(1, kind.unit * kind.capacity // self.random.choice([9, 20, 90]))
        load = self.random.randrange(0x30, 0x40) << 8 if extension == kind.extensions[0] else None
        data, before = self.random.randbytes(size), self.image.read_bytes()
        self.scratch.write_bytes(data)
        words = [self.track0, "disk", "put", str(self.image), str(self.scratch), name]
        result = subprocess.run(words + ["--load", str(load)] * bool(load), capture_output=True)
        if result.returncode == 0:
            self.files[name] = (data, load)
            return
        self.refusals += 1
        others = sum(self.blocks(n, len(d)) for n, (d, _) in self.files.items() if n != name)
        added_directory = 4 if kind.target == "dtc" else 0
        assert b"full" in result.stderr, result.stderr
        assert others + self.blocks(name, size) + added_directory > kind.capacity, "there was room"
        assert self.image.read_bytes() == before, "a refused put changed the image"

    def step(self) -> None:
        choice = self.random.random()
        if choice < 0.02:
            run(self.track0, "disk", "pack", self.image)
        elif choice < 0.25 and self.files:
            name = self.random.choice(sorted(self.files))
            run(self.track0, "disk", "rm", self.image, name)
            del self.files[name]
        else:
            self.put()

    def judge_northstar(self, names: list[str]) -> None:
        reader = [sys.executable, str(self.tools / "nsdisk.py")]
        run(*reader, "check", self.image)
        rows = [line.split("\t") for line in run(*reader, "ls", self.image).decode().splitlines()]
        assert {row[0]: row[4] for row in rows} == {
            name: f"{load:04X}" if load else "-" for name, (_, load) in self.files.items()}
        for name in names:
            stored = run(*reader, "get", self.image, name)
            assert stored == padded(self.files[name][0], self.kind.unit), name

    def judge_other(self, names: list[str]) -> None:
        reader = [sys.executable, str(self.tools / "judge.py"), self.kind.target, str(self.image)]
        listed = subprocess.run(reader, check=True, capture_output=True, text=True).stdout
        assert {line.split()[0] for line in listed.splitlines()[1:-1]} == set(self.files)
        for name in names:
            data, load = self.files[name]
            unit = 256 if self.kind.target == "diskmon" else 128 if name.endswith(".R") else 1
            words = subprocess.run(reader + [name] + ["--data"] * (not load), check=True,
                                   capture_output=True, text=True).stdout.split()
            assert bytes.fromhex(words[-1]) == padded(data, unit), name
            assert not load or int(words[1], 16) == int(words[3], 16) == load, name

    def go(self) -> None:
        judge = self.judge_northstar if self.kind.target == "northstar" else self.judge_other
        for step in range(1, STEPS):
            self.step()
            if step % JUDGED_EVERY == 0:
                judge(self.random.sample(sorted(self.files), min(FILES_READ, len(self.files))))
        self.step()
        judge(sorted(self.files))
        print(self.kind.target, *self.kind.options,
              f"- {STEPS} steps, {self.refusals} refused as full, {len(self.files)} files left")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for seed, kind in enumerate(KINDS):
            Trial(sys.argv[1], Path(sys.argv[2]) / "tools", Path(folder), kind, seed).go()


if __name__ == "__main__":
    main()
