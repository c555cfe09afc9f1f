"""Starts the real QGIS desktop once, and reports on each scenario that ran in it."""

import re

import pytest
from support import DESKTOP, start_desktop

PAGES = "".join(page.read_text() for page in sorted(DESKTOP.glob("*_scenarios.py")))
SCENARIOS = re.findall(r"^def (scenario_\w+)", PAGES, re.MULTILINE)


@pytest.fixture(scope="module")
def desktop_run(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("desktop")
    chosen = [item.callspec.id for item in request.session.items if item.module is request.module]
    result = start_desktop(folder, "run.py", {"MIDTONE_SCENARIOS": " ".join(chosen)})
    failure = folder / "failure"
    return folder, failure.read_text() if failure.exists() else result.stderr[-3000:]


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_in_the_desktop(desktop_run, scenario):
    folder, log = desktop_run
    outcome = folder / scenario
    if not outcome.exists():
        pytest.fail(f"QGIS stopped before this scenario's end:\n{log}", pytrace=False)
    if outcome.read_text().startswith("skipped: "):
        pytest.skip(outcome.read_text().removeprefix("skipped: "))
    if outcome.read_text() != "passed":
        pytest.fail(f"{outcome.read_text()}\nScreenshot: {outcome}.png", pytrace=False)
