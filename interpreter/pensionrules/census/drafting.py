"""Guesses how one sheet of an extract is laid out, as the lines of a census file."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path

from pensionrules.census.draft_columns import column_lines, part_time_lines
from pensionrules.census.draft_dates import date_settings, placeholder_codes
from pensionrules.census.draft_headings import (
    question_about,
)
from pensionrules.census.draft_lines import Line, guess, in_formula, needed, scalar, section
from pensionrules.census.draft_survey import MOST_CODES, Survey
from pensionrules.compiler.vocabulary import STATUSES
from pensionrules.language.spreadsheets import simplified

# The first that fits a simplified code, or a sheet's name, decides.
_LIKELY_WORDS = {
    "status": {
        "non_contributing": r"^(n|nc|i)$|noncontrib|inactive",
        "active": r"^a$|^act|^contrib",
        "disabled": r"^dis|^dr$",
        "deferred": r"^(v|tv|vt)$|^def|vested",
        "beneficiary": r"^[bs]$|^ben(?!efit)|^surv|widow",
        "retired": r"^r$|^ret|pensioner|annuitant|^serviceret",
    },
    "sex": {"female": r"^(2|w|fem.*|wom.n)$", "male": r"^(1|m.n|males)$"},
}


def sheet_lines(survey: Survey) -> Iterator[Line]:
    yield from section("columns", list(column_lines(survey)))
    codes = [line for name in survey.at for line in section(name, list(_codes(survey, name)))]
    yield from section("codes", [*codes, *placeholder_codes(survey)])
    yield from section("every_row", list(_every_row(survey)))
    yield from date_settings(survey)
    if not survey.mark_is_shown:
        yield guess(f"decimal_mark: {survey.mark}", "no number settles it: point or comma.")
    yield from _skips(survey)
    yield from _blanks(survey)
    yield from part_time_lines(survey)
    yield from _questions(survey)
    unused = [
        f'"{each}"'
        for at, each in enumerate(survey.headings)
        if each and at not in (*survey.at.values(), *survey.seen_to)
    ]
    if unused:
        yield Line("", f"# Not used: {', '.join(unused)}")


def _codes(survey: Survey, name: str) -> Iterator[Line]:
    kind, distinct = survey.types[name], survey.distinct(survey.at[name])
    if name == "survivor_share" and survey.has_option_codes():
        for code in distinct[:MOST_CODES]:
            yield needed("the share that continues, as in 50%.", f'{scalar(code)}: "?"')
    elif kind.choices:
        for code in [each for each in distinct if not _is_known(survey, name, each)][:MOST_CODES]:
            if word := _likely_word(name, code):
                yield guess(f"{scalar(code)}: {word}", "a usual meaning of this code.")
            else:
                remark = f"one of {', '.join(kind.choices)}. Or skip these rows."
                yield needed(remark, f'{scalar(code)}: "?"')


def _is_known(survey: Survey, name: str, code: str) -> bool:
    words, key = survey.types[name].choices, simplified(code.removesuffix(".0"))
    if name == "tier":
        words, key = tuple(survey.program.law.tiers.aliases), re.sub("^(tier|class)", "", key)
    return key in map(simplified, words) or (name == "sex" and key in ("f", "m"))


def _every_row(survey: Survey) -> Iterator[Line]:
    if "status" not in survey.at:
        titled = _likely_word("status", survey.sheet.tab or Path(survey.sheet.source.name).stem)
        amounts = survey.at.keys() & {"pay", "benefit"}
        if len(amounts) == 1:
            usual = "active" if "pay" in amounts else "retired"
            agrees = titled and (titled in STATUSES[:2]) == (usual == "active")
            yield guess(f"status: {titled if agrees else usual}", "no column gives a status.")
        else:
            yield needed("status. Name its heading under columns, or give it under every_row.")
    if "sex" not in survey.at:
        yield needed("sex. Name its heading under columns, or give it under every_row.")


def _skips(survey: Survey) -> Iterator[Line]:
    skips = list(_other_funds(survey))
    if survey.died is not None:
        survey.seen_to.add(survey.died)
        condition = f"{in_formula(survey.headings[survey.died])} <= record_date"
        why = "these have died."
        if "status" in survey.at:
            why += " If a survivor's row has the member's death, add: and status != beneficiary"
        skips.append(guess(f"- {scalar(condition)}", why))
    yield from section("skip", skips)


def _other_funds(survey: Survey) -> Iterator[Line]:
    """Where a column names the fund, and one of its values is in the plan's own name."""
    own = re.split(r"[\W_]+", survey.program.stack.plan.name.casefold())
    for position, heading in enumerate(survey.headings):
        codes = sorted(survey.text(position).drop_nulls().unique())
        is_fund = re.search("fund|plan|system", simplified(heading))
        if not is_fund or position in survey.at.values() or not 1 < len(codes) <= MOST_CODES:
            continue
        ours = [code for code in codes if simplified(code) in own and '"' not in code]
        condition = scalar(f'{in_formula(heading)} != "{(ours or codes)[0]}"')
        why = f'"{heading}" has {", ".join(codes)}.'
        if ours:
            survey.seen_to.add(position)
            yield guess(f"- {condition}", why)
        else:
            yield Line("", f"# {why} To keep only one, list under skip: {condition}")
        return


def _blanks(survey: Survey) -> Iterator[Line]:
    names = ["status", "sex", "birth_date" if "age" not in survey.at else ""]
    if "benefit" not in survey.at:
        names += ["pay", "service"]
    elif "pay" not in survey.at:
        names.append("benefit")
    for name in names:
        if name in survey.at and (blanks := survey.text(survey.at[name]).null_count()):
            yield needed(f"{name} is blank in {blanks:,} of the rows. Give a fill, or skip them.")


def _questions(survey: Survey) -> Iterator[Line]:
    for position, heading in enumerate(survey.headings):
        is_open = position not in (*survey.at.values(), *survey.seen_to)
        if is_open and (question := question_about(heading)) and survey.distinct(position):
            survey.seen_to.add(position)
            yield needed(f'"{heading}" {question}')


def _likely_word(name: str, code: str) -> str:
    patterns = _LIKELY_WORDS.get(name, {}).items()
    return next((word for word, pattern in patterns if re.search(pattern, simplified(code))), "")
