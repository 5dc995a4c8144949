"""A worker's life: take a task, send its results, and drop it if the page has moved on."""

from __future__ import annotations

import gc
import traceback
from contextlib import suppress
from multiprocessing.connection import Connection

from pensionrules import progress
from pensionrules.language.watching import WatchedFiles
from pensionrules.problems import InputError, Problem, printable
from pensionrules.workbench.kept import watching
from pensionrules.workbench.messages import Finished, Inputs, Mistake, Progress, Task
from pensionrules.workbench.work.desk import Desk


class _Dropped(BaseException):
    """The page no longer wants the task."""


def do_tasks(connection: Connection) -> None:
    """Runs until the server has gone. A message of None asks that the task in hand be dropped."""
    gc.set_threshold(50_000)  # as the command does: most objects are syntax trees, which last
    desk = Desk()

    def on_progress(doing: str, done: int, total: int) -> None:
        # This is called between blocks of members, where nothing is left half done. The call
        # that ends a run of them may come while an exception is already on its way.
        if (done < total or not total) and connection.poll():
            raise _Dropped
        if done < total:
            connection.send(Progress(doing, done, total))

    progress.listener.set(on_progress)
    with suppress(EOFError, OSError):
        while True:
            if task := connection.recv():
                connection.send(_do(task, desk, connection))


def _do(task: Task, desk: Desk, connection: Connection) -> Finished:
    files = WatchedFiles()
    try:
        with watching(files):
            for result in desk.results(task):
                connection.send(result)
                if connection.poll():
                    break
    except _Dropped:
        pass
    except InputError as error:
        return Finished(tuple(map(_mistake, error.problems)))
    except RecursionError:
        cure = "Merge some amendments, or simplify the longest formulas."
        return Finished((Mistake("the rules nest too deeply to work out", cure),))
    except ConnectionError:
        raise
    except Exception as error:
        traceback.print_exc()
        desk.forget()
        cure = "This is a fault in pensionrules. The terminal has the details, for a bug report."
        return Finished((Mistake(f"{type(error).__name__}: {error}", cure),))
    finally:
        connection.send(Inputs([files, desk.files]))
    return Finished()


def _mistake(problem: Problem) -> Mistake:
    message, cure, place = printable(problem.message), printable(problem.cure), problem.place
    if problem.other:
        cure = f"The other is at {problem.other}. {cure}"
    if not place:
        return Mistake(message, cure)
    length = place.end - place.start
    return Mistake(message, cure, place.source.name, place.line, place.column, length)
