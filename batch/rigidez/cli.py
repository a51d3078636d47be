"""The command line. Each command imports what it needs, so that `--help` is quick."""

import io
import math
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from rigidez.runs.console import Console
from rigidez.runs.options import DEFAULT_TIMEOUT, SUFFIXES, Options, Resources, UsageError
from rigidez.text import say
from rigidez.version import __version__

FAILED, WRONG_USAGE, INTERRUPTED = 1, 2, 130


class Language(StrEnum):
    en = "en"
    es = "es"


class Detail(StrEnum):
    summary = "summary"
    standard = "standard"
    full = "full"


def _help(entry: str) -> str:
    """Help is made before the options are parsed, so it looks for `--lang es` itself."""
    spanish = " --lang es " in f" {' '.join(sys.argv[1:])} ".replace("--lang=", "--lang ")
    return say("es" if spanish else "en", f"runs.help.{entry}")


Paths = Annotated[list[Path], typer.Argument(metavar="PATH", help=_help("paths"), readable=False)]
Lang = Annotated[Language | None, typer.Option("--lang", help=_help("lang"))]
Jobs = Annotated[int | None, typer.Option("--jobs", min=1, metavar="N", help=_help("jobs"))]
Timeout = Annotated[float, typer.Option("--timeout", metavar="SECONDS", help=_help("timeout"))]

app = typer.Typer(
    help=_help("program"),
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["--help", "-h"]},
)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"rigidez {__version__}")
        raise typer.Exit


@app.callback()
def program(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help=_help("version"))
    ] = False,
) -> None:
    pass


@app.command(help=_help("run"))
def run(
    paths: Paths,
    out: Annotated[Path, typer.Option(metavar="DIR", help=_help("out"), readable=False)] = Path("reports"),
    formats: Annotated[str, typer.Option(metavar="LIST", help=_help("formats"))] = "pdf,xlsx",
    lang: Lang = None,
    detail: Annotated[Detail, typer.Option(help=_help("detail"))] = Detail.standard,
    jobs: Jobs = None,
    timeout: Timeout = DEFAULT_TIMEOUT,
    force: Annotated[bool, typer.Option("--force", help=_help("force"))] = False,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help=_help("scheduler"))] = None,
) -> None:
    from rigidez.runs.run import run

    with _command(lang) as language:
        options = Options(_formats(formats), language, detail.value)
        _finish(run(paths, out, options, _resources(jobs, timeout, scheduler), force))


@app.command(help=_help("check"))
def check(paths: Paths, lang: Lang = None, jobs: Jobs = None, timeout: Timeout = DEFAULT_TIMEOUT) -> None:
    from rigidez.runs.run import check

    with _command(lang) as language:
        _finish(check(paths, language, _resources(jobs, timeout)))


@app.command(help=_help("new"))
def new(
    file: Annotated[Path, typer.Argument(metavar="FILE", help=_help("new_file"), readable=False)],
    structure: Annotated[str, typer.Option(metavar="TYPE", help=_help("structure"))],
    lang: Annotated[Language, typer.Option(help=_help("new_lang"))] = Language.en,
) -> None:
    from rigidez.runs.new_files import new

    with _command(lang):
        new(file, structure, lang.value)


@app.command(help=_help("convert"))
def convert(
    file: Annotated[Path, typer.Argument(metavar="FILE", help=_help("convert_file"), readable=False)],
    out: Annotated[Path, typer.Option(metavar="FILE", help=_help("new_file"), readable=False)],
    lang: Lang = None,
) -> None:
    from rigidez.runs.new_files import convert

    with _command(lang) as language:
        _finish(convert(file, out, language))


@contextmanager
def _command(lang: Language | None) -> Iterator[str | None]:
    """Give the language asked for, and turn wrong usage and Ctrl-C into a line and an exit status."""
    language = lang.value if lang else None
    try:
        yield language
    except UsageError as fault:
        Console(language).complain(fault.phrase.key, **fault.phrase.values)
        raise typer.Exit(WRONG_USAGE) from None
    except KeyboardInterrupt:
        Console(language).complain("runs.console.interrupted")
        raise typer.Exit(INTERRUPTED) from None


def _finish(all_went_well: bool) -> None:
    if not all_went_well:
        raise typer.Exit(FAILED)


def _formats(text: str) -> tuple[str, ...]:
    asked = set(text.lower().replace(",", " ").split())
    if not asked or asked - set(SUFFIXES):
        raise UsageError("runs.usage.formats", text=text, known=list(SUFFIXES))
    return tuple(kind for kind in SUFFIXES if kind in asked)


def _resources(jobs: int | None, timeout: float, scheduler: str | None = None) -> Resources:
    if not 0 < timeout < math.inf:
        raise UsageError("runs.usage.timeout")
    if scheduler is not None and not scheduler.strip():
        raise UsageError("runs.usage.no_address")
    return Resources(jobs, timeout, scheduler)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a log's encoding may lack a letter of a name
            stream.reconfigure(errors="backslashreplace")
    app(prog_name="rigidez")
