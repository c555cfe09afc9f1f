"""Times, memory, and the rows that they are printed in."""

import subprocess
import timeit


def seconds(work, repeat=5):
    return min(timeit.repeat(work, number=1, repeat=repeat))


def megabytes(*command):
    """The command's peak resident memory."""
    words = ["/usr/bin/time", "-f%M", *map(str, command)]
    return int(subprocess.run(words, capture_output=True, check=True).stderr.split()[-1]) / 1024


def report(row, figure, holds, detail=""):
    print(f"  {row:<58}{figure:>20}  {'     ' if holds else 'SHORT'}  {detail}", flush=True)


def times(ours, peer):
    return f"{1000 * ours:.4g} ms, beside {1000 * peer:.4g}"


def faster(row, ours, peer, target=0):
    report(row, f"{peer / ours:.3g} x faster", peer / ours >= target, times(ours, peer))


def at_most(row, ours, peer, target=float("inf")):
    report(row, f"{ours / peer:.3g} x as long", ours / peer <= target, times(ours, peer))
