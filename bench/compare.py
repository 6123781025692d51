"""compare.py TRACK0 [--check]: measures track0 against its peers and its goals, in the current
folder. --check only compares the outputs. The status is 1 if outputs differ, never for a time."""
import shutil
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import sources
from timing import Command, best, peak_mib, run

TRACK0 = sys.argv[1]
GNU = "z80-unknown-coff-"
MEMORY_GOAL = 48

# The kind and length of a source, its peer, and how many times faster track0 is to be.
RACES: list[tuple[Callable[[int], str], int, str, float]] = [
    (sources.plain, 40000, "GNU as", 2.5),
    (sources.symbols, 100000, "GNU as", 3),
    (sources.macros, 20000, "pasmo", 8),
    (sources.plain, 400000, "GNU as", 3),
]


def write(name: str, text: str) -> str:
    Path(name).write_text(text)
    return name


def assemble(*arguments: str, output: str = "track0.bin") -> Command:
    return [TRACK0, "as", *arguments, "-o", output]


def peer_command(peer: str, source: str) -> Command:
    if peer == "pasmo":
        return ["pasmo", source, "peer.bin"]
    return [GNU + "as", source, "-o", "peer.o"]


def peer_bytes(peer: str, source: str) -> bytes:
    run(peer_command(peer, source))
    if peer == "pasmo":
        return Path("peer.bin").read_bytes()
    run([GNU + "ld", "-Ttext=0", "-e0", "--oformat=binary", "peer.o", "-o", "peer.bin"])
    return Path("peer.bin").read_bytes()[sources.ORIGIN:]


def own_bytes(command: Command) -> bytes:
    run(command)
    return Path(command[-1]).read_bytes()


def expect_same(what: str, ours: bytes, theirs: bytes) -> None:
    if ours != theirs or not ours:
        sys.exit(f"the outputs differ: {what}")


def verdict(met: bool) -> str:
    return "" if met else "  MISSED"


def checked_sources() -> list[str]:
    names = []
    for kind, length, peer, _ in RACES:
        names.append(write(f"{kind.__name__}-{length}.asm", kind(length)))
        ours = own_bytes(assemble(names[-1]))
        for judge in sorted({peer, "pasmo"}):
            expect_same(f"{names[-1]} under {judge}", ours, peer_bytes(judge, names[-1]))
    return names


def checked_dialect_pairs() -> dict[str, tuple[Command, Command]]:
    """The same work for Macro-88 and for the standard dialect."""
    plain = sources.plain(40000, sources.INTEL)
    texts = {"plain 40000": (plain, plain),
             "macros 20000": (sources.macros(20000, sources.INTEL, numbered=True),
                              sources.macros(20000, sources.INTEL))}
    pairs = {}
    for work, (macro88, standard) in texts.items():
        stem = work.split()[0]
        pairs[work] = (assemble("--dialect=macro88", write(stem + "-88.asm", macro88.upper())),
                       assemble("--cpu=8080", write(stem + "-80.asm", standard.upper())))
        expect_same(f"{work} in two dialects", *map(own_bytes, pairs[work]))
    return pairs


def race(names: list[str]) -> None:
    print(f"{'CPU ms':16}{'track0':>8}{'peer':>16}{'ratio':>7}{'goal':>6}{'MiB':>6}"
          f"{'bare scan':>11}{'distance':>10}")
    for source, (kind, length, peer, goal) in zip(names, RACES):
        ours, theirs, scan = best(assemble(source), peer_command(peer, source), ["./scan", source])
        ratio, memory = theirs.cpu / ours.cpu, peak_mib(assemble(source))
        print(f"{f'{kind.__name__} {length}':16}{ours.cpu:8.1f}{peer:>8}{theirs.cpu:8.1f}"
              f"{ratio:7.1f}{goal:6}{memory:6.0f}{scan.cpu:11.1f}{ours.cpu / scan.cpu:10.1f}"
              + verdict(ratio >= goal and memory <= MEMORY_GOAL))


def race_into_image() -> None:
    """On a file system in memory a flush costs nothing; the same run on the disk shows its cost."""
    def into(folder: str) -> Command:
        return assemble("--target=northstar", "--cpu=z80", source, f"--disk={folder}/work.nsi",
                        output="PROGRAM")

    source = write("plain-100.asm", sources.plain(100))
    with tempfile.TemporaryDirectory(dir="/dev/shm") as memory:
        ours, theirs, flushed = best(into(memory), [GNU + "as", source, "-o", f"{memory}/peer.o"],
                                     into("."), rounds=99)
    print(f"\nplain 100 into an image, wall ms: track0 {ours.wall:.2f}, GNU as {theirs.wall:.2f}, "
          f"ratio {theirs.wall / ours.wall:.2f} (goal 1); the flush adds "
          f"{flushed.wall - ours.wall:.2f}" + verdict(ours.wall <= theirs.wall))


def print_ratio(work: str, first: float, second: float, limit: float) -> None:
    print(f"{work:52}{first:8.1f}{second:9.1f}{first / second:7.2f}{limit:9}"
          + verdict(first <= limit * second))


def compare(work: str, first: Command, second: Command, limit: float) -> None:
    one, other = best(first, second)
    print_ratio(work, one.cpu, other.cpu, limit)


def make_modules(count: int) -> tuple[Command, float]:
    """The command that links them, and the time that assembling them took."""
    folder = Path(f"modules-{count}")
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    objects = [f"{folder}/{index}.o" for index in range(count)]
    spent = sum(run(assemble("-c", write(name[:-1] + "asm", text), output=name)).cpu
                for name, text in zip(objects, sources.modules(count)))
    return [TRACK0, "link", *objects, "-o", "track0.bin"], spent


def make_tables(count: int) -> dict[str, Command]:
    """Commands that get the same symbols in three ways."""
    table = write(f"table-{count}.asm", sources.table(count))
    run([TRACK0, "syms", "convert", table, "-o", f"table-{count}.SY"])
    user = write("user.asm", "\tnop\n")
    return {"source": assemble(table, user), "EQU table": assemble("--syms", table, user),
            ".SY file": assemble("--syms", f"table-{count}.SY", user)}


def compare_with_itself(names: list[str], pairs: dict[str, tuple[Command, Command]]) -> None:
    print(f"\n{'CPU ms':52}{'first':>8}{'second':>9}{'ratio':>7}{'at most':>9}")
    for work, pair in pairs.items():
        compare(f"Macro-88 : standard, {work}", *pair, 1.5)
    link, assembly = make_modules(1000)
    print_ratio("linking : assembling, 1000 modules", best(link)[0].cpu, assembly, 1)
    small, large = make_tables(10000), make_tables(100000)
    for form in ("EQU table", ".SY file"):
        compare(f"loading : assembling, 100000 symbols, {form}", large[form], large["source"], 1)
    compare("400000 : 40000 plain lines", assemble(names[3]), assemble(names[0]), 12)
    compare("10000 : 1000 modules linked", make_modules(10000)[0], link, 12)
    for form in large:
        compare(f"100000 : 10000 symbols, {form}", large[form], small[form], 12)


def main() -> None:
    names, pairs = checked_sources(), checked_dialect_pairs()
    print("The outputs equal the peers'.\n")
    if sys.argv[2:] != ["--check"]:
        race(names)
        race_into_image()
        compare_with_itself(names, pairs)


main()
