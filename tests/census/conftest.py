import textwrap

import pytest

import pensionrules
from pensionrules.census import csv_sheets, extracts, member_file

SMALL_FILE = 1500


def outcome_of(read, *arguments):
    """The census or the error, and all that a user could see of it."""
    try:
        census = read(*arguments)
    except pensionrules.InputError as error:
        return error, error.in_full()
    return census, (census.fingerprint, census.recorded, census.ids.to_list(), census.notices)


@pytest.fixture(autouse=True)
def same_in_tiny_batches(monkeypatch):
    """Each small member file is read a row at a time too, and must give the same to the bit."""
    read_members = member_file.read_members

    def read_both_ways(files, *others):
        result, at_once = outcome_of(read_members, files, *others)
        if all(
            each.path.is_file() and each.path.stat().st_size < SMALL_FILE for each in files.layouts
        ):
            with monkeypatch.context() as tiny:
                tiny.setattr(csv_sheets, "BATCH_CHARACTERS", 1)
                tiny.setattr(extracts, "PARQUET_BATCH_ROWS", 1)
                assert outcome_of(read_members, files, *others)[1] == at_once
        if isinstance(result, Exception):
            raise result
        return result

    monkeypatch.setattr(member_file, "read_members", read_both_ways)


@pytest.fixture
def described(toy, write):
    """Values the toy plan on extract.csv, with some lines of a census file under "members"."""

    def described(rows, settings="", file="extract.csv"):
        if rows is not None:
            write(file, rows)
        lines = textwrap.indent(textwrap.dedent(settings).strip("\n"), "  ")
        write("extract.yaml", f"format: 1\nmembers:\n  file: {file}\n{lines}")
        return pensionrules.value(pensionrules.load("toy/2020", census="extract.yaml"))

    return described


@pytest.fixture
def refusal(described):
    def refusal(*arguments):
        with pytest.raises(pensionrules.InputError) as raised:
            described(*arguments)
        return str(raised.value)

    return refusal
