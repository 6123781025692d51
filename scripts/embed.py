#!/usr/bin/env python3
"""embed.py OUTPUT.c ROOT FILE...: writes embedded_file() of base/embedded.h for these files."""
import os
import sys
from pathlib import Path


def c_array(data: bytes) -> str:
    rows = (data[at:at + 24] for at in range(0, len(data), 24))
    return "".join(",".join(map(str, row)) + ",\n" for row in rows)


def main(output: str, root: str, paths: list[str]) -> None:
    lines = ['#include "base/embedded.h"', "#include <string.h>"]
    for number, path in enumerate(paths):
        lines.append(f"static const uint8_t file{number}[] = {{")
        lines.append(c_array(Path(path).read_bytes()) + "0};")
    lines += ["Bytes embedded_file(const char *path) {", "    (void)path;"]
    for number, path in enumerate(paths):
        lines.append(f'    if (strcmp(path, "{os.path.relpath(path, root)}") == 0)')
        lines.append(f"        return (Bytes){{file{number}, sizeof file{number} - 1}};")
    lines += ["    return (Bytes){0};", "}", ""]
    Path(output).write_text("\n".join(lines))


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], sys.argv[3:])
