"""What a draft makes of headings: which of like columns is meant, and which others matter."""

from __future__ import annotations

import re

# For each standard column, the words that speak for a heading and those that speak against it.
_FOR = {
    "benefit": r"curr?(ent)?|present|now|gross|total",
    "pay": r"curr?(ent)?|pensionable|covered",
    "service": r"credit(ed|able)?|total|benefit",
    "survivor_share": r"share|pct|percent(age)?",
}
_AGAINST = {
    "benefit": r"orig(inal)?|init(ial)?|base|basic|starting|at ret\w*|prior|prev(ious)?|net|ytd"
    r"|cola|supp\w*|spouse|surv\w*",
    "pay": r"orig(inal)?|init(ial)?|starting|at hire|prior|prev(ious)?|net|ytd|final|average|avg"
    r"|overtime",
    "service": r"vesting|elig\w*|purchased|bought|prior|military",
}
# What each of these standard columns must hold. A wrong choice would change every result.
MEANINGS = {
    "benefit": "the whole allowance as now paid",
    "pay": "the present rate of pay",
    "service": "all the service that earns a pension",
}
_DEATH = r"death|died|deceased|dod"
_OTHER_LIFE = r"spouse|sp|surv\w*|bene(?!fit)\w*|joint"
# Columns that change a result in a way that only the file's owner can say, and what to ask.
_QUESTIONS = {
    _DEATH: "may tell of deaths. Skip a member who has died, and give no share to a dead survivor.",
    r"cola|supp(lement\w*)?": "may be a part of the allowance. If benefit lacks it, add it.",
    r"overtime|bonus|longevity|stipend": "may be a part of pay. If the plan counts it, add it.",
    r"part time|hours": "may tell of part-time work. See that pay is as the plan counts it.",
    r"(term\w*|separation|exit) (date|dt)|date (of )?(term\w*|separation|left)": (
        "may tell of members who have left. See that their status says so."
    ),
}


def _has(words: str | None, heading: str) -> bool:
    """Whether a heading has one of some words, however it joins them."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|[\W_]+", " ", heading.replace("%", " pct"))
    return bool(words and re.search(rf"\b({words})\b", spaced.lower()))


def merit(name: str, heading: str) -> int:
    """How well a heading suits a standard column. Below zero, it seems to be something else."""
    if _has(_AGAINST.get(name), heading):
        return -1
    return 1 if _has(_FOR.get(name), heading) else 0


def is_of_months(heading: str) -> bool:
    return _has(r"months?|mths?|mos?", heading)


def is_of_options(heading: str) -> bool:
    return _has(r"\w*option\w*|optn?(cd|code)?|form", heading)


def is_share_of_full_time(heading: str) -> bool:
    return _has(r"fte|full time equiv\w*|(pct|percent) (of )?(full )?time", heading)


def is_of_members_death(heading: str) -> bool:
    is_of_another = _has(_OTHER_LIFE, heading) or _has("benefit|amount|amt", heading)
    return _has(_DEATH, heading) and not is_of_another


def question_about(heading: str) -> str:
    """What to ask about a column that the draft does not read, if it may change the result."""
    return next((ask for words, ask in _QUESTIONS.items() if _has(words, heading)), "")
