"""Runs each C++ test as one of pytest's, so that one command chooses and spreads them all."""

import json
import os
import subprocess

import pytest
from support import TESTS, run


def listed_tests():
    folder = os.environ.get("MIDTONE_CTEST_DIR", TESTS.parent / "build/dev")
    return json.loads(run("ctest", "--test-dir", folder, "--show-only=json-v1").stdout)["tests"]


@pytest.mark.parametrize("listed", listed_tests(), ids=lambda listed: listed["name"])
def test_cpp(listed):
    properties = {each["name"]: each["value"] for each in listed["properties"]}
    environment = dict(item.split("=", 1) for item in properties["ENVIRONMENT"])
    result = subprocess.run(
        listed["command"], env=os.environ | environment, capture_output=True, text=True
    )
    if result.returncode != 0:
        pytest.fail(result.stdout + result.stderr, pytrace=False)
    if "[  SKIPPED ]" in result.stdout:
        pytest.skip(result.stdout.split("Skipped")[-1].split("[  SKIPPED ]")[0].strip())
    assert "[  PASSED  ] 1 test" in result.stdout
