"""Runs pipebasis from this clone, on a machine with only Python. The first run installs what it needs into .venv.

    python run.py build bases/n05a/rev-b.toml    any pipebasis command; --help lists them
    python run.py test [PYTEST ARGUMENTS]        the tests
    python run.py lint                           ruff, mypy and the import contracts

It uses the standard library alone, and syntax that Python 3.6 can read, so as to tell an old Python what is wrong.
"""

import contextlib
import importlib.util
import json
import os
import signal
import subprocess
import sys
import sysconfig
import time
import venv
from collections.abc import Iterator
from pathlib import Path

OLDEST_PYTHON = (3, 11)
SET_UP_FAILED = 10  # no status of pipebasis or pytest
WINDOWS = os.name == "nt"

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if WINDOWS else "bin")
PYTHON = SCRIPTS / ("python.exe" if WINDOWS else "python")
RECORD = VENV / "set-up.json"  # where the environment was made, and what it holds
LOCK = ROOT / ".venv.lock"

LINTERS = (["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"], ["lint-imports"])


class SetUpError(Exception):
    pass


def main(arguments: "list[str]") -> int:
    command = arguments[0] if arguments else None
    try:
        set_up(tools=command in ("test", "lint"))
    except (SetUpError, OSError) as error:
        say(f"The set-up failed: {error}")
        return SET_UP_FAILED
    except KeyboardInterrupt:
        say("The set-up was stopped. The same command starts it again.")
        return 128 + signal.SIGINT
    if command == "lint":
        failed = [subprocess.call([str(SCRIPTS / name), *rest], cwd=ROOT) != 0 for name, *rest in LINTERS]
        return int(any(failed))
    if command == "test":
        os.chdir(ROOT)
        return hand_over("pytest", arguments[1:])
    if command in (None, "--help"):
        print(__doc__.rsplit("\n\n", 1)[0], flush=True)
    return hand_over("pipebasis", arguments or ["--help"])


def hand_over(module: str, arguments: "list[str]") -> int:
    command = [str(PYTHON), "-P", "-m", module, *arguments]  # -P: a user's own numbers.py is not imported
    if not WINDOWS:
        os.execv(PYTHON, command)
    # There, exec would return to the prompt at once. Ctrl-C reaches the child too, which answers it.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)  # standard output is the command's, and may be JSON


def set_up(tools: bool) -> None:
    if sys.version_info < OLDEST_PYTHON:
        raise SetUpError(
            "pipebasis needs Python {}.{} or later, and this is {}.{}.\n".format(*OLDEST_PYTHON, *sys.version_info[:2])
            + "Get one from https://www.python.org/downloads/ and run the same command with it."
        )
    if is_ready(tools):
        return
    with one_at_a_time():
        if is_ready(tools):
            return
        if not is_worth_keeping():
            make_environment()
        if not succeeds("-m", "pip", "--version"):
            add_pip()
        install(tools)


def requirements() -> "list[object]":
    """The parts of pyproject.toml that decide what is installed."""
    import tomllib

    try:
        settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    except tomllib.TOMLDecodeError as error:
        raise SetUpError(f"pyproject.toml is not valid: {error}") from error
    return [settings["build-system"], settings["project"]]


def recorded() -> "dict[str, object]":
    try:
        return json.loads(RECORD.read_text(encoding="utf-8"))
    except (OSError, ValueError):
        return {}


def record(**facts: object) -> None:
    RECORD.write_text(json.dumps({"folder": str(VENV), **facts}), encoding="utf-8")


def succeeds(*arguments: str) -> bool:
    """With the environment's Python, which may have been removed or upgraded since it was made."""
    try:
        return subprocess.run([str(PYTHON), "-I", *arguments], capture_output=True).returncode == 0
    except OSError:
        return False


def is_ready(tools: bool) -> bool:
    facts = recorded()
    return (
        facts.get("folder") == str(VENV)
        and facts.get("requirements") == requirements()
        and (facts.get("tools") is True or not tools)
        and succeeds("-c", "import importlib.util as u; assert u.find_spec('pipebasis').origin")
    )


def is_worth_keeping() -> bool:
    """One that was made by hand has no record, and is kept if it works."""
    facts = recorded()
    if RECORD.exists() and (facts.get("folder") != str(VENV) or "requirements" not in facts):
        return False  # moved, or never finished
    return succeeds("-c", f"import sys; assert sys.version_info >= {OLDEST_PYTHON} and sys.prefix != sys.base_prefix")


def make_environment() -> None:
    held = {path.name.lower() for path in VENV.iterdir()} if VENV.is_dir() else set()
    bare = {"bin", "scripts", "include", "lib", "lib64", ".gitignore"}
    if VENV.resolve() != VENV or not (held & {"pyvenv.cfg", RECORD.name} or held <= bare):
        raise SetUpError(f"{VENV} is a link, or is not a Python environment. Move it away, and try again.")
    if WINDOWS and Path(sys.prefix).resolve() == VENV:
        raise SetUpError(f"{VENV} must be made anew, and this Python runs from it. Run deactivate, and try again.")
    say(f"Making {VENV}")
    try:
        venv.create(VENV, clear=True, symlinks=not WINDOWS)
    except OSError as error:
        raise SetUpError(f"{error}\nClose any program that uses {VENV}, and check that you may write there.") from error
    record()


def add_pip() -> None:
    # Debian and Ubuntu leave ensurepip out, but their own pip may be there.
    if importlib.util.find_spec("ensurepip"):
        command = [str(PYTHON), "-I", "-m", "ensurepip", "--default-pip"]
    else:
        command = [sys.executable, "-m", "pip", "--python", str(PYTHON), "install", "--no-user", "pip"]
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", cwd=VENV)
    if done.returncode:
        raise SetUpError(
            f"this Python could not put pip into {VENV}.\n{done.stderr.strip()}\n"
            "On Debian or Ubuntu, run this and try again: sudo apt install python{}.{}-venv".format(*sys.version_info)
        )


def install(tools: bool) -> None:
    say(f"Installing {'the tools for testing' if tools else 'pipebasis'} into {VENV}. It takes a few minutes, once.")
    options = ["--no-user", "--prefer-binary", "--disable-pip-version-check", "--no-warn-script-location"]
    command = [str(PYTHON), "-I", "-m", "pip", "install", *options, "--editable", ".[dev]" if tools else "."]
    wanted = requirements()
    failed = subprocess.call(command, cwd=ROOT, stdout=sys.stderr)
    # Before 3.13, Python may read this file in a code page, and so misread a path such as C:\Users\Łukasz.
    for pointer in VENV.glob("[Ll]ib/**/site-packages/*pipebasis*.pth"):
        pointer.write_text(os.path.relpath(ROOT / "src", pointer.parent), encoding="ascii")
    if failed:
        raise SetUpError(f"pip could not install what pipebasis needs; its own words are above.\n{likely_cause()}")
    record(requirements=wanted, tools=tools)


def likely_cause() -> str:
    if sysconfig.get_platform() in ("win-arm64", "win32"):
        return "Some libraries have no build for this Python. Install the one for 64-bit Intel (x64), and use that."
    return (
        "The set-up needs the network, to reach PyPI. Behind a proxy, set HTTPS_PROXY; for your firm's own index, set\n"
        "PIP_INDEX_URL. Then run the same command. docs/install.md says how to install with no network."
    )


@contextlib.contextmanager
def one_at_a_time() -> "Iterator[None]":
    """Or a second terminal would take the first one's unfinished environment for a broken one, and clear it."""
    with LOCK.open("a") as file:
        if is_locked_by_another(file.fileno()):
            say("Waiting for another set-up of this clone to finish")
            while is_locked_by_another(file.fileno()):
                time.sleep(0.5)
        yield


def is_locked_by_another(descriptor: int) -> bool:
    """If it is not, this process holds the lock until the file is closed."""
    try:
        if WINDOWS:
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        return isinstance(error, (BlockingIOError, PermissionError))  # any other: this drive has no locks
    return False


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
