"""The built wheel works on its own, away from the checkout."""

import json
import os
import subprocess
import sys
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from hatchling.builders.wheel import WheelBuilder

BILL = "format: 1\ntitle: Retire at 62 in tier 5\namend:\n  normal_retirement_age:\n    tiers: [5]\n    value: 62\n"


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    [wheel] = WheelBuilder(str(Path(__file__).parent.parent)).build(
        directory=str(folder), versions=["standard"]
    )
    site = folder / "site"
    install = [
        sys.executable,
        "-m",
        "pip",
        "install",
        "--quiet",
        "--no-deps",
        "--no-index",
        "--target",
        site,
        wheel,
    ]
    subprocess.run(install, check=True)
    (folder / "bill.yaml").write_text(BILL)

    def run(*arguments):
        program = [site / "bin/pension"] if arguments[0] != "-c" else []
        environment = os.environ | {"PYTHONPATH": str(site)}
        command = [sys.executable, *program, *arguments]
        return subprocess.run(
            command, cwd=folder, env=environment, check=True, capture_output=True, text=True
        ).stdout

    run.folder, run.site = folder, site
    return run


def test_the_wheel_uses_its_own_data(run):
    folder = run("-c", "from pensionrules.language.files import BUNDLED; print(BUNDLED.as_posix())")
    assert folder.strip().endswith("site/pensionrules/bundled")


def test_the_wheel_scores_a_bill(run):
    result = json.loads(
        run("diff", "nj-tpaf/2019", "--with", "bill.yaml", "--calibrated", "--json")
    )
    assert result["before"]["funding"]["statutory_contribution"] == pytest.approx(
        3_672_624_754, abs=5
    )
    assert result["steps"][0]["funding"]["statutory_contribution"] > 0


def test_the_wheel_serves_the_workbench(run):
    command = [sys.executable, run.site / "bin/pension", "serve", "--no-open"]
    environment = os.environ | {"PYTHONPATH": str(run.site)}
    with subprocess.Popen(
        command, cwd=run.folder, env=environment, stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            address = urlsplit(server.stdout.readline().strip())
            connection = HTTPConnection(address.netloc)
            connection.request("GET", address.path)
            page = connection.getresponse().read().decode()
            connection.close()
        finally:
            server.terminate()
    for part in ("Retire at 62 in tier 5", "Reading the law", ".key-figures", "#law-table button"):
        assert part in page
