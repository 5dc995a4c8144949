"""From one valuation's unfunded liability to the next one's, step by step."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from pensionrules.analysis.experience import counts
from pensionrules.analysis.experience.fund import Books, Cash
from pensionrules.analysis.experience.outcomes import Outcomes
from pensionrules.analysis.experience.payments import from_new_members, payments
from pensionrules.analysis.experience.pricing import WITH_ALLOWANCE
from pensionrules.analysis.experience.results import SOURCES, Experience, Position
from pensionrules.analysis.experience.sources import Sources
from pensionrules.analysis.experience.year import Year
from pensionrules.census.estimates import with_estimates
from pensionrules.census.exit_reasons import Exit
from pensionrules.census.members import Census
from pensionrules.compiler import dates
from pensionrules.compiler.roles import Role
from pensionrules.phrases import counted, listed, long_date
from pensionrules.problems import InputError, refuse
from pensionrules.valuation.awards import Share
from pensionrules.valuation.basis import Basis
from pensionrules.valuation.provenance import provenance

_MUCH_UNEXPLAINED = 0.0005  # of the liability


def members_of(books: Books) -> Census:
    """A valuation's census, if it has a row and an id for each member."""
    name, census = books.valuer.file.name, books.valuer.engine_for(books.program).census
    if census.ids is None:
        raise refuse(
            f"{name} has no member file, and grids cannot show what became of each member",
            f"Give one with --census. For a made-up one, run: pension census {name} -o members.csv",
        )
    file = census.sources[0].name
    if (numbered := census.ids.filter(census.ids.str.contains(r"(^| )row \d+$"))).len():
        cure = 'Give every member an "id" that is the same from year to year.'
        raise refuse(f"{file}: {numbered[0]} has no id", cure)
    if (census.columns["count"] != 1).any():
        cure = 'Give each member a row of their own, and drop "count".'
        raise refuse(f"{file}: some rows do not stand for one member", cure)
    return census


def _check_pair(first: Books, second: Books) -> None:
    one, other = first.valuer.file, second.valuer.file
    if first.program.stack.plan.name != second.program.stack.plan.name:
        cure = "Name two valuations of one plan."
        raise refuse(f"{one.name} and {other.name} are of different plans", cure)
    if dates.to_number(other.date) - dates.to_number(one.date) != 12:
        raise refuse(
            f"{other.name} is as of {long_date(other.date)}, which is not a year after "
            f"{long_date(one.date)}",
            "Name two valuations a year apart, the earlier one first.",
        )


def _position(books: Books, census: Census) -> Position:
    file, liability = books.valuer.file, books.measure("actuarial_liability")
    assets, unfunded = books.assets(), books.line(Role.UNFUNDED)
    return Position(
        file.name,
        file.title,
        file.date,
        census.size,
        liability,
        assets,
        liability - (assets or 0.0) if unfunded is None else unfunded,
        provenance(books.program.stack, census),
    )


def experience(first: Books, second: Books, exits: Mapping[str, Exit], cash: Cash) -> Experience:
    _check_pair(first, second)
    return _Study(first, second, exits, cash).result()


class _Study:
    def __init__(self, first: Books, second: Books, exits: Mapping[str, Exit], cash: Cash) -> None:
        self.first, self.second, self.exits, self.cash = first, second, exits, cash
        self.year = Year(first.valuer, first.program, members_of(first))
        # Until the law changes, the increases on record are those that the old law would give.
        later = members_of(second)
        self.outcomes = Outcomes(self.year, with_estimates(later, {}, first.program), exits)
        if self.outcomes.absent.all():
            raise refuse(
                f"the members of {first.valuer.file.name} and {second.valuer.file.name} have no "
                "id in common",
                "Write each member's id in the same way in both files.",
            )
        self.start = _position(first, self.year.census)
        self.end = _position(second, later)
        self.has_assets = None not in (self.start.assets, self.end.assets)
        if not self.has_assets:
            if any(each is not None for each in cash):
                cure = 'Name the line for "assets" under "roles", or leave these amounts out.'
                raise refuse("the year's cash is given, but the plan has no line for assets", cure)
            self.start, self.end = (
                replace(each, assets=None, unfunded=each.liability)
                for each in (self.start, self.end)
            )
        self.notices: list[str] = []

    def result(self) -> Experience:
        outcomes, paid = self.outcomes, payments(self.outcomes)
        owed = self.first.valuer.obligations(self.first.program.stack)
        closing = self.year.liability(outcomes.second)
        found = Sources(outcomes, paid, owed.by_member[Share.ACCRUED], closing)
        losses, normal_cost = dict(found.losses), owed.present_value(Share.ACCRUING)
        if not outcomes.was("non_contributing", "deferred").any():
            del losses["inactive_members"]
        adjustments, changes = self._changes(float(closing.sum()))
        losses["adjustments"] += adjustments
        expected, on_assets = self._fund(normal_cost, paid.total)
        losses |= on_assets
        explained = math.fsum([*expected.values(), *losses.values(), *changes.values()])
        unexplained = self.end.unfunded - self.start.unfunded - explained
        return Experience(
            self.start,
            self.end,
            expected,
            {name: losses[name] for name in SOURCES if name in losses},
            changes,
            unexplained,
            {name: math.sqrt(max(each, 0)) for name, each in found.variances.items()},
            counts.movements(outcomes),
            unmatched := counts.unmatched(outcomes),
            counts.decrements(outcomes),
            tuple(dict.fromkeys(self._notices(unexplained, unmatched))),
        )

    def _changes(self, closing: float) -> tuple[float, dict[str, float]]:
        """What a new reading of the fund adds to the liability, then new assumptions and law."""
        old, new = self.first.program.stack, self.second.program.stack
        census, price, compile = (
            self.outcomes.second,
            self.year.pricer.price,
            self.second.valuer.compile,
        )
        old_law = replace(old, valuation=new.valuation)
        read_again = closing
        if self.first.program.readings.found:
            read_again = float(price(census, compile(old_law), self.year.basis).liability.sum())
        try:
            program = compile(replace(old_law, assumptions=new.assumptions))
            assumed = float(price(census, program, Basis.of(program, census.date)).liability.sum())
        except InputError as error:
            assumed = read_again
            self.notices.append(
                "The change of law includes any change of assumptions, as the new ones cannot be "
                f"used with the old law: {error.problems[0].message}."
            )
        changes = {"assumptions": assumed - read_again, "law": self.end.liability - assumed}
        return read_again - closing, changes

    def _fund(self, normal_cost: float, paid: float) -> tuple[dict[str, float], dict[str, float]]:
        """The expected steps, and the losses on the assets. `paid` is what the files imply."""
        growth, cash = self.year.growth, self.cash
        half, interest = growth**0.5, (self.start.unfunded + normal_cost) * (growth - 1)
        if self.start.assets is None or self.end.assets is None:
            steps = {"interest": interest - (paid - paid / half), "benefits": -paid / half}
            return {"normal_cost": normal_cost, **steps}, {}
        from_hires = from_new_members(self.outcomes)
        if cash.contributions is None:
            paid_in, grown = self.first.expected_contributions(growth, from_hires)
        else:
            paid_in, grown = cash.contributions, cash.contributions * half
        interest -= grown - paid_in
        steps = {"normal_cost": normal_cost, "interest": interest, "contributions": -paid_in}
        losses = {}
        if cash.benefits is not None:
            losses["benefit_payments"] = cash.benefits * half - paid
        if cash.expenses is not None:
            losses["expenses"] = cash.expenses * half
        net_cash, role = grown - paid - sum(losses.values()), Role.ASSETS_AT_MARKET
        before, after = self.first.line(role), self.second.line(role)
        if before is None or after is None:
            losses["investments"] = self.start.assets * growth + net_cash - self.end.assets
            return steps, losses
        expected = before * growth + net_cash
        if cash == Cash():  # the plan's own rules know of receivables, instalments and expenses
            own = self.first.projected(role, self.first.measurer_with(paid / growth, from_hires))
            if own is not None and abs(own - expected) >= 1:
                steps["timing"], expected = expected - own, own
        losses["investments"] = expected - after
        losses["smoothing"] = (self.start.assets - before) * growth - (self.end.assets - after)
        return steps, losses

    def _notices(self, unexplained: float, unmatched: dict[str, list[str]]) -> Iterator[str]:
        outcomes = self.outcomes
        if abs(unexplained) > _MUCH_UNEXPLAINED * self.start.liability:
            yield (
                f"More than {_MUCH_UNEXPLAINED:.2%} of the liability is unexplained. The first "
                "valuation does not roll forward to its own members a year on, or the unfunded "
                "liability is not the liability less the assets."
            )
        yield from self.notices
        if gone := len(unmatched["gone_with_no_reason"]):
            yield (
                f"No reason is given for the exit of {counted(gone, 'member')} in service. Each is "
                "shared among the ways of leaving by their assumed chances, which draws those "
                "results toward the assumptions. Give the reasons with --exits."
            )
        presumed = outcomes.was(*WITH_ALLOWANCE) & outcomes.absent & (outcomes.reasons == "")
        if presumed.any():
            yield (
                f"Death is presumed for {counted(int(presumed.sum()), 'member')} with an allowance "
                "in the first file and no row in the second."
            )
        moved = outcomes.first.ids.filter(
            outcomes.absent | ~outcomes.as_expected | outcomes.left_service
        )
        if unused := sorted(self.exits.keys() - set(moved.to_list())):
            yield (
                f"The file of exits has {counted(len(unused), 'id')} that did not leave the first "
                f"file or change status, such as {unused[0]}. Those rows are not used."
            )
        if self.exits and all(math.isnan(each.lump_sum) for each in self.exits.values()):
            yield 'The file of exits gives no "lump_sum", so refunds are worked out by the rules.'
        yield from self._on_cash()
        yield from (*outcomes.first.notices, *outcomes.second.notices)

    def _on_cash(self) -> Iterator[str]:
        if not self.has_assets:
            yield 'No line has the role "assets" or "unfunded", so this is of the liability alone.'
            return
        if missing := [name for name, given in self.cash._asdict().items() if given is None]:
            yield (
                f"The year's {listed(missing)} are not given, so the return on investments rests "
                f"on estimates, and takes in any error in them. Give "
                f"{listed(f'--{name}' for name in missing)}."
            )
        if self.cash != Cash() and self.first.delay > 1:
            yield (
                "The employer pays after the year has ended. If the assets count that payment as "
                "receivable, the contributions must too, and the interest that it does not earn "
                "shows as a loss on investments."
            )
