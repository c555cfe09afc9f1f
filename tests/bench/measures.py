"""Times, memory, and the rows that they are printed in."""

import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

PEERS = Path(os.environ["MIDTONE_PEERS"])
PEERS_ENVIRONMENT = {
    "PATH": str(PEERS / "bin"),
    "GDAL_DATA": str(PEERS / "share/gdal"),
    "PROJ_DATA": str(PEERS / "share/proj"),
}


def alternating(*works, runs=7, before=None):
    """The median time of each work. They take turns, and the first turn only warms up."""

    def once(work):
        if before:
            before(work)
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    times = [[once(work) for work in works] for _ in range(runs + 1)]
    return [statistics.median(own) for own in zip(*times[1:])]


class Commands:
    """Commands that run one after another. Each writes the file that its last word names."""

    def __init__(self, *lines, environment=None):
        self.lines = [line.split() if isinstance(line, str) else line for line in lines]
        self.environment = environment

    def __call__(self):
        for words in self.lines:
            result = subprocess.run(words, env=self.environment, capture_output=True, text=True)
            assert result.returncode == 0, result.stderr
        return result.stdout

    def clear(self):
        for words in self.lines:
            if words[-1].startswith(("out", "peer")):
                Path(words[-1]).unlink(missing_ok=True)
        os.sync()


def peer(*lines):
    return Commands(*lines, environment=PEERS_ENVIRONMENT)


def in_turns(*commands, runs=7):
    return alternating(*commands, runs=runs, before=Commands.clear)


def megabytes(*command):
    """The command's peak resident memory."""
    # Through a small process, since a child starts with its parent's peak.
    script = (
        "import resource as r, subprocess as s, sys; s.run(sys.argv[1:], check=True);"
        "print(r.getrusage(r.RUSAGE_CHILDREN).ru_maxrss)"
    )
    return int(Commands([sys.executable, "-c", script, *command])().split()[-1]) / 1024


def report(row, figure, holds, detail=""):
    print(f"  {row:<58}{figure:>20}  {'     ' if holds else 'SHORT'}  {detail}", flush=True)


def times(ours, theirs):
    return f"{1000 * ours:.4g} ms, beside {1000 * theirs:.4g}"


def faster(row, ours, theirs, target=0):
    report(row, f"{theirs / ours:.3g} x faster", theirs / ours >= target, times(ours, theirs))


def at_most(row, ours, theirs, target=float("inf")):
    report(row, f"{ours / theirs:.3g} x as long", ours / theirs <= target, times(ours, theirs))
