"""Turns the pint quantities among settings into text, so that nothing after this meets one."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from pipebasis.basis.model import Basis
from pipebasis.calc.from_pint import is_quantity, written
from pipebasis.calc.parsing import QuantityError
from pipebasis.reading.fields import Quantity
from pipebasis.reading.limits import DEEPEST_NESTING
from pipebasis.reading.overlays import SETTING
from pipebasis.reading.problems import BasisError, Problem
from pipebasis.reading.specs import Model, Spec, describe

Path = tuple[str | int, ...]


def without_quantities(settings: Mapping[str, Any], read: Callable[[Mapping[str, Any]], Basis]) -> Mapping[str, Any]:
    """Raises `BasisError`. `read` gives the basis with some settings, sound or not.

    The units that a key takes can rest on other settings, such as a check's method. So the basis is read once with
    each quantity in its own unit, to learn them.
    """
    if not _holds_a_quantity(settings):
        return settings
    draft = _Writer(None, []).settings(settings)
    writer = _Writer(read(draft), [])
    plain = writer.settings(settings)
    if writer.problems:
        raise BasisError(writer.problems)
    return plain


def _holds_a_quantity(value: Any, depth: int = 0) -> bool:
    if not isinstance(value, Mapping | list | tuple):
        return is_quantity(value)
    items = value.values() if isinstance(value, Mapping) else value
    return depth <= DEEPEST_NESTING and any(_holds_a_quantity(item, depth + 1) for item in items)


@dataclass(frozen=True)
class _Writer:
    basis: Basis | None
    problems: list[Problem]

    def settings(self, settings: Mapping[str, Any]) -> dict[str, Any]:
        return {key: self._plain(value, tuple(map(str.strip, key.split(".")))) for key, value in settings.items()}

    def _plain(self, value: Any, path: Path) -> Any:
        if not _holds_a_quantity(value, len(path)):
            return value
        if isinstance(value, Mapping):
            return {name: self._plain(item, (*path, name)) for name, item in value.items()}
        if isinstance(value, list | tuple):
            return [self._plain(item, (*path, n)) for n, item in enumerate(value)]
        spec = _spec_at(self.basis, path)
        try:
            return written(value, spec.kinds if isinstance(spec, Quantity) else ())
        except QuantityError as error:
            key = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path if part != "value")
            found = describe(" ".join(format(value, "~P").split()))
            self.problems.append(Problem(SETTING, None, key[1:], f"found {found}: {error}."))
            return ""


def _spec_at(basis: Basis | None, path: Path) -> Spec | None:
    """The innermost on the path: a quantity's `value` and its estimates are read as it is."""
    if path[0] == "checks" and path[2:3] == ("rests_on",):  # what follows is a key of the basis
        path = tuple(".".join(map(str, path[3:])).split("."))
    part: Any = basis
    spec: Spec | None = None
    for name in path:
        if isinstance(part, Model) and isinstance(name, str) and name in part.specs():
            attribute, spec = part.specs()[name]
            part = getattr(part, attribute, None)
        elif isinstance(part, dict):
            part, spec = part.get(name), getattr(spec, "item", None)
        elif isinstance(part, tuple) and isinstance(name, int) and name < len(part):
            part, spec = part[name], getattr(spec, "item", None)
    return spec
