"""Starts the real QGIS desktop for each file of scenarios, and reports on each that ran in it."""

import functools
import re

import pytest
from support import DESKTOP, start_desktop

PAGE_OF = {
    scenario: page.name
    for page in sorted(DESKTOP.glob("*_scenarios.py"))
    for scenario in re.findall(r"^def (scenario_\w+)", page.read_text(), re.MULTILINE)
}


def run_of(scenario):
    """QGIS keeps every styling page that it has replaced, and slows down as they pile up."""
    return PAGE_OF[scenario], "Night Mapping" if "dark_theme" in scenario else "default"


@pytest.fixture(scope="module")
def desktop_run(request, tmp_path_factory):
    chosen = [item.callspec.id for item in request.session.items if item.module is request.module]

    # A running QGIS takes minutes to change its theme.
    @functools.cache
    def run_in(page, theme):
        folder = tmp_path_factory.mktemp("desktop")
        names = " ".join(name for name in chosen if run_of(name) == (page, theme))
        result = start_desktop(folder, "run.py", {"MIDTONE_SCENARIOS": names}, theme=theme)
        failure = folder / "failure"
        return folder, failure.read_text() if failure.exists() else result.stderr[-3000:]

    return run_in


@pytest.mark.long
@pytest.mark.parametrize(
    "scenario",
    [pytest.param(name, marks=pytest.mark.xdist_group(page)) for name, page in PAGE_OF.items()],
)
def test_in_the_desktop(desktop_run, scenario):
    folder, log = desktop_run(*run_of(scenario))
    outcome = folder / scenario
    if not outcome.exists():
        pytest.fail(f"QGIS stopped before this scenario's end:\n{log}", pytrace=False)
    if outcome.read_text().startswith("skipped: "):
        pytest.skip(outcome.read_text().removeprefix("skipped: "))
    if outcome.read_text() != "passed":
        pytest.fail(f"{outcome.read_text()}\nScreenshot: {outcome}.png", pytrace=False)
