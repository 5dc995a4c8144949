"""The page's buttons, fields and boxes, in one style."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from nicegui import events, ui

from pensionrules.phrases import capitalized
from pensionrules.problems import InputError

_FIELD = "dense outlined stack-label hide-bottom-space"


def box(classes: str, tag: str = "div", **attributes: str) -> ui.element:
    """A plain element. In an attribute's name, an underscore stands for a hyphen."""
    element = ui.element(tag).classes(classes)
    element.props.update({name.replace("_", "-"): each for name, each in attributes.items()})
    return element


def heading(text: str) -> None:
    ui.label(text).classes("pane-title").props("role=heading aria-level=2")


def button(text: str, on_click: Callable[[], Any] | None = None, main: bool = False) -> ui.button:
    made = ui.button(text, on_click=on_click, color="primary" if main else None)
    return made.props("unelevated no-caps dense :ripple=false").classes("main" if main else "plain")


def field(label: str, value: str = "", hint: str = "") -> ui.input:
    made = ui.input(label, value=value, placeholder=hint or None)
    return made.props(f"{_FIELD} autocomplete=off spellcheck=false")


class _Choice(ui.select):
    """A list that may be renewed while it is open.

    The browser sends a choice by its position, which by then may be that of another.
    """

    def _event_args_to_value(self, e: events.GenericEventArguments) -> Any:
        for option in (e.args or []) if self.multiple else [e.args]:
            positions = [at for at, label in enumerate(self._labels) if label == option["label"]]
            if not positions:
                return self.value
            if option["value"] not in positions:
                option["value"] = positions[0]
        return super()._event_args_to_value(e)


def choice(
    label: str, options: Sequence[Any] | dict[Any, str], value: Any, multiple: bool = False
) -> ui.select:
    listed = options if isinstance(options, dict) else list(options)
    made = _Choice(listed, label=label, value=value, multiple=multiple)
    return made.props(f"{_FIELD} options-dense transition-duration=0")


def dialog() -> ui.dialog:
    return ui.dialog().props("transition-duration=0")


def in_a_line(error: InputError) -> str:
    problem = error.problems[0]
    return f"{sentence(problem.message)} {problem.cure}"


def sentence(message: str) -> str:
    """A mistake's message with a full stop, and a capital unless it begins with a name."""
    begins_with_name = not message.partition(" ")[0].isalpha()
    return f"{message if begins_with_name else capitalized(message)}."
