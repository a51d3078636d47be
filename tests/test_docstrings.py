"""Every public record and function tells what each of its arguments is."""

import inspect
import re

import pytest

import rigidez
from rigidez.model.records import Record


def explained(docstring):
    """The names in backticks, and those that head an entry such as `x, y, z: Its coordinates`."""
    heads = re.findall(r"^\s+(\w+(?:, \w+)*): \S", docstring, re.MULTILINE)
    return {name for head in heads for name in head.split(", ")} | set(re.findall(r"`(\w+)`", docstring))


@pytest.mark.parametrize("name", sorted(set(rigidez.__all__) - {"__version__"}))
def test_every_argument_is_in_the_docstring(name):
    public = getattr(rigidez, name)
    shared = Record.__doc__ if inspect.isclass(public) and issubclass(public, Record) else ""
    assert not set(inspect.signature(public).parameters) - explained(public.__doc__) - explained(shared)
