"""Tables in XTbML, the format in which the Society of Actuaries publishes them."""

from __future__ import annotations

from xml.parsers import expat

from pensionrules.language.document import Text
from pensionrules.language.tables import SavedTable
from pensionrules.phrases import counted
from pensionrules.problems import Place, Source, refuse

_CURE = "Use the XTbML file as it is downloaded."


class _Tables:
    """Each table's cells by row and column. Expat is used bare, since it tells where they are."""

    def __init__(self, source: Source) -> None:
        self.source, self.parser = source, expat.ParserCreate()
        self.found: list[dict[Text, dict[Text, Text]]] = []
        self.axes: list[list[str]] = []
        self._open: list[tuple[str, Text]] = []
        self._text = ""
        self.parser.StartElementHandler, self.parser.EndElementHandler = self._start, self._end
        self.parser.CharacterDataHandler = self._characters
        self.parser.StartDoctypeDeclHandler = self._doctype

    def here(self) -> Place:
        at = self.source.offset(self.parser.CurrentLineNumber - 1, self.parser.CurrentColumnNumber)
        return Place(self.source, at, at + 1)

    def _doctype(self, *_: object) -> None:
        raise refuse("an XTbML table has no DOCTYPE", _CURE, self.here())

    def _characters(self, text: str) -> None:
        self._text += text

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._open.append((tag, Text(attributes.get("t", "").strip(), self.here())))
        self._text = ""
        if tag == "Table":
            self.found.append({})
            self.axes.append([])

    def _end(self, tag: str) -> None:
        key, text = self._open.pop()[1], self._text.strip()
        if tag == "ScalingFactor":
            refuse_scaling(text, key.place)
        if tag == "AxisName" and self.axes:
            self.axes[-1].append(text)
        if tag == "Y" and self.found:
            outer = [each for name, each in self._open if name == "Axis" and each.value]
            if len(outer) > 1:
                raise refuse("this table has three axes", "Give it as CSV files.", key.place)
            row, column = (outer[0], key) if outer else (key, Text("rate", key.place))
            self.found[-1].setdefault(row, {})[column] = Text(text or "N/A", key.place)


def refuse_scaling(factor: str, place: Place) -> None:
    if factor.strip("0.,"):
        cure = 'Copy them to a plain CSV file, and give their scale with "per".'
        raise refuse("this table's rates are scaled", cure, place)


def chosen_part(source: Source, parts: list[int], part: Text | None) -> int:
    """Which of a file's tables to read. With several, `part` must say."""
    if not part and len(parts) == 1:
        return parts[0]
    if not part or part.value not in map(str, parts):
        raise refuse(
            f"{source.name} holds {counted(len(parts), 'table')}",
            f'Pick one with "part:", from {", ".join(map(str, parts))}. Select rates come before '
            "ultimate ones.",
            part.place if part else Place(source, 0, 0),
        )
    return int(part.value)


def xtbml_table(source: Source, part: Text | None) -> SavedTable:
    """A table as a heading line and rows. `part` picks among a file's tables, counting from 1."""
    tables = _Tables(source)
    try:
        tables.parser.Parse(source.text, True)
    except expat.ExpatError as error:
        raise refuse(
            f"this is not XML: {expat.errors.messages[error.code]}", _CURE, tables.here()
        ) from None
    parts = {number: each for number, each in enumerate(tables.found, start=1) if each}
    if not parts:
        raise refuse("this file has no XTbML table", _CURE, Place(source, 0, 0))
    number = chosen_part(source, list(parts), part)
    rows = parts[number]
    columns = {column.value: column for cells in rows.values() for column in cells}
    lines = [[Text("", Place(source, 0, 0)), *columns.values()]]
    for row, cells in rows.items():
        by_name = {column.value: cell for column, cell in cells.items()}
        lines.append([row, *(by_name.get(name, Text("N/A", row.place)) for name in columns)])
    return SavedTable(source, lines, tuple(tables.axes[number - 1]))
