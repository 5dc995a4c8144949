"""The workbench's one way of writing a file."""

import os
from pathlib import Path

import pytest

from pensionrules.problems import InputError
from pensionrules.workbench.bills import Bill, bill_names


def folder():
    return {path.name: path.read_bytes() for path in Path().iterdir() if path.is_file()}


def test_only_bills_in_the_folder_can_be_opened(write):
    for name in ("bill.yaml", "plan.yaml", ".hidden.yaml", "inner/bill.yaml", "notes.txt"):
        write(name, "format: 1")
    write("broken.yaml", "format: [")
    write("compose.yaml", "services: {}")
    Path("link.yaml").symlink_to("inner/bill.yaml")
    assert sorted(bill_names()) == ["bill.yaml", "broken.yaml"]
    for name in ("inner/bill.yaml", "link.yaml", "notes.txt", str(Path("bill.yaml").resolve())):
        with pytest.raises(InputError, match="no bill"):
            Bill.open(name)


@pytest.mark.parametrize("name", ["../out", "inner/bill", ".profile", "run.sh", "", "plan", "mine"])
def test_a_new_bill_needs_a_plain_name_that_is_free(write, name):
    write("mine.yaml", "format: 1")
    with pytest.raises(InputError, match=r"cannot be the name|already exists"):
        Bill.create(name, "text")
    assert folder() == {"mine.yaml": b"format: 1\n"}


def test_a_file_that_has_changed_is_left_alone(write):
    bill = Bill.open(write("bill.yaml", "title: one"))
    write("bill.yaml", "title: two")
    write("bill-draft.yaml", "title: old")
    bill.save("title: mine")
    bill.save("title: mine again")
    assert folder() == {
        "bill.yaml": b"title: two\n",
        "bill-draft.yaml": b"title: old\n",
        "bill-draft-2.yaml": b"title: mine again",
    }


def test_a_file_that_takes_the_name_of_an_unwritten_bill_is_left_alone(write):
    bill = Bill("bill.yaml", "title: blank")
    write("bill.yaml", "title: theirs")
    bill.save("title: mine")
    assert folder() == {"bill.yaml": b"title: theirs\n", "bill-draft.yaml": b"title: mine"}


def test_a_deleted_bill_keeps_its_text_and_is_followed_when_it_returns(write):
    bill = Bill.open(write("bill.yaml", "title: one"))
    Path("bill.yaml").unlink()
    assert (bill.reload(), bill.text, bill.is_written) == (True, "title: one\n", False)
    write("bill.yaml", "title: two")
    assert (bill.reload(), bill.text, bill.is_written) == (True, "title: two\n", True)


def test_a_failed_write_leaves_the_old_file_whole(write, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    bill = Bill.open(write("bill.yaml", "title: one"))
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space"):
        bill.save("title: two")
    assert (folder(), bill.text) == ({"bill.yaml": b"title: one\n"}, "title: two")


def test_a_file_from_windows_keeps_its_line_ends_and_permissions(write):
    path = Path("bill.yaml")
    path.write_bytes("format: 1\r\ntitle: Café\r\n".encode("utf-8-sig"))
    path.chmod(0o600)
    bill = Bill.open("bill.yaml")
    bill.save(bill.text + "# more\n")
    assert path.read_bytes() == "format: 1\r\ntitle: Café\r\n# more\r\n".encode()
    assert path.stat().st_mode & 0o777 == 0o600


def test_a_file_whose_encoding_is_a_guess_is_left_alone(write):
    Path("bill.yaml").write_bytes(b"title: Caf\xe9\n")
    bill = Bill.open("bill.yaml")
    bill.save(bill.text)
    assert folder() == {
        "bill.yaml": b"title: Caf\xe9\n",
        "bill-draft.yaml": "title: Café\n".encode(),
    }
