"""A basis on its way to another process."""

import uuid
from typing import Any

from pipebasis.basis.model import Basis
from pipebasis.engine.loading import load_from
from pipebasis.reading.files import InMemory

_last_opened: dict[uuid.UUID, Basis] = {}


class Parcel:
    """It travels as the files that were read, which each process loads once."""

    def __init__(self, basis: Basis) -> None:
        files = basis.record.files
        self._basis: Basis | None = basis
        self._label, self._input_hash = uuid.uuid4(), basis.input_hash
        self._source = InMemory(dict(files.contents), rest=files.store), basis.file, basis.settings

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_basis": None}

    def open(self) -> Basis:
        if basis := self._basis or _last_opened.get(self._label):
            return basis
        basis = load_from(*self._source)
        if basis.input_hash != self._input_hash:
            raise RuntimeError("this basis is not the one that its files give, so no other process can work it")
        _last_opened.clear()
        _last_opened[self._label] = basis
        return basis
