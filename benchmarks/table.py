"""Measurements, and the Markdown that shows them."""

import os
import platform
from collections.abc import Iterable
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

import psutil

_PACKAGES = ("pensionrules", "numpy", "polars", "openfisca-core", "heavylight", "numba", "pandas")
_HEADINGS = ("Work", "Measured", "Beside", "Measured", "Ratio", "Target", "Result")


@dataclass(frozen=True)
class Row:
    """`target` is the highest ratio of `measured` to `reference` that passes."""

    work: str
    measured: float
    beside: str
    reference: float
    target: float | None = None
    unit: str = "s"
    note: str = ""

    def cells(self, judged: bool) -> tuple[str, ...]:
        ratio, target, result = self.measured / self.reference, "", ""
        if self.target is not None:
            target = f"at most {self.target:.3g}"
            result = ("met" if ratio <= self.target else "**missed**") if judged else ""
        measured, reference = self._amount(self.measured), self._amount(self.reference)
        return self.work, measured, self.beside, reference, f"{ratio:.2f}", target, result

    def _amount(self, amount: float) -> str:
        if self.unit != "s":
            return f"{amount:,.0f} {self.unit}"
        return f"{amount:.2f} s" if amount >= 1 else f"{amount * 1000:.1f} ms"


def markdown(rows: list[Row], quick: bool) -> str:
    lines = [_HEADINGS, ["---"] * len(_HEADINGS), *(row.cells(not quick) for row in rows)]
    notes = [row.note for row in rows if row.note]
    if quick:
        notes.append("This quick run uses small sizes and single runs, so no target is judged.")
    return "\n".join([*map(_line, lines), "", *(f"- {note}" for note in [*notes, _machine()])])


def _line(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"


def _machine() -> str:
    packages = ", ".join(f"{name} {version(name)}" for name in _PACKAGES)
    threads = os.environ.get("OPENBLAS_NUM_THREADS", "unset")
    return (
        f"{_processor()}, {os.cpu_count()} cores, {psutil.virtual_memory().total / 1e9:.0f} GB,"
        f" {platform.system()} {platform.machine()}, OPENBLAS_NUM_THREADS {threads}."
        f" Python {platform.python_version()}, {packages}."
    )


def _processor() -> str:
    description = Path("/proc/cpuinfo")
    for line in description.read_text().splitlines() if description.exists() else ():
        if line.startswith("model name"):
            return line.partition(":")[2].strip()
    return platform.processor() or "Unknown processor"
