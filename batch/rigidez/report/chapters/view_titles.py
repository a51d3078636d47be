"""What captions say of a space structure's views: their grid lines and levels, and the names that they stand for."""

from collections.abc import Sequence
from math import ceil, log10

import numpy as np

from rigidez.report.chapters.context import Report
from rigidez.report.figures.names import BETWEEN, MARK, Names
from rigidez.report.figures.skeleton import Skeleton
from rigidez.report.figures.views import View
from rigidez.report.typeset.document import Markup, Table, Text

_ACROSS = 8  # views in one table of names


def titled(report: Report, caption: Markup, on: Sequence[Skeleton]) -> Markup:
    """The caption, then the equal views that its drawing stands for. The whole structure needs no title."""
    views = [view for view in on if isinstance(view, View)]
    if not views:
        return caption
    key = f"figures.view.{views[0].kind}.{'one' if len(views) == 1 else 'many'}"
    return caption + " " + report.say(key, views=[_title(report, view) for view in views])


def _title(report: Report, view: View) -> Markup:
    """Its name and its coordinate; for a skew line, the X and Y where it begins."""
    decimals = ceil(-log10(view.tolerance / 4) - 1e-9)

    def text(value: float) -> str:
        return report.number(round(float(value), decimals) + 0.0, digits=12)

    axis = 2 if not view.upright else next((k for k in (0, 1) if not view.right[k]), None)
    if axis is None:
        x, y, _ = view.points[((view.points - view.points[0]) @ view.right).argmin()]
        place = report.say("figures.view.skew", x=text(x), y=text(y))
    else:
        values = view.points[:, axis]
        bounds = [np.median(values)] if np.ptp(values) <= 2 * view.tolerance else [values.min(), values.max()]
        place = report.say("figures.view.at", axis="XYZ"[axis], value=" … ".join(map(text, bounds)))
    key = "figures.view.piece" if view.piece[1] > 1 else "figures.view.named"
    return report.say(key, name=view.name, place=place, unit=report.units.length, k=view.piece[0], n=view.piece[1])


def reading(report: Report, names: Names) -> Markup:
    """How to find each view's names from those on the drawing."""
    sentences = [
        *[report.say("figures.view.pattern", mark=MARK, parts=names.parts)] * names.patterned,
        *[report.say("figures.view.joined", between=BETWEEN.strip())] * names.joined,
        *[report.say("figures.view.listed")] * bool(names.listed_nodes or names.listed_members),
    ]
    return Markup("").join(Markup(" ") + sentence for sentence in sentences)


def name_tables(report: Report, names: Names) -> list[Table]:
    tables = []
    for entry, rows in (("nodes", names.listed_nodes), ("members", names.listed_members)):
        columns = [Text(view.name, [row[k] for row in rows]) for k, view in enumerate(names.views)]
        for k in range(1, len(columns) if rows else 0, _ACROSS):
            views = [view.name for view in (names.views[0], *names.views[k : k + _ACROSS])]
            among = report.say(f"figures.view.{'lines' if names.views[0].upright else 'levels'}", names=views)
            caption = report.say(f"figures.view.{entry}", views=among)
            tables.append(Table([columns[0], *columns[k : k + _ACROSS]], caption))
    return tables
