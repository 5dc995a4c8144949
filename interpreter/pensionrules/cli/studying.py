"""The work of experience, and of census --next-year."""

from __future__ import annotations

import shlex
import shutil
from collections.abc import Sequence
from pathlib import Path

from pensionrules.api import studying
from pensionrules.api.versions import load, program_of
from pensionrules.cli.files import write_file
from pensionrules.cli.output import DOCUMENTS, Output
from pensionrules.documents.contents.experience import experience_report
from pensionrules.language.document import Text
from pensionrules.language.parser import parse_number
from pensionrules.problems import refuse


def experience(
    first: str,
    second: str,
    output: Output,
    census: Sequence[str],
    exits: str | None,
    method: str | None,
    **cash: str | None,
) -> None:
    output.expect(*DOCUMENTS)
    if len(census) > 2:
        raise refuse("--census is given too often", "Give it for FIRST, and again for SECOND.")
    amounts = {
        name: float(parse_number(Text.typed(f"--{name}", text)).value)
        for name, text in cash.items()
        if text is not None
    }
    before, after = (
        load(name, census=file, method=method)
        for name, file in zip((first, second), (*census, None, None), strict=False)
    )
    result = studying.experience(before, after, exits=exits, **amounts)
    output.emit(result.to_dict, lambda: experience_report(result))


def next_year(
    name: str,
    census: str | None,
    layers: Sequence[str],
    settings: Sequence[str],
    seed: int,
    folder: Path,
) -> None:
    from pensionrules.api.next_year import EXITS, next_year_files  # Polars is slow to import
    from pensionrules.documents.formats.member_tables import as_bytes

    filed = load(name, census=census)
    files = next_year_files(filed, filed.changed(with_=layers, set=settings), folder, seed)
    try:
        folder.mkdir(parents=True)
    except OSError as error:
        raise refuse(f"cannot write {folder}: {error.strerror}", "Choose another place.") from None
    try:
        for file, content in files.items():
            data = content.encode() if isinstance(content, str) else as_bytes(content, ".csv")
            write_file(folder / file, data)
    except BaseException:  # so that no half of a valuation is left
        shutil.rmtree(folder, ignore_errors=True)
        raise
    is_here = folder.resolve().parents[2] == Path.cwd().resolve()
    second = f"{program_of(filed).stack.plan.name}/{folder.name}" if is_here else folder.as_posix()
    given = ["--census", census] if census else []
    print("A made-up year. Nothing in it happened to any real person. Next:")
    print(f"  pension experience {shlex.join([name, second, *given])} \\")
    print(f"    --exits {shlex.quote((folder / EXITS).as_posix())}")
