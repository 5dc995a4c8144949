"""Which of a member file's columns is which, by its heading."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import FACTS, NUMBER, Type, choice
from pensionrules.language.spreadsheets import simplified

MEMBER_FACTS = ("status", "sex", "birth_date", "age", "hire_date", "service", "pay", "benefit")
TEXT = Type("text")
SYNONYMS = {
    "dob": "birth_date",
    "dateofbirth": "birth_date",
    "dateofhire": "hire_date",
    "gender": "sex",
    "memberid": "id",
}
# These are read only in a file that could not be valued otherwise, and with a notice.
SHORT_FORMS = {
    "stat": "status",
    "sx": "sex",
    "birthdt": "birth_date",
    "salary": "pay",
    "allowance": "benefit",
}
_OTHER_LIFE = r"(spouse|surv|bene(?!fit)|joint|contingent|^sp(?=dob|birth))"
_BIRTH = r"(birth|dob|born|bdate|brth|bday)"
_NOT_AN_AMOUNT = r"(?!.*(date|dt$|code|type|option|status|freq|period|name|grade|year$|id$))"
# What a simplified heading probably holds. The first that fits decides. These are only for drafts,
# and for telling that a sheet has members.
_LIKELY = {
    "survivor_birth_date": rf"{_OTHER_LIFE}.*{_BIRTH}|{_BIRTH}.*{_OTHER_LIFE}",
    "survivor_share": rf"{_OTHER_LIFE}.*(share|pct|percent)|^js(pct|percent)?$|continuance|option"
    r"|^(ben|benefit|pay|ret)?optn?(cd|code)?$|formof(payment|benefit)|(payment|benefit)form$",
    "": rf"{_OTHER_LIFE}.*(sex|gender|age$|name)|marital|employer(id|code|name)|asof",
    "birth_date": _BIRTH,
    "retirement_date": r"^ret(ire|ired|irement)?(eff|effective)?(date|dt)$|^dor$|dateofret|commence"
    r"|^(date|dt)ret|^(benefit|pension|annuity)(start|begin|eff|effective)(date|dt)$",
    "hire_date": r"hire|^doh$|enrol|(entry|membership|join|employment)(date|dt)|dateof(entry|join)",
    "sex": r"sex|gender|^sx$|^mf$",
    "status": r"status|^stat(cd|code)?$|^sts$|^(member|record|payee)?type$",
    "age": r"^(current|attained|member)?age$",
    "tier": r"tier|^class$",
    "service": rf"^{_NOT_AN_AMOUNT}.*(service|svc|^yos$|^serv)",
    "contributions": rf"^{_NOT_AN_AMOUNT}(?!.*rate).*(contrib|balance)",
    "benefit": rf"^{_NOT_AN_AMOUNT}.*(benefit|allow|pension|annuity|payment|^ben(amt)?$)|^monthly$",
    "pay": rf"^{_NOT_AN_AMOUNT}.*(salary|pay(?!ee)|compensation|wage|earn|sal$|^sal|comp$)",
    "id": r"^(member|mbr|employee|emp|person|participant|payee)?(id|no|num|number)$",
}


def column_types(program: Program) -> dict[str, Type]:
    """The columns that a member file may have under a plan, by their standard names."""
    types = {"id": TEXT, "tier": choice(*program.law.tiers.names), "count": NUMBER}
    types |= {name: FACTS[name] for name in MEMBER_FACTS}
    return types | {name: program.checked.types[name] for name in program.member_inputs}


def usual_headings(names: Iterable[str]) -> dict[str, str]:
    """The standard name that each simplified heading stands for."""
    return SYNONYMS | {simplified(name): name for name in names}


def positions_of(heading: str, headings: Sequence[str]) -> list[int]:
    """Where a heading stands: as it is written, or else without its spacing and punctuation."""
    wanted = heading.strip().casefold()
    exact = [at for at, each in enumerate(headings) if wanted and each.strip().casefold() == wanted]
    key = simplified(heading)
    return exact or [at for at, each in enumerate(headings) if key and simplified(each) == key]


def likely_column(heading: str) -> str:
    """The standard column that a heading suggests, if any."""
    key = simplified(heading.replace("%", "pct"))
    return next((name for name, pattern in _LIKELY.items() if re.search(pattern, key)), "")


def looks_like_members(headings: Iterable[str]) -> bool:
    """Whether headings suggest a row for each person, and not a summary or a list of codes."""
    likely = {likely_column(each) for each in headings if len(each) < 60}
    amounts = likely & {"pay", "benefit", "service"}
    return bool(amounts and ("birth_date" in likely or {"age", "id"} <= likely))
