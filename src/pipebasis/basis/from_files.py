"""From files to a `Basis`."""

from collections.abc import Mapping
from typing import Any

from pipebasis.basis import consistency
from pipebasis.basis.calculations import lay_under_checks
from pipebasis.basis.model import Basis
from pipebasis.basis.other_forms import refuse_other_forms
from pipebasis.reading.files import FileError, Files, Store
from pipebasis.reading.overlays import apply_settings, read_tree
from pipebasis.reading.problems import BasisError, Problem
from pipebasis.reading.specs import Model, Reading
from pipebasis.reading.toml_tree import Group


def read_basis(store: Store, name: str, methods: Mapping[str, type[Model]], settings: Mapping[str, Any]) -> Basis:
    """The basis may hold stand-ins: it is sound only if `basis.record.problems` is empty."""
    reading = Reading(Files(store), methods)
    tree = whole_tree(name, reading)
    apply_settings(tree, settings)
    lay_under_checks(tree, reading)
    refuse_other_forms(tree, reading)
    basis = Basis.read(tree, "", reading, file=name, settings=dict(settings), record=reading)
    for key, message in consistency.faults(basis):
        reading.refuse(key, message)
    return basis


def whole_tree(name: str, reading: Reading) -> Group:
    """With all that the file extends. Raises `BasisError`."""
    try:
        tree = read_tree(reading.files, name, reading.problems)
    except FileError as error:
        raise BasisError([Problem("", None, "", f"{error}.")]) from error
    tree.file = name
    return tree
