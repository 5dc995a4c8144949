"""What to tell someone who names a rule that does not exist."""

from __future__ import annotations

import re

from pensionrules.law.ruleset import Rule
from pensionrules.problems import nearest


def unknown_name_cure(name: str, rules: dict[str, Rule], others: tuple[str, ...] = ()) -> str:
    if f"{name}.eligible" in rules:
        return f'It is a benefit. Name one of its parts, such as "{name}.eligible".'
    whole = re.sub(r"(_[0-9]+|\[.*\])(?=\.|$)", "", name)
    if entries := [each for each in rules.values() if each.whole and each.whole == whole]:
        return (
            f'"{whole}" has the index {entries[0].definition.index}. Name one entry, from '
            f"{entries[0].name} to {entries[-1].name}, or in a formula add them up with sum()."
        )
    match = nearest(name, [*rules, *others])
    if match in rules:
        return (
            f'Did you mean "{match}"? It is defined at {rules[match].definition.first.name.place}.'
        )
    if match:
        return f'Did you mean "{match}"?'
    return 'Check its spelling against the plan\'s rule files, or define it under "rules".'
