"""Small models, and ways to read a drawing's geometry back."""

from itertools import combinations

import numpy as np

from rigidez import Material, Member, Model, Node, Project, Section, Support
from rigidez.analysis.results.ranges import envelope
from rigidez.report.figures.acting import acting
from rigidez.report.figures.diagrams import forces_figure
from rigidez.report.figures.forces import Forces
from rigidez.report.figures.loads import acting_figure
from rigidez.report.figures.skeleton import skeleton_of

WIDTH = 480.0
E, I = 200e6, 1e-4
STEEL = Material("steel", E=E, nu=0.3, alpha=1e-5, weight=77)
BAR = Section("bar", A=0.01, Iz=I, Iy=I, J=I, h=0.3, b=0.2)
SIMPLE = (Support("A", "pinned"), Support("B", "roller"))


def one_member(structure="beam", end=(6, 0, 0), supports=SIMPLE, backward=False, **tables):
    member = Member("m", *("BA" if backward else "AB"), STEEL, BAR)
    return Model(Project(structure, "kN", "m"), [Node("A"), Node("B", *end)], [member], supports, **tables)


def load_figure(model, case, *args, **size):
    return acting_figure(acting(model, case), *args, **size)


def envelope_figure(results, found, component, *args, **size):
    whole = skeleton_of(results.model)
    return forces_figure(Forces(results, found, whole, np.full(len(whole.ends), component)), *args, **size)


def diagram_figure(results, case, *args, **size):
    return envelope_figure(results, envelope(results.outcomes, np.array([results.column(case)])), *args, **size)


def texts(drawing):
    return [placed.label.text for placed in drawing.sketch.placed]


def where(drawing, text):
    (centre,) = [placed.centre for placed in drawing.sketch.placed if placed.label.text == text]
    return centre


def shapes(drawing, colour, form):
    return [np.array(s.points) for s in drawing.sketch.shapes if s.ink.colour == colour and s.form == form]


def member_lines(drawing):
    """Each member's start and end on the page: the first thing that every figure draws."""
    first = next(s for s in drawing.sketch.shapes if s.form == "pairs" and s.ink.weight >= 0.7)
    return np.array(first.points).reshape(-1, 2)


def arrow_heads(drawing, colour):
    """The tip and the direction of each arrow head."""
    heads = [points for points in shapes(drawing, colour, "closed") if len(points) == 3]
    return [(tip, (way := tip - (a + b) / 2) / abs(way)) for tip, a, b in heads]


def faults(drawing, max_height):
    """Whatever is too tall, squeezed, outside the figure, or a label on another."""
    box, found = drawing.sketch.bounds(), []
    if drawing.height > max_height or drawing.shrink < 1:
        found.append(f"too large: {drawing.height} × {drawing.shrink}")
    if not (box.left >= 0 and box.right <= drawing.width and 0 <= box.bottom < 3 and 0 <= drawing.height - box.top < 3):
        found.append(f"outside, or with room to spare: {box}")
    labels = [(placed.label.text, placed.boxes) for placed in drawing.sketch.placed]
    for (one, own), (other, others) in combinations(labels, 2):
        if any(a.meets(b) for a in own for b in others):
            found.append(f"{one} on {other}")
    return found
