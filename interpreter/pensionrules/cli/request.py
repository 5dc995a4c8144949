"""The shared options as one value, on their way to the API."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from pensionrules.analysis.sweeps import values_in
from pensionrules.api.versions import Changes, RuleVersion, load, split_setting


@dataclass(frozen=True)
class Request:
    with_: Sequence[str]
    without: Sequence[str]
    set_: Sequence[str]
    law: str | None
    assumptions: str | None
    census: str | None = None
    method: str | None = None
    calibrated: bool = False
    given: Sequence[str] = ()

    @property
    def settings(self) -> list[tuple[str, str]]:
        return [split_setting(setting) for setting in self.set_]

    @property
    def changes(self) -> Changes:
        return {
            "law": self.law,
            "without": self.without,
            "assumptions": self.assumptions,
            "with_": self.with_,
            "set": self.settings,
        }

    def swept(self) -> tuple[Request, dict[str, list[str]]]:
        """Without any --set that lists several values, and those lists."""
        lists = [(name, values_in(value)) for name, value in self.settings]
        single = [f"{name}={values[0]}" for name, values in lists if len(values) == 1]
        return replace(self, set_=single), {name: each for name, each in lists if len(each) > 1}

    def plain(self, name: str) -> RuleVersion:
        """The first side, which has only the layers that are given to both."""
        return load(name, census=self.census, method=self.method, with_=self.given)

    def changed(self, name: str) -> RuleVersion:
        if self.given:
            return self.plain(name).changed(**self.changes)
        return load(name, census=self.census, method=self.method, **self.changes)
