"""The time from an edit in the workbench to its headline score, beside the same `pension diff`."""

import os
import re
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from playwright.sync_api import Page, sync_playwright

from benchmarks.agreement import require
from benchmarks.processes import pension
from benchmarks.table import Row
from benchmarks.timing import Bench

_VALUATION = "nj-tpaf/2019"
_BILL = "format: 1\namend:\n  normal_retirement_age: {{tiers: [5], value: {age}}}\n"
_AGES = (62, 63, 61, 64, 60, 66, 67, 59, 68, 58, 69, 57, 70, 56)

# From the browser's first news of the edit until the frame that has the new figures.
_START_CLOCK = """() => {
    const headline = document.getElementById("headline"), before = headline.innerText;
    window.seconds = new Promise((resolve) => addEventListener("beforeinput", (edit) => {
        const watcher = new MutationObserver(() => {
            if (headline.dataset.state !== "current" || headline.innerText === before) return;
            watcher.disconnect();
            requestAnimationFrame(() => resolve((performance.now() - edit.timeStamp) / 1000));
        });
        watcher.observe(headline, { attributes: true, childList: true, subtree: true });
    }, { once: true, capture: true }));
}"""


@contextmanager
def _opened(folder: Path) -> Iterator[Page]:
    browser = shutil.which("chromium") or shutil.which("chromium-browser")
    require(bool(browser), "the workbench's row needs Chromium")
    with (
        subprocess.Popen(
            pension("serve", "--no-open").words,
            cwd=folder,
            env=os.environ | {"PENSIONRULES_CACHE": str(folder / "page-cache")},
            stdout=subprocess.PIPE,
            text=True,
        ) as server,
        sync_playwright() as playwright,
    ):
        try:
            page = playwright.chromium.launch(executable_path=browser).new_page()
            page.set_default_timeout(300_000)
            page.goto(f"{server.stdout.readline().strip()}?valuation={_VALUATION}")
            yield page
        finally:
            server.terminate()


def _edit(page: Page, age: int) -> float:
    """Types a new age over the one that ends the bill, as one edit."""
    for key in ("ControlOrMeta+End", "ArrowLeft", "ArrowLeft", *["Shift+ArrowLeft"] * 2):
        page.locator(".cm-content").press(key)
    page.evaluate(_START_CLOCK)
    page.keyboard.insert_text(str(age))
    return page.evaluate("window.seconds")


def measure(bench: Bench) -> Iterator[Row]:
    folder = bench.folder / "workbench"
    folder.mkdir()
    bill, ages = folder / "bill.yaml", iter(_AGES)
    bill.write_text(_BILL.format(age=55))
    command = pension("diff", _VALUATION, "--with", bill, cache=folder / "command-cache")
    command.run()
    at_rest, while_busy, commands = [], [], []
    with _opened(folder) as page:
        page.wait_for_selector("#score[data-state=current]")
        for _ in range(1 if bench.quick else len(_AGES) // 2):
            at_rest.append(_edit(page, next(ages)))
            page.wait_for_selector("#score[data-state=partial]")
            page.get_by_text("Projecting:").wait_for()
            while_busy.append(_edit(page, next(ages)))
            page.wait_for_selector("#score[data-state=current]")
            run = command.run()  # with the page at rest, which would otherwise slow it
            commands.append(run.seconds)
            figures = re.findall(
                r"\$[\d.]+ \w+", " ".join(page.locator("dd.figure").all_inner_texts()[:2])
            )
            printed = " ".join(run.output.split())
            require(
                len(figures) == 2 and all(f"by {each}" in printed for each in figures),
                "the workbench's headline differs from the command's",
            )
    beside, note = "the same `pension diff`", "The workbench's headline is the command's."
    work = "The workbench's headline, after an edit to a tier 5 bill"
    yield Row(work, median(at_rest), beside, median(commands), 0.3, note=note)
    work = "The same, while the last edit's years are being projected"
    yield Row(work, median(while_busy), beside, median(commands))
