"""The work of list, show, benefit, check, test and new."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from pensionrules.analysis.consolidated import law_by_tier, provision_names, rule_history
from pensionrules.analysis.handbook import search
from pensionrules.analysis.inventory import inventory
from pensionrules.analysis.quotes import LaterLaw, quote
from pensionrules.api import checking, editor_schemas, starting, versions
from pensionrules.api.versions import program_of
from pensionrules.census.individuals import Members
from pensionrules.cli.files import write_file
from pensionrules.cli.output import Output, on_every_save
from pensionrules.cli.request import Request
from pensionrules.compiler.dates import to_number
from pensionrules.compiler.program import Program
from pensionrules.documents.contents import listings
from pensionrules.documents.contents.provisions import handbook, rule_report
from pensionrules.documents.contents.quote import quote_report
from pensionrules.language.document import Text
from pensionrules.language.parser import parse_date, parse_number
from pensionrules.law.plans import only_plan
from pensionrules.problems import printable
from pensionrules.valuation.provenance import provenance


def list_all(output: Output) -> None:
    plans = inventory()
    output.emit(lambda: {"plans": plans}, lambda: listings.inventory_report(plans))


def show(name: str, word: str | None, on: str | None, request: Request, output: Output) -> None:
    """The provisions, or the rule that `word` names, or else the rules that it matches."""
    program = program_of(request.changed(name))
    day = parse_date(Text.typed("--on", on)) if on else program.today
    word = word and program.known_as(word)
    names = search(program, word) if word else list(provision_names(program))
    if word and word in program.law.rules | program.law.indexed:
        rule = rule_history(program, word, day)
        output.emit(
            lambda: rule, lambda: rule_report(rule, [each for each in names if each != word])
        )
    else:
        output.emit(
            lambda: law_by_tier(program, names, day),
            lambda: handbook(program, names, day, word, output.full),
        )


def member(
    born: str, hired: str, leaves: str, service: str | None, pay: list[str], sex: str | None
) -> tuple[Members, list[str]]:
    """The member, and a notice of each thing assumed."""
    options = ("--born", born), ("--hired", hired), ("--leaves", leaves)
    _, hire, leaving = (to_number(parse_date(Text.typed(*each))) for each in options)
    notices = []
    if service is None:
        years = max(0, (leaving - hire) // 1 / 12)
        notices.append(
            f"Service is not given, so it is the {years:.4g} years from hire to leaving."
        )
    else:
        years = float(parse_number(Text.typed("--service", service)).value)
    history = [float(parse_number(Text.typed("--pay", each)).value) for each in pay]
    if 1 < len(history) < years:
        notices.append(
            f"Pay before the last {len(history)} years is taken to be ${history[0]:,.0f}."
        )
    inputs = {"sex": sex} if sex else None
    return Members(
        born=born, hired=hired, leaves=leaves, service=years, pay=[history], inputs=inputs
    ), notices


def benefit(
    name: str,
    one: Members,
    leaves: str,
    notices: list[str],
    request: Request,
    explain: bool,
    output: Output,
) -> None:
    whole = versions.load(name)

    def unchanged(law: str | None) -> Program:
        """Without the layers, but with what --set says of the member."""
        plain = whole.changed(law=law, assumptions=request.assumptions)
        facts = [each for each in request.settings if each[0] in program_of(plain).law.rules]
        return program_of(plain.changed(set=facts))

    on_leaving = replace(request, law=request.law or leaves)
    program, filed = program_of(whole.changed(**on_leaving.changes)), unchanged(request.law)
    later = LaterLaw(filed, program_of(whole.changed(**request.changes)))
    after, before = quote(program, one, explain, later), None
    after = replace(after, result=replace(after.result, notices=(*notices, *after.result.notices)))
    if request.with_ or request.without:
        before = quote(unchanged(on_leaving.law), one, False, LaterLaw(filed, filed))
    extra = {"before": before.to_dict()} if before else {}
    made = provenance(program.stack, None)
    extra |= {"provenance": made.to_dict()}
    output.emit(lambda: after.to_dict() | extra, lambda: quote_report(after, before, made))


def check(targets: list[str], request: Request, watch: bool, output: Output) -> None:
    def run(saved: set[Path]) -> None:
        findings = checking.check(targets, request.changes, request.census)
        output.emit(findings.to_dict, lambda: listings.findings_report(findings))

    if watch:
        on_every_save(run)
    else:
        run(set())


def passes(name: str | None, request: Request, seed: int, output: Output) -> bool:
    from pensionrules.api.testing import run_tests  # the solver is slow to import
    from pensionrules.documents.contents.checks import tests_report

    run = run_tests(request.changed(name or only_plan("pension test {}").name), seed)
    output.emit(run.to_dict, lambda: tests_report(run))
    return run.ok


def new_proposal(name: str, plan: str | None) -> None:
    plan = plan or only_plan("pension new proposal NAME --plan {}").name
    path, command = starting.new_proposal(name, plan)
    print(f"Wrote {path}, and a schema for your editor in {editor_schemas.FOLDER}/.")
    print(f"Edit it, then run:\n\n  {command}")


def new_census(file: Path, plan: str | None, target: Path | None) -> None:
    from pensionrules.api.new_census import draft_census  # Polars is slow to import

    draft = draft_census(file, plan or only_plan("pension new census FILE --plan {}").name, target)
    write_file(draft.path, draft.text.encode())
    print(printable(draft.next_steps))


def new_plan(name: str) -> None:
    paths, commands = starting.new_plan(name)
    print("Wrote a fictional plan, to edit into your own:\n")
    print(*(f"  {path}" for path in paths), sep="\n")
    print(f"\nSchemas for your editor are in {editor_schemas.FOLDER}/.")
    print("\nIt runs as it stands:\n")
    print(*(f"  {command}" for command in commands), sep="\n")
