"""Reads the layers that other layers build on, and name under "uses"."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from pensionrules.language.document import Text
from pensionrules.language.files import Library
from pensionrules.language.layer import Layer
from pensionrules.language.reader import read_layer
from pensionrules.law.plans import Plan
from pensionrules.problems import Problems, nearest, refuse


def plan_layers(plan: Plan, problems: Problems) -> tuple[Layer, ...]:
    """Those that a plan lists, each after those that it uses. No file comes twice."""
    layers: list[Layer] = []
    for path in plan.layers:
        if not _is_among(path, layers):
            layer = read_layer(path, plan.library, problems)
            layers += [*layers_used(layer, layers, plan.library, problems), layer]
    return tuple(layers)


def layers_used(
    layer: Layer, present: Sequence[Layer], library: Library, problems: Problems
) -> list[Layer]:
    """What must go beneath a layer and is not yet `present`, from the bottom."""
    found: list[Layer] = []
    for name in layer.uses:
        known = [*present, layer, *found]
        if _is_among(path := _path_of(name, library), known):
            continue
        used = read_layer(path, library, problems)
        if used.kind != "provisions":
            cure = 'Name a file that says "kind: provisions". List a statute in plan.yaml.'
            raise refuse(f'"{name.value}" does not hold provisions', cure, name.place)
        found += [*layers_used(used, known, library, problems), used]
    return found


def _path_of(name: Text, library: Library) -> Path:
    is_outside = Path(name.value).is_absolute() or ".." in Path(name.value).parts
    if not is_outside and (path := library.find(f"rules/{name.value}")):
        return path
    standard = [f"standard/{each.name}" for each in library.glob("rules/standard/*.yaml")]
    twin = nearest(name.value, standard)
    cure = "Give its path within the rules folder, such as standard/measures.yaml."
    raise refuse(
        f'there is no file "{name.value}" under rules/',
        f'Did you mean "{twin}"?' if twin else cure,
        name.place,
    )


def _is_among(path: Path, layers: Sequence[Layer]) -> bool:
    paths = (layer.place.source.path for layer in layers)
    return any(each and each.name == path.name and each.samefile(path) for each in paths)
