"""What prose calls the parts of a basis. Names and dotted keys are for files, ids and the trace column."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

_INITIALS = frozenset({"asme", "cp", "dnv", "iso", "kp", "lat", "nen", "scf", "viv"})


def words_of(name: str) -> str:
    return " ".join(word.upper() if word in _INITIALS else word for word in name.split("_")).strip() or name


def title_of(name: str) -> str:
    words = words_of(name)
    return words[0].upper() + words[1:]


@dataclass(frozen=True)
class Titles:
    """Each part's own `title`, or else its name as words. A name that the basis lacks gets the latter too."""

    tables: Mapping[str, Mapping[str, Any]]

    def of(self, table: str, name: str) -> str:
        """Two parts with one title are told apart by their names."""
        parts = self.tables.get(table, {})
        title = _title(name, parts.get(name))
        shared = title != title_of(name) and any(
            other != name and _title(other, part) == title for other, part in parts.items()
        )
        return f"{title} ({words_of(name)})" if shared else title

    def section(self, name: str) -> str:
        return self.of("sections", name)

    def case(self, name: str) -> str:
        return self.of("cases", name)


def _title(name: str, part: Any) -> str:
    own = getattr(part, "title", None)
    return str(own.value) if own and own.value else title_of(name)
