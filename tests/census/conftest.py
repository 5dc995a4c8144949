import textwrap

import pytest

import pensionrules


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
