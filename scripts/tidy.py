"""Run clang-tidy on every source of a build, skipping those that passed as they are now.

Most of clang-tidy's time goes into the headers of QGIS, Qt and the standard library. So the
sources in and below a folder such as renderer/qgis are checked as one text, which is why their
private names must differ, and passes are remembered in the user's cache folder, under a hash of
everything that can change the verdict.
"""

import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PASSES = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "midtone" / "tidy"
SETTINGS = [Path(__file__), ROOT / ".clang-tidy", ROOT / "tests" / ".clang-tidy"]
# With its usual 225,000 steps a function, path analysis takes three times as long as all the rest.
PATH_BUDGET = ["-Xclang", "-analyzer-config", "-Xclang", "max-nodes=30000"]


@dataclass(frozen=True)
class Source:
    path: Path
    flags: tuple[str, ...]
    record: Path


def output_of(command: list[str]) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def source_of(entry: dict[str, str], tool: str) -> Source:
    command = shlex.split(entry["command"])
    flags = command[1 : command.index("-o")]
    rule = output_of(["clang++", *flags, "-w", "-M", entry["file"]])
    inputs = [Path(word) for word in shlex.split(rule.replace("\\\n", " "))[1:]]
    digest = hashlib.sha256((tool + " ".join(flags).replace(str(ROOT), "")).encode())
    for path in inputs + SETTINGS:
        digest.update(path.read_bytes())
    return Source(Path(entry["file"]), tuple(flags), PASSES / digest.hexdigest())


def batches_of(sources: list[Source]) -> list[list[Source]]:
    """The largest comes first, so that the cores finish together."""
    batches = defaultdict(list)
    for source in sources:
        includes_itself = "HWY_TARGET_INCLUDE" in source.path.read_text()
        folder = source.path.parent.relative_to(ROOT).parts[:2]
        batches[source.path if includes_itself else folder, source.flags].append(source)
    return sorted(batches.values(), key=lambda batch: -sum(s.path.stat().st_size for s in batch))


def passes(batch: list[Source]) -> bool:
    places, lines = [], []
    for source in batch:
        for number, line in enumerate(source.path.read_text().splitlines(), 1):
            places.append(f"{source.path}:{number}")
            lines.append(line)
    # clang-tidy finds its settings, and the compiler its headers, by the text's folder.
    with tempfile.NamedTemporaryFile("w", dir=batch[0].path.parent, prefix=".tidy-") as joined:
        print(*lines, sep="\n", file=joined, flush=True)
        flags = ["-xc++", *PATH_BUDGET, *batch[0].flags]
        command = ["clang-tidy", "--quiet", joined.name, "--", *flags]
        result = subprocess.run(command, capture_output=True, text=True)
    if result.returncode != 0:
        place = re.compile(re.escape(joined.name) + r":(\d+)")
        print(place.sub(lambda at: places[int(at[1]) - 1], result.stdout) or result.stderr)
        return False
    for source in batch:
        source.record.touch()
    return True


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    entries = json.loads((build / "compile_commands.json").read_text())
    ours = [entry for entry in entries if not Path(entry["file"]).is_relative_to(build)]
    tool = output_of(["clang-tidy", "--version"]).splitlines()[0]
    PASSES.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        sources = list(pool.map(lambda entry: source_of(entry, tool), ours))
        stale = [source for source in sources if not source.record.exists()]
        verdicts = list(pool.map(passes, batches_of(stale)))
    print(f"clang-tidy: {len(stale)} of {len(sources)} sources checked")
    return 0 if sources and all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
