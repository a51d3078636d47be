"""Small sound models to spoil, and the problems of a model as short texts."""

from dataclasses import fields, replace

from rigidez import Floor, Frame, LateralStiffness, Material, Member, Model, Node, Project, Section, Support
from rigidez.model import Origin
from rigidez.model.records import Record
from rigidez.text import LANGUAGES

STEEL = Material("steel", E=200e6, nu=0.3, alpha=12e-6, weight=77)
BAR = Section("bar", shape="rectangle", b=0.2, h=0.4)


def bar(structure="plane frame", material=STEEL, section=BAR, end=(5, 0, 0), **options):
    """Member 1, of length 5, from the fixed node A to B."""
    member = Member("1", "A", "B", material, section, **options)
    return Model(Project(structure, "kN", "m"), [Node("A"), Node("B", *end)], [member], [Support("A", "fixed")])


def plus(model, **tables):
    return replace(model, **{name: (*getattr(model, name), *records) for name, records in tables.items()})


def building(*rows):
    """Two floors on the modelled layout M and the typed layout T, whose rows may be given."""
    return Model(
        Project("building", "kN", "m"),
        [Node(str(i), 0, 3 * i, layout="M") for i in range(3)],
        [Member("1", "0", "1", STEEL, BAR), Member("2", "1", "2", STEEL, BAR)],
        [Support("0", "fixed")],
        floors=[Floor("a", 3, 2, 2), Floor("b", 6, 2, 2)],
        frames=[Frame("1", "M"), Frame("2", "M", y=4), Frame("3", "T", 90)],
        lateral_stiffness=rows or [LateralStiffness("T", "a", 900), LateralStiffness("T", "b", 800)],
    )


class _Columns(dict):
    """Every field is its own column, so that a cell reads `field:row`."""

    def get(self, name):
        return f"{name}:"


def _located(value, rows, done):
    """A copy as if read from a workbook, with a sheet for each type of record and rows counted from 1."""
    if isinstance(value, tuple):
        return tuple(_located(item, rows, done) for item in value)
    if not isinstance(value, Record | Model):
        return value
    if id(value) not in done:
        changes = {
            field.name: _located(getattr(value, field.name), rows, done) for field in fields(value) if field.init
        }
        if isinstance(value, Record):
            sheet = next(base for base in type(value).__mro__ if Record in base.__bases__).__name__
            rows[sheet] = rows.get(sheet, 0) + 1
            changes["origin"] = Origin(sheet, rows[sheet], _Columns())
        done[id(value)] = replace(value, **changes)
    return done[id(value)]


def told(model):
    """Each problem as `key Sheet!field:row`, with `?` before a warning. Its texts must fill in, in each language."""
    problems = _located(model, {}, {}).problems
    assert all(problem.message(language) for problem in problems for language in LANGUAGES)
    assert sorted(p.key for p in model.problems) == sorted(p.key for p in problems)
    return [f"{'?' * (p.severity == 'warning')}{p.key.removeprefix('model.')} {p.place}".strip() for p in problems]
