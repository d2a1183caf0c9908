"""The templates, built in or a house's, ready to render."""

from concurrent.futures import Future
from functools import lru_cache
from typing import Any

from jinja2 import ChoiceLoader, Environment, FileSystemLoader, FunctionLoader, MemcachedBytecodeCache, StrictUndefined
from jinja2.sandbox import ImmutableSandboxedEnvironment

from pipebasis.resources import TEMPLATES
from pipebasis.work.crew import at_work

HOUSE = "house template "

_SETTINGS: dict[str, Any] = {
    "autoescape": True,
    "undefined": StrictUndefined,
    "trim_blocks": True,
    "lstrip_blocks": True,
}


class _Compiled(dict[str, bytes]):
    """As much of memcached as Jinja asks for."""

    def set(self, key: str, value: bytes, timeout: int | None = None) -> None:
        self[key] = value


_compiled = _Compiled()


@lru_cache(maxsize=8)
def environment(overrides: tuple[tuple[str, str], ...] = ()) -> Environment:
    """The built-in templates alone need no sandbox, which doubles the time to render."""
    if not overrides:
        cache = MemcachedBytecodeCache(_compiled)  # type: ignore[arg-type]
        return Environment(loader=FileSystemLoader(TEMPLATES), bytecode_cache=cache, **_SETTINGS)
    sources = {name: (text, HOUSE + name, None) for name, text in overrides}
    loader = ChoiceLoader([FunctionLoader(sources.get), FileSystemLoader(TEMPLATES)])
    return ImmutableSandboxedEnvironment(loader=loader, **_SETTINGS)


def compile_ahead() -> None:
    """A worker does it while the basis is read. What is not ready in time is compiled here, as it is needed."""

    def keep(job: Future[dict[str, bytes]]) -> None:
        if not (job.cancelled() or job.exception()):
            _compiled.update(job.result())

    at_work().submit(_compile_all).add_done_callback(keep)


def _compile_all() -> dict[str, bytes]:
    for name in environment().list_templates(["html", "css"]):
        environment().get_template(name)
    return dict(_compiled)
