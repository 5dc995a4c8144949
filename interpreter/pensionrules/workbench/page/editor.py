"""A bill's YAML in a code editor, with its mistakes marked."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from nicegui import ui

from pensionrules.problems import Source
from pensionrules.workbench.messages import Law, Mistake
from pensionrules.workbench.page.controls import sentence

# The whole text is sent, not the keystroke, so that what is saved is always what is seen.
_WHOLE_TEXT = "() => emit(getElement({id}).editor.state.doc.toString())"
_NAME_FOR_READERS = (
    "getElement({id})?.editorPromise.then("
    "(view) => view.contentDOM.setAttribute('aria-label', 'The bill, in YAML'))"
)


class Editor:
    """An editor for one bill only, so that undoing never brings back the text of another."""

    def __init__(self, text: str, on_type: Callable[[str], None]) -> None:
        self._element = editor = ui.codemirror(
            text, language="YAML", theme="githubLight", indent="  ", line_wrapping=True
        )
        whole_text = _WHOLE_TEXT.format(id=editor.id)
        editor.on("update:value", lambda event: on_type(event.args), js_handler=whole_text)
        ui.run_javascript(_NAME_FOR_READERS.format(id=editor.id))

    def show(self, text: str) -> None:
        self._element.value = text
        self._element.update()

    def mark(self, text: str, mistakes: Sequence[Mistake], law: Law | None) -> None:
        """Underlines mistakes, with their cures below, and says what each rule's name stands for.

        Setting the element's own `decorations` would send its text too, over any newer typing.
        """
        source = Source("", text)
        marks = [mark for each in mistakes for mark in _marks(source, each)]
        self._element.run_method("setDecorations", marks)
        self._element.run_method("setLineTooltips", dict(_meanings(text, law)) if law else {})


def _marks(source: Source, mistake: Mistake) -> Iterator[dict[str, Any]]:
    line = min(mistake.line, len(source.line_starts))
    end_of_line = source.offset(line - 1, len(source.line(line)))
    start = source.offset(line - 1, mistake.column - 1)
    yield {"kind": "line", "line": line, "class": "mistaken-line"}
    if start < (end := min(start + max(mistake.length, 1), end_of_line)):
        yield {"kind": "mark", "from": start, "to": end, "class": "mistaken"}
    cure = f"{sentence(mistake.message)} {mistake.cure}"
    yield {"kind": "widget", "position": end_of_line, "text": cure, "class": "cure"}


def _meanings(text: str, law: Law) -> Iterator[tuple[str, str]]:
    rules = {row.name: row for row in law.provisions}
    for number, line in enumerate(text.split("\n"), start=1):
        if (found := re.match(r"\s+([\w.]+):", line)) and (row := rules.get(found[1])):
            values = [f"Tier {tier}: {words}" for tier, words in row.words.items()]
            if len(alike := set(row.words.values())) == 1:
                values = list(alike)
            yield str(number), "\n".join([f"{row.label}, on {law.date}", *values])
