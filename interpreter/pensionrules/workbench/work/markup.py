"""Documents as pieces of the page. Tables, charts and lists are those of the .html format."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import dropwhile, groupby, takewhile

from pensionrules.documents.formats import as_file
from pensionrules.documents.model import Chart, Document, KeyFigure, Part, Points, Section
from pensionrules.workbench.messages import Basis, Report
from pensionrules.workbench.templating import render

_IN_THE_HEADLINE = 3  # key figures. The others are about later years, and go with the chart.


def headline(figures: Sequence[KeyFigure]) -> str:
    return render("key_figures", figures=figures[:_IN_THE_HEADLINE])


def fiscal_note(note: Document, command: str) -> Report:
    """The note, with its first charts brought up to stand under its first sentence."""
    charts: list[Part] = []
    rest = []
    for section in note.sections:
        if not charts:
            from_first_chart = dropwhile(lambda part: not isinstance(part, Chart), section.parts)
            charts = list(takewhile(lambda part: isinstance(part, Chart), from_first_chart))
        rest.append(replace(section, parts=[part for part in section.parts if part not in charts]))
    later = render("key_figures", figures=note.key_figures[_IN_THE_HEADLINE:])
    page = _as_page([Section("", charts), *rest])
    contents = re.sub(
        r'<a href="[^"]*"></a>', "", _element("nav", page)
    )  # the charts have no title
    opening = render("opening", document=note, contents=f"<nav>{contents}</nav>")
    return Report(later + _element("main", page), command, opening)


def member(report: Document, basis: Basis) -> str:
    top = render("heading", text=report.title)
    if basis.given:
        top += render("remark", text="The layers given to both sides are not applied here.")
    return top + sections(report.sections, fold=True)


def tests(report: Document) -> str:
    """The verdicts first, then any counterexamples. A terminal has them last, where the eye is."""

    def rank(part: Part) -> int:
        return {"lines": 0, "verbatim": 1}.get(part.style, 2) if isinstance(part, Points) else 2

    return sections([replace(each, parts=sorted(each.parts, key=rank)) for each in report.sections])


def rule(report: Document) -> str:
    return render("remark", text=report.subtitle) + sections(report.sections)


def sections(found: Sequence[Section], fold: bool = False) -> str:
    """Sections whose lines may have indents that matter. With `fold`, those open on a click."""
    pieces = []
    for section in found:
        if section.title:
            pieces.append(render("heading", text=section.title))
        for are_lines, parts in groupby(section.parts, _is_lines):
            if are_lines:
                pieces.append(render("lines", lists=list(parts), fold=fold))
            else:
                main = _element("main", _as_page([Section("", list(parts))]))
                pieces.append(main.replace('<section id="section-1">', "<section>"))
    return "".join(pieces)


def _is_lines(part: Part) -> bool:
    return isinstance(part, Points) and part.style in ("lines", "verbatim")


def _as_page(found: Sequence[Section]) -> str:
    return as_file(Document("", "", found), ".html").decode()


def _element(tag: str, page: str) -> str:
    """What is inside the one element of a kind that a page has."""
    return page.partition(f"<{tag}")[2].partition(">")[2].rpartition(f"</{tag}>")[0]
