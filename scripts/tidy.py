"""Run clang-tidy on every source of a build, skipping those that passed as they are now.

A source that includes QGIS takes most of a minute, so passes are remembered in the user's cache
folder, under a hash of everything that can change the verdict.
"""

import hashlib
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PASSES = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "midtone" / "tidy"


def output_of(command: list[str]) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def fingerprint(entry: dict[str, str], tool: str) -> str:
    command = shlex.split(entry["command"])
    flags = command[1 : command.index("-o")]
    rule = output_of(["clang++", *flags, "-w", "-M", entry["file"]])
    inputs = [Path(word) for word in shlex.split(rule.replace("\\\n", " "))[1:]]
    digest = hashlib.sha256((tool + " ".join(flags).replace(str(ROOT), "")).encode())
    for path in [*inputs, ROOT / ".clang-tidy", ROOT / "tests" / ".clang-tidy"]:
        digest.update(path.read_bytes())
    return digest.hexdigest()


def passes(entry: dict[str, str], build: Path, tool: str) -> bool:
    record = PASSES / fingerprint(entry, tool)
    if record.exists():
        return True
    command = ["clang-tidy", "--quiet", "-p", str(build), entry["file"]]
    result = subprocess.run(command, capture_output=True, text=True)
    if result.returncode == 0:
        record.touch()
    else:
        print(result.stdout or result.stderr, flush=True)
    return result.returncode == 0


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    entries = json.loads((build / "compile_commands.json").read_text())
    sources = [entry for entry in entries if not Path(entry["file"]).is_relative_to(build)]
    tool = output_of(["clang-tidy", "--version"]).splitlines()[0]
    PASSES.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        verdicts = list(pool.map(lambda entry: passes(entry, build, tool), sources))
    print(f"clang-tidy: {sum(verdicts)} of {len(verdicts)} sources are clean")
    return 0 if verdicts and all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
