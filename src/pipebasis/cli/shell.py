"""What the commands share: the application, common options, progress, and errors as exit statuses."""

import json
import re
import sys
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any, NoReturn

import typer
from typer.core import TyperGroup

from pipebasis.calc.phrases import counted
from pipebasis.cli.streams import is_unicode
from pipebasis.reading.problems import BasisError
from pipebasis.version import __version__
from pipebasis.work.progress import heard_by
from pipebasis.writers.formats import require_formats
from pipebasis.writers.saving import OutputError

NOT_PASSED, BAD_INPUT, NOT_WRITTEN, NOT_REPRODUCED = 1, 2, 3, 4


class _Commands(TyperGroup):
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        """Each command's whole first sentence, wrapped. The default cuts it off at the margin."""
        with formatter.section("Commands"):
            formatter.write_dl(
                [(name, re.split(r"(?<=\.)\s", command.help or "")[0]) for name, command in self.commands.items()]
            )


app = typer.Typer(
    cls=_Commands, add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None
)

BasisPath = Annotated[
    Path, typer.Argument(metavar="BASIS", help="The Basis of Design, a TOML file.", show_default=False)
]
Only = Annotated[list[str] | None, typer.Option("--only", metavar="CHECK", help="Run only this check. Repeatable.")]
Settings = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help='Replace a value, as in "pipe.wall_thickness=22 mm". Repeatable.'),
]

_COLOURS = {"PASS": "green", "FAIL": "red"}


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(f"pipebasis {__version__}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Compiles a subsea pipeline's Basis of Design into a checked calculation report."""


def stop(message: str, status: int = BAD_INPUT) -> NoReturn:
    typer.echo(f"Error: {message}", err=True)
    raise typer.Exit(status)


def settings_of(pairs: Sequence[str] | None) -> dict[str, str]:
    settings = {}
    for pair in pairs or ():
        key, equals, value = pair.partition("=")
        if not (equals and key.strip()):
            stop(f'--set takes KEY=VALUE, as in --set "pipe.wall_thickness=22 mm", but found "{pair}".')
        settings[key.strip()] = value.strip()
    return settings


def formats_of(text: str, known: Collection[str]) -> list[str]:
    names = [name.strip().lower() for name in text.split(",") if name.strip()]
    try:
        require_formats(names, known)
    except ValueError as error:
        stop(f"--format: {error}")
    return names


@contextmanager
def reporting_errors() -> Iterator[None]:
    try:
        yield
    except BasisError as error:
        typer.echo(f"{error}\n", err=True)
        stop(f"{counted(len(error.problems), 'problem')} in the input. Nothing was written.")
    except OutputError as error:
        for path in error.written:
            typer.echo(f"Wrote {path}", err=True)
        stop(str(error), NOT_WRITTEN)


@contextmanager
def progress(first: str) -> Iterator[Callable[[str], None]]:
    """Shows the stage of the work on standard error, if that is a terminal. The work tells of its own steps."""
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    from rich.console import Console
    from rich.text import Text

    with Console(stderr=True).status(first) as status:

        def stage(text: str) -> None:
            status.update(Text(text))  # the name of a check is no markup

        with heard_by(stage):
            yield stage


def show(text: str) -> None:
    """Prints text with its verdicts in colour. A pipe or a file gets no colour."""
    words = r"\b(PASS|FAIL|INCOMPLETE|OUT OF RANGE|NOT EVALUATED|WAIVED)\b"
    typer.echo(re.sub(words, lambda found: typer.style(found[0], fg=_COLOURS.get(found[0], "yellow"), bold=True), text))


def show_written(paths: Sequence[Path], *, aside: bool = False) -> None:
    """`aside` keeps standard output for the JSON."""
    if paths:
        typer.echo("\n" * (not aside) + "\n".join(f"Wrote {path}" for path in paths), err=aside)


def show_json(text: str) -> None:
    """With JSON's own escapes wherever a shell might read it in another code page, as PowerShell does."""
    if is_unicode(sys.stdout) and sys.platform != "win32":
        typer.echo(text.encode(), nl=False)
    else:
        typer.echo(re.sub(r"[^\x00-\x7f]+", lambda letters: json.dumps(letters[0])[1:-1], text), nl=False)
