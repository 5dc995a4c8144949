"""Applies a stack's layers in order, to give one rule set."""

from __future__ import annotations

from dataclasses import replace

from pensionrules.language import layer as written
from pensionrules.language import syntax
from pensionrules.language.document import Text
from pensionrules.language.layer import Change, Definition, Layer
from pensionrules.law.benefits import (
    FLOOR,
    INCREASES,
    any_open,
    benefit_rules,
    election_name,
    election_rule,
    form_factor_rule,
    form_rule,
)
from pensionrules.law.entries import Entries
from pensionrules.law.overlaps import overlap_notices, report_hidden
from pensionrules.law.ruleset import Benefit, Form, Rule, RuleSet, Tiers, Version, Worksheet
from pensionrules.law.stack import Stack
from pensionrules.law.tiers import TierRegister
from pensionrules.law.unknown_names import unknown_name_cure
from pensionrules.problems import Problems, choose_from

MOST_AMENDMENTS = 1_000


def consolidate(stack: Stack, left_out: frozenset[Layer], problems: Problems) -> RuleSet:
    work = _Consolidation(stack, left_out, problems)
    for height, layer in enumerate(stack.layers):
        work.apply(layer, height, in_force=layer not in left_out)
    return work.finish()


class _Consolidation:
    def __init__(self, stack: Stack, omitted: frozenset[Layer], problems: Problems) -> None:
        self.stack, self.omitted, self.problems = stack, omitted, problems
        self.tiers = TierRegister(problems)
        self.rules: dict[str, Rule] = {}
        self.entries, self.indexed = Entries(stack.layers, problems), dict[str, Rule]()
        self.left_out: dict[str, Layer] = {}
        self.benefits: list[written.Benefit] = []
        self.forms: dict[str, written.Form] = {}
        self.sheets: dict[str, written.Worksheet] = {}
        self.roles: dict[str, Text] = {}
        self.notices: list[str] = []
        self.attributed = any(
            definition.first.name.value == "attribution"
            for layer in stack.layers
            for definition in layer.definitions
        )
        self.layer, self.height, self.in_force = stack.layers[0], 0, True

    def apply(self, layer: Layer, height: int, in_force: bool) -> None:
        self.layer, self.height, self.in_force = layer, height, in_force
        for definition in layer.definitions:
            self._define(definition)
        for tier in layer.tiers:
            self._add_tier(tier)
        for benefit in layer.benefits:
            self._add_benefit(benefit)
        for form in layer.forms:
            self._define(form_rule(form))
            if in_force:
                self.forms[form.survivor_share.name.value] = form
        for election in layer.elections:
            self._add_election(election)
        if not in_force:
            return
        for change in layer.amendments:
            self._amend(change)
        for sheet in layer.worksheets:
            self._add_worksheet(sheet)
        self.roles.update(layer.roles)

    def _add_tier(self, tier: written.Tier) -> None:
        if tier.terms_of:
            if tier.like or tier.when or tier.hired_from or tier.hired_before or tier.also_called:
                self.problems.add(
                    '"terms_of" changes the terms of a tier that exists, not who is in it',
                    tier.terms_of.place,
                    'For a new tier use "like".',
                )
            name, model = self.tiers.resolve(tier.name), self.tiers.resolve(tier.terms_of)
        else:
            self.tiers.declare(tier, self.layer, self.in_force)
            name = self.tiers.aliases[tier.name.value]
            model = self.tiers.parent(name)
        if not self.in_force or not name:
            return
        if model := self.tiers.stand_in(model):
            self._copy_terms(model, name)
        if tier.when:
            self._define(_membership(tier, tier.when))
        for change in tier.rules:
            self._amend(change)

    def _copy_terms(self, model: str, tier: str) -> None:
        def copied(version: Version) -> Version:
            if version.tiers is None:
                return version
            reach = version.tiers | {tier} if model in version.tiers else version.tiers - {tier}
            return version._replace(tiers=reach)

        for rules in (self.rules, self.indexed):
            for name, rule in rules.items():
                if len(rule.versions) > 1:
                    rules[name] = rule._replace(versions=tuple(map(copied, rule.versions)))

    def _define(self, definition: Definition) -> None:
        if definition.index:
            self._add_rule(definition, self.indexed)
        for entry in self.entries.definitions(definition):
            self._add_rule(entry, self.rules)

    def _add_rule(self, definition: Definition, rules: dict[str, Rule]) -> None:
        name = definition.first.name
        twin = self.rules.get(name.value) or self.indexed.get(name.value)
        if not self.in_force:
            self.left_out[name.value] = self.layer
        elif not twin:
            first = Version(definition.first, self.layer, self.height, None)
            rules[name.value] = Rule(name.value, definition, (first,))
        elif not (twin.whole and twin.whole == definition.first.whole):  # which has been reported
            self.problems.add(
                f'there is already a rule named "{name.value}"',
                name.place,
                'To change it, move this under "amend". Otherwise choose another name.',
                other=twin.definition.first.name.place,
            )

    def _add_benefit(self, benefit: written.Benefit) -> None:
        name = benefit.name
        twin = next((each.name for each in self.benefits if each.name.value == name.value), None)
        if name.value in (INCREASES, FLOOR):
            self.problems.add(f'"{name.value}" is built in', name.place, "Choose another name.")
        if twin:
            self.problems.add(
                f'there is already a benefit named "{name.value}"',
                name.place,
                f'Choose another name, or amend a part such as "{name.value}.eligible".',
                other=twin.place,
            )
            return
        for item in benefit_rules(benefit, self.attributed):
            if isinstance(item, Definition):
                self._define(item)
            elif self.in_force:
                self._amend(item)
        if self.in_force:
            self.benefits.append(benefit)

    def _add_election(self, election: written.Election) -> None:
        name, event = election.share.name, election.event.value
        offered = [
            each.name.value
            for each in self.benefits
            if event in each.events and (event == written.OFFER or not each.insured)
        ]
        if name.value in offered:
            self._define(election_rule(election))
        elif f"{name.value}.eligible" not in self.left_out:
            self.problems.add(
                f'the fund pays no benefit named "{name.value}" on {event}',
                name.place,
                choose_from(name.value, offered),
            )

    def _lapse(self, what: str, absent: Layer) -> None:
        """Assumptions and facts are expected to outlast the law that they were written for."""
        if self.layer.kind not in ("assumptions", "facts"):
            self.notices.append(f"{self.layer.name}: {what} lapses, as {absent.name} is left out.")

    def _amend(self, change: Change) -> None:
        if whole := self.indexed.get(change.name.value):
            version = Version(change, self.layer, self.height, self._reach(change))
            self.indexed[whole.name] = whole._replace(versions=(*whole.versions, version))
        for entry in self.entries.changes(change):
            self._amend_rule(entry)

    def _amend_rule(self, change: Change) -> None:
        name = change.name.value
        reach = self._reach(change)
        rule = self.rules.get(name)
        if not rule:
            if name in self.left_out:
                self._lapse(f"the change to {change.whole or name}", self.left_out[name])
            else:
                cure = unknown_name_cure(name, self.rules)
                self.problems.add(f'there is no rule named "{name}"', change.name.place, cure)
                self._keep_for_checking(change)
            return
        if self.layer.kind == "facts" and not rule.given:
            self.problems.add(
                f'"{name}" is a rule, not an input',
                change.name.place,
                "A valuation gives facts only. Change a rule in a statute or an assumption set.",
            )
        if len(rule.versions) > MOST_AMENDMENTS:
            self.problems.add(
                f'"{name}" has more than {MOST_AMENDMENTS:,} amendments',
                change.name.place,
                "Merge some of them. Values that change with the date fit in one table by year.",
            )
            self.problems.raise_any()
        version = Version(change, self.layer, self.height, reach)
        report_hidden(rule, version, self.problems)
        self.rules[name] = rule._replace(versions=(*rule.versions, version))

    def _keep_for_checking(self, change: Change) -> None:
        """Hold a misnamed amendment under a name no formula can use, to find its own mistakes."""
        name = f"unknown {change.name.value}"
        first = Change(change.name, syntax.Invalid(place=change.name.place))
        base = Version(first, self.layer, self.height, None)
        rule = self.rules.get(name) or Rule(name, Definition(first), (base,))
        self.rules[name] = rule._replace(versions=(*rule.versions, base._replace(change=change)))

    def _reach(self, change: Change) -> frozenset[str] | None:
        if change.scope.tiers is None:
            return None
        named = {tier for text in change.scope.tiers if (tier := self.tiers.resolve(text))}
        for tier in sorted(named & self.tiers.absent):
            what = f"the change to {change.whole or change.name.value} in tier {tier}"
            self._lapse(what, self.tiers.layer_of[tier])
        for tier in self.tiers.declared:
            if self._unknown_to_assumptions(tier) and self.tiers.parent(tier) in named:
                named.add(tier)
        return frozenset(named - self.tiers.absent)

    def _unknown_to_assumptions(self, tier: str) -> bool:
        """A tier enacted after an assumption set takes the assumptions of the tier it is like."""
        made, adopted = self.tiers.layer_of[tier].enacted, self.layer.enacted
        if self.layer.kind != "assumptions" or not made or not adopted or made <= adopted:
            return False
        named = (text for change in self.layer.amendments for text in change.scope.tiers or ())
        return all(self.tiers.aliases.get(text.value) != tier for text in named)

    def _add_worksheet(self, sheet: written.Worksheet) -> None:
        if twin := self.sheets.get(sheet.name.value):
            self.problems.add(
                f'there is already a worksheet named "{sheet.name.value}"',
                sheet.name.place,
                "Choose another name.",
                other=twin.name.place,
            )
        self.sheets.setdefault(sheet.name.value, sheet)

    def _add_form_factors(self) -> None:
        """Define the factor of each form, where a formula reads it."""
        versions = (version for rule in self.rules.values() for version in rule.versions)
        read = {name for version in versions for name in version.change.names}
        for name, form in self.forms.items():
            if f"{name}.factor" in read and not form.refunds_reserve:
                self._define(form_factor_rule(form))

    def _check_offers(self) -> None:
        for name in (each.name for each in self.benefits if each.events == (written.OFFER,)):
            if election_name(written.OFFER, name.value) not in self.rules:
                cure = f'Add the share who accept: "elections: {{offer: {{{name.value}: 20%}}}}".'
                self.problems.add("nothing says how many take this offer", name.place, cure)

    def _lines_in_force(self, sheet: written.Worksheet) -> tuple[str, ...]:
        names = (name for line in sheet.lines for name in self.entries.lines(line.value))
        return tuple(name for name in names if name in self.rules)

    def finish(self) -> RuleSet:
        self.layer, self.height, self.in_force = self.stack.layers[0], 0, True
        self._add_form_factors()
        self._check_offers()
        benefits = {
            each.name.value: Benefit(
                each.name.value,
                each.label or each.name.value.replace("_", " ").capitalize(),
                each.events,
                each.insured,
            )
            for each in self.benefits
        }
        for event in written.DECREMENTS:
            self._define(
                any_open(event, benefits.values(), Text(f"eligible_for.{event}", self.layer.place))
            )
        for sheet in self.sheets.values():
            for line in sheet.lines:
                name = self.entries.lines(line.value)[0]
                if name not in self.rules and name not in self.left_out:
                    cure = unknown_name_cure(line.value, self.rules)
                    self.problems.add(f'there is no rule named "{line.value}"', line.place, cure)
        overlaps = overlap_notices(self.rules.values(), self.stack.additions)
        return RuleSet(
            self.rules,
            self.tiers.finish(self.layer.place),
            benefits,
            {
                name: Form(
                    name, each.label or name, each.pop_up, each.refunds_reserve, each.certain_years
                )
                for name, each in self.forms.items()
            },
            {
                name: Worksheet(
                    name,
                    sheet.title,
                    sheet.show,
                    sheet.start,
                    sheet.end,
                    self._lines_in_force(sheet),
                )
                for name, sheet in self.sheets.items()
            },
            self.roles,
            self.left_out,
            tuple(self.stack.statutes),
            self.stack.plan.first_fiscal_month,
            tuple(dict.fromkeys((*self.stack.notices(self.omitted), *self.notices, *overlaps))),
            self.indexed,
        )


def _membership(tier: written.Tier, condition: syntax.Expr) -> Definition:
    place = condition.place
    for operator, day in ((">=", tier.hired_from), ("<", tier.hired_before)):
        if day:
            sides = syntax.Name("hire_date", place=place), syntax.Date(day, place=place)
            hired = syntax.Operation(operator, sides, place=place)
            condition = syntax.Operation("and", (hired, condition), place=place)
    name = replace(tier.name, value=Tiers.membership(tier.name.value))
    return Definition(Change(name, condition), unit="yes/no")
