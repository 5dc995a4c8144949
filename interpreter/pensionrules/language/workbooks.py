"""Workbooks and Parquet files as cells of text, for member files and tables alike."""

from __future__ import annotations

import io
import posixpath
import re
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import BinaryIO
from xml.etree import ElementTree

import polars as pl

from pensionrules.problems import InputError, choose_from, refuse

UNSAVED_FORMULA = "=(a formula with no saved value)"
_ERROR_MARK = re.compile(rb"""t=["']e["']""")
_UNSAVED_MARK = re.compile(rb"f(?:>| [^<>]*/>|/>)\s*<(?:(?:\w+:)?v(?: ?/>|></)|/(?:\w+:)?c>)")


@dataclass(frozen=True)
class Tab:
    """One sheet of a workbook, from its cell A1. A blank is null, and an error is its own text."""

    name: str
    hidden: bool
    cells: pl.DataFrame

    @property
    def filled_rows(self) -> int:
        if self.cells.is_empty():
            return 0
        filled = pl.any_horizontal(pl.all().str.strip_chars().str.len_bytes() > 0)
        return int(self.cells.select(filled.sum()).item())


@dataclass(frozen=True)
class Workbook:
    """A workbook's sheets. Its `date_system` is 1900 or 1904, or None if that cannot be told."""

    name: str
    tabs: list[Tab]
    date_system: int | None
    notices: tuple[str, ...] = ()

    def tab(self, name: str) -> Tab:
        for tab in self.tabs:
            if tab.name.strip().casefold() == name.strip().casefold():
                return tab
        cure = choose_from(name, (tab.name for tab in self.tabs))
        raise refuse(f'{self.name}: has no sheet "{name}"', cure)


def column_letters(position: int) -> str:
    """A column's name in a spreadsheet: A for position 0, and AA for 26."""
    before, last = divmod(position, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def read_workbook(data: bytes, name: str) -> Workbook:
    import fastexcel

    try:
        book, package = fastexcel.read_excel(data), _Package.of(data)
        tabs = []
        for title in book.sheet_names:
            if package and title not in package.sheets:  # such as a chart
                continue
            sheet = book.load_sheet(title, header_row=None, skip_rows=0, dtypes="string")
            cells = pl.DataFrame(sheet) if sheet.width else pl.DataFrame()
            cells = package.completed(title, cells) if package else cells
            tabs.append(Tab(title, sheet.visible != "visible", cells))
    except (
        fastexcel.FastExcelError,
        zipfile.BadZipFile,
        zlib.error,
        ElementTree.ParseError,
        KeyError,
    ):
        raise refuse(
            f"{name}: is not a workbook that can be read",
            "Save it again as .xlsx or .csv, with no password.",
        ) from None
    if package:
        return Workbook(name, tabs, package.date_system)
    notice = (
        f"{name} is not in the .xlsx format, so a cell with an error such as #DIV/0! cannot be "
        "told from a blank. Save it as .xlsx to have those found."
    )
    return Workbook(name, tabs, None, (notice,))


class _Package:
    """What fastexcel does not tell of an .xlsx file: its date system, and its cells in error."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        targets = {
            link.get("Id"): posixpath.join("/xl", link.get("Target", "")).lstrip("/")
            for link in links
            if link.get("Type", "").endswith("/worksheet")
        }
        self.sheets = {
            sheet.get("name", ""): targets[link]
            for sheet in book.iterfind(".//{*}sheet")
            for key, link in sheet.items()
            if key.endswith("}id") and link in targets
        }
        settings = book.iterfind("{*}workbookPr")
        from_1904 = any(each.get("date1904") in ("1", "true") for each in settings)
        self.date_system = 1904 if from_1904 else 1900

    @classmethod
    def of(cls, data: bytes) -> _Package | None:
        if not data.startswith(b"PK"):
            return None
        archive = zipfile.ZipFile(io.BytesIO(data))
        return cls(archive) if "xl/workbook.xml" in archive.namelist() else None

    def completed(self, sheet: str, cells: pl.DataFrame) -> pl.DataFrame:
        """The cells from column A on, with the text of each error where fastexcel has a blank."""
        xml = self._archive.read(self.sheets[sheet])
        columns = cells.get_columns()
        blank = pl.Series([None], dtype=pl.String).new_from_index(0, len(cells))
        columns[:0] = [blank] * _columns_before(xml, cells)
        faults: dict[int, dict[int, str]] = defaultdict(dict)
        if _may_have_faults(xml):
            for row, column, text in _faults(xml):
                if row < len(cells) and column < len(columns):
                    faults[column][row] = text
        for column, texts in faults.items():
            columns[column] = columns[column].clone().scatter(list(texts), list(texts.values()))
        return pl.DataFrame([each.alias(column_letters(at)) for at, each in enumerate(columns)])


def _may_have_faults(xml: bytes) -> bool:
    """A quick search, which spares most sheets a second, slow parsing."""
    return bool(_ERROR_MARK.search(xml) or (b"f>" in xml and _UNSAVED_MARK.search(xml)))


def _cells(xml: bytes) -> Iterator[tuple[int, int, ElementTree.Element]]:
    """Each cell of a sheet, after its row and column, which count from 0."""
    row = -1
    for _, line in ElementTree.iterparse(io.BytesIO(xml)):
        if line.tag.endswith("}row"):
            row, column = int(line.get("r", row + 2)) - 1, -1
            for cell in line:
                letters = cell.get("r", "").rstrip("0123456789")
                column = _position(letters) if letters else column + 1
                yield row, column, cell
            line.clear()


def _position(letters: str) -> int:
    return sum(26**at * (ord(each) - ord("A") + 1) for at, each in enumerate(letters[::-1])) - 1


def _columns_before(xml: bytes, cells: pl.DataFrame) -> int:
    """How many empty columns fastexcel left off on the left, as the first cell with text shows."""
    for row, column, cell in _cells(xml):
        has_value = cell.get("t") != "e" and any(each.text for each in cell.iterfind("{*}v"))
        if row < len(cells) and (has_value or cell.findtext(".//{*}t")):
            filled = (at for at, text in enumerate(cells.row(row)) if text is not None)
            return max(column - next(filled, column), 0)
    return 0


def _faults(xml: bytes) -> Iterator[tuple[int, int, str]]:
    for row, column, cell in _cells(xml):
        if cell.get("t") == "e":
            yield row, column, cell.findtext("{*}v") or "#VALUE!"
        elif cell.get("t") != "str" and cell.find("{*}f") is not None and not cell.findtext("{*}v"):
            yield row, column, UNSAVED_FORMULA


def read_parquet(
    file: bytes | BinaryIO, name: str, start: int = 0, rows: int | None = None
) -> pl.DataFrame:
    """All its rows as text, or so many `rows` from a `start`."""
    try:
        frame = pl.scan_parquet(file).slice(start, rows).collect()
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError) as error:
        raise unreadable(name, error, "Save it again.") from None
    frame = frame.with_columns(pl.selectors.float().fill_nan(None))
    return pl.DataFrame([_as_text(column) for column in frame])


def _as_text(column: pl.Series) -> pl.Series:
    """A column that cannot be text gives the name of its type, which is an error only if read."""
    if not column.dtype.is_nested() and column.dtype != pl.Duration:
        try:
            return column.cast(pl.String)
        except pl.exceptions.PolarsError:
            pass
    kind = f"({column.dtype.base_type().__name__})"
    return column.is_null().replace_strict({False: kind, True: None}, return_dtype=pl.String)


def unreadable(name: str, error: BaseException, cure: str) -> InputError:
    reason = str(error).strip().partition("\n")[0][:200]
    return refuse(f"{name}: cannot be read: {reason}", cure)
