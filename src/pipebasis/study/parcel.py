"""The basis that a study varies, in whichever process."""

import uuid
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any, TypeVar

from pipebasis.basis.editing import with_settings
from pipebasis.basis.impossible import flaws
from pipebasis.basis.model import Basis
from pipebasis.engine.loading import load_from
from pipebasis.reading.files import InMemory
from pipebasis.reading.problems import BasisError
from pipebasis.situations.shared_seas import SharedSeas, offered

T = TypeVar("T")
_Opened = tuple[Basis, SharedSeas]

_last_opened: dict[uuid.UUID, _Opened] = {}


class Parcel:
    """It travels as the files that were read, which each process loads once."""

    def __init__(self, basis: Basis) -> None:
        files = basis.record.files
        self._opened: _Opened | None = basis, SharedSeas(basis)
        self._label, self._input_hash = uuid.uuid4(), basis.input_hash
        self._source = InMemory(dict(files.contents), rest=files.store), basis.file, basis.settings

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_opened": None}

    @property
    def basis(self) -> Basis:
        return self._open()[0]

    def varied(self, settings: Mapping[str, str], work: Callable[[Basis], T]) -> T:
        """`work` on the basis with these settings. Raises `BasisError`."""
        basis, seas = self._open()
        changed = with_settings(basis, settings)
        # A flaw withdraws the results of the checks that read it, so each must be seen to read for itself.
        if seas.sound and not flaws(changed):
            with suppress(BasisError), offered(seas, varied_seas := SharedSeas(changed)):
                found = work(changed)
                if seas.sound and varied_seas.sound:
                    return found
        return work(changed)

    def _open(self) -> _Opened:
        if opened := self._opened or _last_opened.get(self._label):
            return opened
        basis = load_from(*self._source)
        if basis.input_hash != self._input_hash:
            raise RuntimeError("this basis is not the one that its files give, so no other process can work it")
        _last_opened.clear()
        opened = _last_opened[self._label] = basis, SharedSeas(basis)
        return opened
