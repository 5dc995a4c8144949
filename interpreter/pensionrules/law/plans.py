"""Plans and their valuations: the files under plans/ that say what gets valued."""

from __future__ import annotations

import datetime
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from pensionrules.language.document import Fields, Text
from pensionrules.language.files import Library, is_file, read_source
from pensionrules.language.layer import Layer
from pensionrules.language.reader import LayerReader
from pensionrules.language.schema import read_document
from pensionrules.problems import Problems, choose_from, refuse

SHELVES = ("statutes", "assumptions", "proposals", "scenarios")
_MONTHS = "january february march april may june july august september october november december"


@dataclass(frozen=True)
class ValuationFile:
    """What a valuation.yaml says: the dates, assumptions, census and facts of one valuation."""

    name: str
    title: str
    date: datetime.date
    law: datetime.date
    assumptions: Text
    census: Path
    published: Path | None
    facts: Layer
    replaced_census: Path | None = None  # its own, where `census` is given in place of that

    @property
    def own_census(self) -> bool:
        return self.replaced_census is None


@dataclass(frozen=True)
class Plan:
    """What a plan.yaml says, with the plan's valuations and the library that holds its files.

    A command that names no plan passes over one that is not a `default`.
    """

    name: str
    title: str
    first_fiscal_month: int
    layers: tuple[Path, ...]
    library: Library
    valuations: dict[str, Path]
    default: bool = True
    namesake: bool = False  # of a bundled plan, whose valuations and shelves are then not its own

    def with_own_names(self, names: frozenset[str]) -> Plan:
        """The same plan, whose user's files are from now on read with some rules renamed."""
        library = replace(self.library, own_names=self.library.own_names | names)
        return replace(self, library=library)

    def shelf(self, shelf: str) -> list[Path]:
        return _files_of(f"rules/{self.name}/{shelf}/*.yaml", self.library, self.namesake)

    def shelf_to_check(self, shelf: str) -> list[Path]:
        """The files of a shelf that must work with this plan's rules.

        Bundled ones were written for the bundled rules. So they are left out where the user has
        a copy of all the plan's rules, which may be that of an earlier release.
        """
        only_own = not _has_bundled_rules(self.name, self.layers, self.library)
        return _files_of(f"rules/{self.name}/{shelf}/*.yaml", self.library, only_own)

    def find_layer(self, name: Text, shelves: tuple[str, ...] = SHELVES) -> Path:
        """A path to a file, or else the name of one on the plan's shelves."""
        source = name.place.source
        if source.path and name.value.endswith((".yaml", ".yml")):
            return self.library.beside(source, name.value, name.place)
        if not source.path:  # it was typed as an argument
            for path in (Path(name.value), Path(f"{name.value}.yaml")):
                if is_file(path):
                    return path
        known = {path.stem: path for shelf in shelves for path in self.shelf(shelf)}
        if name.value in known:
            return known[name.value]
        if name.value.endswith((".yaml", ".yml")):
            raise refuse(f'there is no file "{name.value}"', "Check its name and folder.")
        raise refuse(
            f'"{name.value}" is neither a file nor among the {", ".join(shelves)} of {self.name}',
            choose_from(name.value, known),
            name.place,
        )

    def latest_valuation(self) -> ValuationFile | None:
        return self._latest_valuation

    @cached_property
    def _latest_valuation(self) -> ValuationFile | None:
        return max(map(self.valuation, self.valuations), key=lambda file: file.date, default=None)

    def valuation(self, year: str) -> ValuationFile:
        problems = Problems()
        document = read_document(self.library.source(self.valuations[year]), "valuation", problems)
        reader = LayerReader(document, self.library, problems)
        date, law = reader.date(document, "date"), reader.date(document, "law")
        census, published = (
            reader.attempt(reader.file, document.text(key)) for key in ("census", "published")
        )
        assumptions, facts = document.text("assumptions"), reader.changes(document.fields("facts"))
        problems.raise_any()
        assert date
        assert census
        assert assumptions
        name, title = f"{self.name}/{year}", document.string("title")
        layer = Layer(
            name,
            "facts",
            title,
            document.place,
            amendments=facts,
            tables=tuple(reader.tables),
            notices=tuple(reader.notices),
        )
        return ValuationFile(name, title, date, law or date, assumptions, census, published, layer)


def only_plan(example: str) -> Plan:
    """The plan to use when none is named. `example` shows how to name one, with {} for its name."""
    plans = default_plans()
    if len(plans) > 1:
        names = ", ".join(plan.name for plan in all_plans(Library.around()))
        raise refuse(
            f"there are several plans: {names}", f"Name one: {example.format(plans[0].name)}"
        )
    return plans[0]


def default_plans() -> list[Plan]:
    """The plans that a command can mean without naming them."""
    plans = all_plans(Library.around())
    return [plan for plan in plans if plan.default] or plans


def all_plans(library: Library) -> list[Plan]:
    return [_read_plan(path.parent, library) for path in library.glob("plans/*/plan.yaml")]


def find_plan(name: str) -> tuple[Plan, str | None]:
    """The plan that a name or path points to, and which of its valuations, if any."""
    library = Library.around()
    if "@" in name and not Path(name).exists():
        from pensionrules.law.revisions import library_at  # slow to import

        name, _, revision = name.partition("@")
        return _find_named(name, library_at(revision))
    path = Path(name)
    if path.name in ("plan.yaml", "valuation.yaml") and is_file(path):
        path = path.parent
    if is_file(path / "plan.yaml") or is_file(path / "valuation.yaml"):
        folder = path.resolve()
        year = None if is_file(folder / "plan.yaml") else folder.name
        folder = folder.parent if year else folder
        root = folder.parent.parent if folder.parent.name == "plans" else folder
        return _read_plan(folder, Library.around(root)), year
    return _find_named(name, library)


def _find_named(name: str, library: Library) -> tuple[Plan, str | None]:
    known: dict[str, tuple[Path, str | None]] = {}
    for file in library.glob("plans/*/plan.yaml"):
        folder = file.parent
        known[folder.name] = folder, None
        for valuation in library.glob(f"plans/{folder.name}/*/valuation.yaml"):
            known[f"{folder.name}/{valuation.parent.name}"] = folder, valuation.parent.name
    if name not in known:
        cure = _option_for(name, library) + choose_from(name, known)
        raise refuse(f'there is no plan or valuation named "{name}"', cure)
    folder, year = known[name]
    plan = _read_plan(folder, library)
    if year and year not in plan.valuations:
        cure = choose_from(name, [f"{plan.name}/{each}" for each in plan.valuations])
        raise refuse(f'your own plan {plan.name} has no valuation "{year}"', cure)
    return plan, year


def _option_for(name: str, library: Library) -> str:
    """Where a bill or a member file belongs, if one was given in place of a plan."""
    path = Path(name)
    shelved = {file.stem for shelf in SHELVES for file in library.glob(f"rules/*/{shelf}/*.yaml")}
    first = "Name the plan or valuation first, and then add"
    if is_file(path) and path.suffix not in (".yaml", ".yml"):
        return f"{first} a member file with --census {name}.\n"
    if is_file(path):
        return f"{first} a bill with --with {name}, or a census file with --census {name}.\n"
    return f"{first} --with {name}.\n" if name in shelved else ""


def _files_of(pattern: str, library: Library, only_own: bool) -> list[Path]:
    return (Library(library.roots[:-1]) if only_own else library).glob(pattern)


def _is_default(document: Fields) -> bool:
    return document.flag("default") or "default" not in document


def _has_bundled_rules(name: str, layers: Iterable[Path], library: Library) -> bool:
    return any(each.is_relative_to(library.roots[-1] / "rules" / name) for each in layers)


def _is_namesake(name: str, layers: Iterable[Path], library: Library) -> bool:
    """Whether a user's default plan shares nothing but its name with a bundled one that is not.

    It may have been written before that one was bundled, and must then go on working as it did.
    """
    twin = library.roots[-1] / "plans" / name / "plan.yaml"
    if not is_file(twin) or _has_bundled_rules(name, layers, library):
        return False
    return not _is_default(read_document(read_source(twin), "plan", Problems()))


def _read_plan(folder: Path, library: Library) -> Plan:
    problems = Problems()
    own = folder / "plan.yaml"
    path = own if is_file(own) else library.find(f"plans/{folder.name}/plan.yaml") or own
    document = read_document(read_source(path), "plan", problems)
    layers: dict[Path, Text] = {}
    for entry in document.texts("layers"):
        outside = Path(entry.value).is_absolute() or ".." in Path(entry.value).parts
        found = None if outside else library.find(f"rules/{entry.value}")
        if not found:
            problems.add(
                f'there is no file "{entry.value}" under rules/',
                entry.place,
                "Give its path within the rules folder, such as my-plan/provisions/pay.yaml.",
            )
        elif twin := next((other for other in layers if other.stem == found.stem), None):
            problems.add(
                f'two layers are named "{found.stem}"',
                entry.place,
                "List each file once, and give each a name of its own.",
                other=layers[twin].place,
            )
        else:
            layers[found] = entry
    problems.raise_any()
    default = _is_default(document)
    namesake = default and _is_namesake(folder.name, layers, library)
    valuations = [
        *_files_of(f"plans/{folder.name}/*/valuation.yaml", library, namesake),
        *folder.glob("*/valuation.yaml"),
    ]
    return Plan(
        folder.name,
        document.string("title"),
        _MONTHS.split().index(document.string("fiscal_year_starts")) + 1,
        tuple(layers),
        library,
        dict(sorted({path.parent.name: path for path in valuations}.items())),
        default,
        namesake,
    )
