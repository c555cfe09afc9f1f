"""Check that each folder includes only from those before it in docs/architecture.md's table.

Within a folder, no modules may include each other in a cycle.
"""

import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def faults_in(root: Path) -> Iterator[str]:
    table = (root / "docs/architecture.md").read_text(encoding="utf-8")
    folders = [Path(name) for name in re.findall(r"^\| `([a-z/]+)/` \|", table, re.MULTILINE)]
    modules: dict[Path, set[Path]] = {}
    for top in ("engine", "renderer", "ui", "plugin"):
        for file in sorted([*root.glob(f"{top}/**/*.h"), *root.glob(f"{top}/**/*.cpp")]):
            own = file.relative_to(root)
            if own.parent not in folders:
                yield f"{own}: its folder has no row in docs/architecture.md."
                continue
            for name in re.findall(r'#include "(.*)"', file.read_text(encoding="utf-8")):
                if Path(name).parent not in folders[: folders.index(own.parent) + 1]:
                    yield f"{own} includes {name}, which is not from an earlier folder."
                elif Path(name).with_suffix("") != own.with_suffix(""):
                    modules.setdefault(own.with_suffix(""), set()).add(Path(name).with_suffix(""))
    try:
        graphlib.TopologicalSorter(modules).prepare()
    except graphlib.CycleError as cycle:
        yield "These include each other: " + ", ".join(map(str, cycle.args[1]))


if __name__ == "__main__":
    sys.exit("\n".join(faults_in(ROOT)) or 0)
