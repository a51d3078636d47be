"""The command line. Each command imports what it needs, so that `--help` is quick."""

import io
import math
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click
from click.exceptions import Exit

from rigidez.runs.console import Console
from rigidez.runs.options import DEFAULT_TIMEOUT, SUFFIXES, Options, Resources, UsageError
from rigidez.text import LANGUAGES, say
from rigidez.version import __version__

FAILED, WRONG_USAGE, INTERRUPTED = 1, 2, 130


def _help(entry: str) -> str:
    """Help is made before the options are parsed, so it looks for `--lang` itself."""
    typed = f" {' '.join(sys.argv[1:])} ".replace("--lang=", "--lang ")
    language = next((language for language in reversed(LANGUAGES) if f" --lang {language} " in typed), "en")
    return say(language, f"runs.help.{entry}")


_PATH = click.Path(path_type=Path, readable=False)
_DETAILS = click.Choice(["summary", "standard", "full"])
_paths = click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=_PATH)
_lang = click.option("--lang", type=click.Choice(LANGUAGES), help=_help("lang"))
_jobs = click.option("--jobs", type=click.IntRange(min=1), metavar="N", help=_help("jobs"))
_timeout = click.option("--timeout", type=float, default=DEFAULT_TIMEOUT, metavar="SECONDS", help=_help("timeout"))


@click.group(help=_help("program"), context_settings={"help_option_names": ["--help", "-h"], "show_default": True})
@click.version_option(__version__, message="rigidez %(version)s", help=_help("version"))
def app() -> None:
    pass


@app.command(help=f"{_help('run')}\n\nPATH: {_help('paths')}", short_help=_help("run"))
@_paths
@click.option("--out", type=_PATH, default="reports", metavar="DIR", help=_help("out"))
@click.option("--formats", default="pdf,xlsx", metavar="LIST", help=_help("formats"))
@_lang
@click.option("--detail", type=_DETAILS, default="standard", help=_help("detail"))
@_jobs
@_timeout
@click.option("--force", is_flag=True, help=_help("force"))
@click.option("--strict", is_flag=True, help=_help("strict"))
@click.option("--scheduler", metavar="ADDRESS", help=_help("scheduler"))
def run(
    paths: tuple[Path, ...],
    out: Path,
    formats: str,
    lang: str | None,
    detail: str,
    jobs: int | None,
    timeout: float,
    force: bool,
    strict: bool,
    scheduler: str | None,
) -> None:
    from rigidez.runs.run import run

    with _command(lang):
        options = Options(_formats(formats), lang, detail)
        _finish(run(list(paths), out, options, _resources(jobs, timeout, scheduler), force, strict))


@app.command(help=f"{_help('check')}\n\nPATH: {_help('paths')}", short_help=_help("check"))
@_paths
@_lang
@_jobs
@_timeout
def check(paths: tuple[Path, ...], lang: str | None, jobs: int | None, timeout: float) -> None:
    from rigidez.runs.run import check

    with _command(lang):
        _finish(check(list(paths), lang, _resources(jobs, timeout)))


@app.command(
    help=f"{_help('new')}\n\nFILE: {_help('new_file')}\n\nLENGTHS: {_help('lengths')}",
    short_help=_help("new"),
    epilog=f"\b\n{_help('new_examples')}",
)
@click.argument("file", type=_PATH)
@click.option("--structure", required=True, metavar="TYPE", help=_help("structure"))
@click.option("--units", default="kN m", metavar="UNITS", help=_help("units"))
@click.option("--bays", metavar="LENGTHS", help=_help("bays"))
@click.option("--bays-y", metavar="LENGTHS", help=_help("bays_y"))
@click.option("--storeys", metavar="LENGTHS", help=_help("storeys"))
@click.option("--material", metavar="GRADE", help=_help("material"))
@click.option("--form", metavar="FORM", help=_help("form"))
@click.option("--rise", metavar="LENGTH", help=_help("rise"))
@click.option("--depth", metavar="LENGTH", help=_help("depth"))
@click.option("--purlins", metavar="LENGTH", help=_help("purlins"))
@click.option("--braced", metavar="LIST", help=_help("braced"))
@click.option("--pieces", metavar="N", help=_help("pieces"))
@click.option("--lang", type=click.Choice(LANGUAGES), default="en", help=_help("new_lang"))
def new(file: Path, structure: str, units: str, lang: str, **geometry: str | None) -> None:
    from rigidez.runs.new_files import new

    with _command(lang):
        new(file, structure, lang, units, {name: text for name, text in geometry.items() if text is not None})


@app.command(help=f"{_help('convert')}\n\nFILE: {_help('convert_file')}", short_help=_help("convert"))
@click.argument("file", type=_PATH)
@click.option("--out", required=True, type=_PATH, metavar="FILE", help=_help("new_file"))
@_lang
def convert(file: Path, out: Path, lang: str | None) -> None:
    from rigidez.runs.new_files import convert

    with _command(lang):
        _finish(convert(file, out, lang))


@contextmanager
def _command(language: str | None) -> Iterator[None]:
    """Turn wrong usage and Ctrl-C into a line and an exit status."""
    try:
        yield
    except UsageError as fault:
        Console(language).complain(fault.phrase.key, **fault.phrase.values)
        raise Exit(WRONG_USAGE) from None
    except KeyboardInterrupt:
        Console(language).complain("runs.console.interrupted")
        raise Exit(INTERRUPTED) from None


def _finish(all_went_well: bool) -> None:
    if not all_went_well:
        raise Exit(FAILED)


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
