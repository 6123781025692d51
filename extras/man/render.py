#!/usr/bin/env python3
"""render.py SCDOC TRACK0 PAGE.scd WARNINGS.h: prints a man page.

So that the pages cannot drift from the program, the lines @SYNOPSIS@, @OPTIONS@, @COMMANDS@ and
@EXAMPLE@ are filled in from the --help of the command that the page is named after, and @WARNINGS@
from the table of warnings.
"""
import re
import subprocess
import sys
from pathlib import Path

ROW = re.compile(r"^  (\S.*?)(?:\n {4,}| {2,})(\S.*)$|^(For .*):$", re.MULTILINE)


def escaped(text: str) -> str:
    return re.sub(r"([\\*_]|^[-.#;|:\[\]`])", r"\\\1", text)


def entry(term: str, meaning: str) -> str:
    return f"*{escaped(term)}*\n\t{escaped(meaning)}\n\n"


class Help:
    def __init__(self, program: str, words: list[str]) -> None:
        text = subprocess.check_output([program, *words, "--help"], text=True)
        head, _, self.example = text.partition("\nExample:\n")
        usage, self.summary, body = head.split("\n", 2)
        self.name = " ".join(["track0", *words])
        self.operands = usage.removeprefix(f"Usage: {self.name} ")
        self.rows: list[tuple[str, str, str]] = ROW.findall(body)
        self.commands = [term for term, _, _ in self.rows if term and not term.startswith("-")]

    def synopsis(self) -> str:
        return f"*{self.name}* {escaped(self.operands)}\n"

    def options(self) -> str:
        return "".join(f"{escaped(heading)}:\n\n" if heading else entry(term, meaning)
                       for term, meaning, heading in self.rows)

    def examples(self) -> str:
        return f"```\n{self.example}```\n".replace("\\", "\\\\")


def commands(program: str, words: list[str], parent: Help) -> str:
    sections = (Help(program, [*words, name]) for name in parent.commands)
    return "".join(f"## {sub.name}\n\n{sub.synopsis()}\n{escaped(sub.summary)}\n\n"
                   f"{sub.options()}{sub.examples()}\n" for sub in sections)


def warnings(header: Path) -> str:
    rows = re.findall(r'X\(\w+, "(.+?)", (true|false), "(.+)"\)', header.read_text())
    return "".join(entry(name, meaning if enabled == "true" else f"{meaning} (off by default)")
                   for name, enabled, meaning in rows)


def main(scdoc: str, track0: str, source: str, warnings_header: str) -> None:
    program = str(Path(track0).resolve())
    words = Path(source).name.split(".")[0].split("-")[1:]
    own = Help(program, words)
    parts = {
        "SYNOPSIS": own.synopsis(),
        "OPTIONS": own.options(),
        "COMMANDS": commands(program, words, own),
        "EXAMPLE": own.examples(),
        "WARNINGS": warnings(Path(warnings_header)),
    }
    page = re.sub(r"^@(\w+)@$", lambda mark: parts[mark[1]].rstrip(), Path(source).read_text(),
                  flags=re.MULTILINE)
    subprocess.run([scdoc], input=page, text=True, check=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
