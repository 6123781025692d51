"""Runs commands in turn, so that all of them meet the same load, and keeps each one's best time."""
import os
import subprocess
import sys
import time
from dataclasses import dataclass

ROUNDS = 9
Command = list[str]


@dataclass(frozen=True)
class Cost:
    """In milliseconds."""
    cpu: float
    wall: float


def run(command: Command) -> Cost:
    start = time.perf_counter()
    _, status, usage = os.wait4(os.posix_spawnp(command[0], command, os.environ), 0)
    wall = time.perf_counter() - start
    if status:
        sys.exit(f"failed: {' '.join(command[:12])}")
    return Cost(1000 * (usage.ru_utime + usage.ru_stime), 1000 * wall)


def best(*commands: Command, rounds: int = ROUNDS) -> list[Cost]:
    runs = [[run(command) for command in commands] for _ in range(rounds)]
    return [Cost(min(cost.cpu for cost in costs), min(cost.wall for cost in costs))
            for costs in zip(*runs)]


def peak_mib(command: Command) -> float:
    """Through GNU time, since a child of this process would report this process's peak."""
    report = subprocess.run(["time", "-f", "%M", *command], check=True, capture_output=True)
    return int(report.stderr.split()[-1]) / 1024
