"""Who reads whom: cycles, and rules that read what they cannot know."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property, lru_cache
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import NamedTuple

from pensionrules.compiler import vocabulary
from pensionrules.compiler.depth import DEEPEST, levels_of
from pensionrules.compiler.engine_rules import FUND, EngineRule, Subject, rules_read
from pensionrules.language import syntax
from pensionrules.law.ruleset import RuleSet, Version
from pensionrules.problems import Place, Problems, nearest

LONGEST_CHAIN = 40


class Reference(NamedTuple):
    """A name that a formula reads, with the version of the rule that has the formula."""

    name: str
    place: Place
    version: Version
    at_another_date: bool = False

    @property
    def is_proposed(self) -> bool:
        return self.version.layer.kind in ("proposal", "scenario")


def references(body: syntax.Expr, version: Version, moved: bool = False) -> Iterator[Reference]:
    function = vocabulary.FUNCTIONS.get(body.function) if isinstance(body, syntax.Call) else None
    if isinstance(body, syntax.Name):
        yield Reference(body.name, body.place, version, moved)
    if function and function.reads:
        yield Reference(function.reads, body.place, version, moved)
    for child in body.children():
        yield from references(child, version, moved or bool(function and function.moves_date))


@lru_cache(maxsize=8192)
def _read_in(versions: tuple[Version, ...]) -> list[Reference]:
    return [
        reference
        for version in versions
        for body in (version.change.body, version.change.scope.when)
        if body
        for reference in references(body, version)
    ]


def _highest(trail: Iterable[Reference]) -> Reference:
    """The reference in the latest layer, which is most likely the one being edited."""
    return max(reversed(list(trail)), key=lambda reference: reference.version.height)


def _what_it_may_read(subject: Subject) -> str:
    if subject.inputs:
        return ""
    facts = ", ".join(sorted(subject.facts))
    return f' Such a rule can read {facts}, and a change to it can have "from" and "until".'


class Dependencies:
    def __init__(self, law: RuleSet) -> None:
        self.law, self.measures = law, vocabulary.measures_of(law)
        shared = {name: _read_in(rule.in_force(None)) for name, rule in law.rules.items()}
        self._tiered = [
            name
            for name, rule in law.rules.items()
            if len(rule.versions) > 1 and any(each.tiers is not None for each in rule.versions)
        ]
        self.reads: dict[str | None, dict[str, list[Reference]]] = {
            tier: shared | {name: _read_in(law.rules[name].in_force(tier)) for name in self._tiered}
            for tier in (*law.tiers.names, None)
        }

    @cached_property
    def _in_any_tier(self) -> dict[str, set[str]]:
        every = {name: {each.name for each in found} for name, found in self.reads[None].items()}
        for name in self._tiered:
            every[name] = {each.name for reads in self.reads.values() for each in reads[name]}
        return every

    @cached_property
    def by_tier(self) -> set[str]:
        """The rules that may differ from one tier to another."""
        return self.readers(*self._tiered).union(self._tiered)

    def report_cycles(self, problems: Problems) -> set[str]:
        """Returns the rules that cannot be computed."""
        broken: set[str] = set()
        every = {name: read for name, read in self._in_any_tier.items() if read}
        with suppress(CycleError):  # if all tiers together are sound, so is each
            order = list(TopologicalSorter(every).static_order())
            if not self._report_long_chains(order, every, Problems()):
                return broken
        for reads in self.reads.values():
            while True:
                graph = {
                    name: [each.name for each in found if each.name in reads]
                    for name, found in reads.items()
                    if name not in broken
                }
                try:
                    order = list(TopologicalSorter(graph).static_order())
                except CycleError as error:
                    broken.update(self._report_cycle(error.args[1][::-1], reads, problems))
                else:
                    broken.update(self._report_long_chains(order, graph, problems))
                    break
        return broken

    def _report_cycle(
        self, cycle: list[str], reads: dict[str, list[Reference]], problems: Problems
    ) -> list[str]:
        links = [
            _highest(each for each in reads[name] if each.name == following)
            for name, following in pairwise(cycle)
        ]
        first = links.index(_highest(links))
        names = [*cycle[first:-1], *cycle[: first + 1]]
        if not problems.are_at(links[first].place):
            problems.add(
                f'"{names[0]}" depends on itself, in a cycle: {" -> ".join(names)}',
                links[first].place,
                'Break the cycle. In an amendment, write "prior" for the rule as it stood before.',
            )
        return cycle

    def _report_long_chains(
        self, order: list[str], graph: Mapping[str, Iterable[str]], problems: Problems
    ) -> list[str]:
        depth: dict[str, int] = {}
        for name in order:
            depth[name] = 1 + max((depth[each] for each in graph.get(name, ())), default=0)
            if depth[name] == LONGEST_CHAIN + 1:
                problems.add(
                    f'"{name}" ends a chain of over {LONGEST_CHAIN} rules, each reading the next',
                    self.law.rules[name].definition.first.name.place,
                    "Merge some of them.",
                )
        return [name for name in order if depth[name] > LONGEST_CHAIN]

    def refuse_deep_rules(self, problems: Problems) -> None:
        """Raises at the version that takes a rule past the depth that can be evaluated."""
        rules = self.law.rules
        if (
            sum(levels_of(each.change) for rule in rules.values() for each in rule.versions)
            <= DEEPEST
        ):
            return  # too few levels in all, however the rules read one another
        for tier, reads in self.reads.items():
            graph = {
                name: {each.name for each in found} & rules.keys() for name, found in reads.items()
            }
            order: list[str] = []
            with suppress(CycleError):  # which is reported as such
                order = list(TopologicalSorter(graph).static_order())
            depth: dict[str, int] = {}
            for name in order:
                depth[name] = max((depth[each] for each in graph[name]), default=0)
                for version in rules[name].in_force(tier):
                    depth[name] += levels_of(version.change)
                    if depth[name] > DEEPEST:
                        problems.add(
                            f'"{name}" is more than {DEEPEST:,} levels deep, counting its '
                            "amendments, its cases and the rules that it reads",
                            version.change.body.place,
                            "Merge some amendments, or put a long run of values in a table.",
                        )
                        problems.raise_any()

    @cached_property
    def roots(self) -> list[tuple[str, EngineRule]]:
        """The rules that are computed for their own sake."""
        return rules_read(self.law)

    def roots_reading(self, name: str) -> list[tuple[str, EngineRule]]:
        """Those of the roots that are this rule, or that depend on it."""
        readers = self.readers(name) | {name}
        return [(root, row) for root, row in self.roots if root in readers]

    def _trails(
        self, root: str, tier: str | None, seen: set[tuple[str, bool]]
    ) -> Iterator[tuple[Reference, ...]]:
        """One path from a rule to each name that it reads, at its own date and at others."""
        pending: list[tuple[tuple[Reference, ...], bool]] = [
            ((each,), each.at_another_date) for each in self.reads[tier][root]
        ]
        while pending:
            trail, moved = pending.pop()
            if (key := (trail[-1].name, moved)) not in seen:
                seen.add(key)
                yield trail
                following = self.reads[tier].get(key[0], ())
                pending += [((*trail, each), moved or each.at_another_date) for each in following]

    def trail_to(self, root: str, name: str) -> tuple[Reference, ...]:
        """One path from a rule to a name that it reads, in any tier. It is empty if none leads."""
        trails = (trail for tier in self.reads for trail in self._trails(root, tier, set()))
        return next((trail for trail in trails if trail[-1].name == name), ())

    def reachable(
        self, roots: Iterable[str], tier: str | None, past_inputs: bool = True
    ) -> set[str]:
        found = set(pending := list(roots))
        while pending:
            rule = self.law.rules.get(pending.pop())
            if rule and (past_inputs or not rule.given):
                pending += (new := {each.name for each in self.reads[tier][rule.name]} - found)
                found |= new
        return found

    def reachable_in_any_tier(self, roots: Iterable[str], past_inputs: bool = True) -> set[str]:
        """The rules among some roots and what they read."""
        roots = list(roots)
        found = (self.reachable(roots, tier, past_inputs) for tier in self.reads)
        return set[str]().union(*found) & self.law.rules.keys()

    def reader_at_another_date(self, name: str) -> str | None:
        """A rule that reads this one, or one that depends on it, within a function such as `on`."""
        names = self.readers(name) | {name}
        for reads in self.reads.values():
            for reader, found in reads.items():
                read = names | {"prior"} if reader in names else names
                moved = any(each.name in read and each.at_another_date for each in found)
                if moved and not self.law.rules[reader].given:
                    return reader
        return None

    @cached_property
    def _read_by(self) -> dict[str, set[str]]:
        read_by: dict[str, set[str]] = {}
        for reader, names in self._in_any_tier.items():
            for name in names:
                read_by.setdefault(name, set()).add(reader)
        return read_by

    def readers(self, *names: str) -> set[str]:
        """The rules that read any of some names, directly or not, in any tier."""
        found: set[str] = set()
        pending = list(names)
        while pending:
            pending += (new := self._read_by.get(pending.pop(), set()) - found)
            found |= new
        return found

    def report_misreadings(self, problems: Problems) -> None:
        """One mistake can lead to many names that may not be read. Only the first is reported."""
        seen: dict[tuple[str, str | None], set[tuple[str, bool]]] = defaultdict(set)
        tierless: list[tuple[Subject, str, tuple[Reference, ...]]] = []
        for root, row in self.roots:
            subject = row.subject
            tiers = self.law.tiers.names if root in self.by_tier else self.law.tiers.names[:1]
            for tier in tiers if subject.by_tier else (None,):
                trails = list(self._trails(root, tier, seen[subject.words, tier]))
                for trail in trails:
                    self._check_reading(root, subject, trail, problems)
                if not subject.by_tier:
                    tierless += [
                        (subject, root, ()),
                        *((subject, each[-1].name, each) for each in trails),
                    ]
        for subject, name, trail in tierless:
            if name in self.law.rules:
                self._check_tierless(name, subject, trail, problems)

    def _about(self, name: str) -> str | None:
        """Whether an input or a measure is about a "member" or the "fund"."""
        if name in self.law.rules:
            given = self.law.rules[name].given
            return given.about if given else None
        return "fund" if name in self.measures else None

    def _may_read(self, subject: Subject, name: str) -> bool:
        if about := self._about(name):
            return about in subject.inputs
        return name in self.law.rules or name in subject.facts or name not in vocabulary.FACTS

    def _to_blame(self, trail: tuple[Reference, ...]) -> Reference:
        """A bill's own part of a trail, or else the part that leads up to a rule that is sound."""
        if (highest := _highest(trail)).is_proposed:
            return highest
        sound = {root for root, row in self.roots if self._may_read(row.subject, trail[-1].name)}
        ends = (at for at, each in enumerate(trail, start=1) if each.name in sound)
        return _highest(trail[: next(ends, len(trail))])

    def _check_reading(
        self, root: str, subject: Subject, trail: tuple[Reference, ...], problems: Problems
    ) -> None:
        """Reports a trail that ends in what its root cannot know."""
        name = trail[-1].name
        if not self._may_read(subject, name):
            blamed = self._to_blame(trail)
            fault = f"cannot be read by a rule about {subject.words}"
            cure = f'"{root}" depends on this formula. Remove "{blamed.name}" from it.'
            cure += _what_it_may_read(subject)
        elif subject is FUND and self._about(name) and any(each.at_another_date for each in trail):
            blamed = next(each for each in trail if each.at_another_date)
            fault = "is known on the valuation date only"
            cure = 'Declare an input for its value at the other date, with a "next" to carry it on.'
        else:
            return
        because = "" if blamed.name == name else f', as it depends on "{name}"'
        if not problems.are_at(blamed.place):
            problems.add(f'"{blamed.name}" {fault}{because}', blamed.place, cure)

    def _check_tierless(
        self, name: str, subject: Subject, trail: tuple[Reference, ...], problems: Problems
    ) -> None:
        for version in self.law.rules[name].versions:
            if not version.change.scope.tiers or any(problems.are_at(each.place) for each in trail):
                continue
            if trail and (blamed := _highest(trail)).version.height > version.height:
                message = (
                    f'"{blamed.name}" differs by tier, so it cannot be read for {subject.words}'
                )
                problems.add(message, blamed.place, "Read a rule that is the same for all tiers.")
            else:
                cure = f'It is read for {subject.words}. Change it for all tiers, under "amend".'
                problems.add(f'"{name}" cannot differ by tier', version.change.name.place, cure)

    def unused(self) -> list[str]:
        """Notices of what a proposal defines or changes that nothing computed ever reads."""
        roots = [root for root, _ in self.roots]
        used = self.reachable_in_any_tier(roots)
        used_in_part = {self.law.rules[name].whole for name in used}
        notices = []
        for name, rule in self.law.rules.items():
            last = rule.versions[-1]
            if last.change.whole and last.change.whole in used_in_part:
                continue
            name = last.change.whole or name
            if name not in used and last.layer.kind == "proposal":
                twin = nearest(name, used) if len(rule.versions) == 1 else None
                notices.append(
                    f"{last.change.name.place}: no benefit, assumption or worksheet reads {name}, "
                    "so it has no effect."
                    + (f' To change "{twin}", put that name under "amend".' if twin else "")
                )
        return list(dict.fromkeys(notices))
