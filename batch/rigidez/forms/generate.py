"""The choice of a form."""

from collections.abc import Callable, Sequence
from functools import partial

from rigidez.forms import arches, frames, sheds, trusses
from rigidez.forms.draft import Draft
from rigidez.forms.options import FormError, Options
from rigidez.model import Model, ModelError, Project
from rigidez.text import LANGUAGES, say
from rigidez.workbook.schema.keywords import STRUCTURE
from rigidez.workbook.words import fold, shortened

Lengths = str | float | Sequence[float] | None
Builders = dict[str, Callable[[Options], Draft]]  # by structure type

PLAIN: Builders = {
    "beam": frames.beam,
    "grid": frames.grid,
    "plane frame": frames.plane_frame,
    "space frame": frames.space_frame,
}
FORMS: dict[str, Builders] = {
    "shed": {"plane frame": sheds.plane_shed, "space frame": sheds.space_shed},
    **{form: {"plane truss": partial(trusses.truss, form=form)} for form in ("pratt", "howe", "warren")},
    "circular_arch": {"plane frame": partial(arches.arch, curve=arches.circle)},
    "parabolic_arch": {"plane frame": partial(arches.arch, curve=arches.parabola)},
}
_OF_NO_MODEL = ("empty_model", "building", "unknown_name")  # a project alone has these errors, though it is sound


def generate(
    project: Project,
    *,
    bays: Lengths = None,
    bays_y: Lengths = None,
    storeys: Lengths = None,
    material: str | None = None,
    form: str | None = None,
    rise: str | float | None = None,
    depth: str | float | None = None,
    purlins: str | float | None = None,
    braced: str | Sequence[int] | None = None,
    pieces: str | int | None = None,
) -> Model:
    """The model that `rigidez new` writes: geometry, supports, stand-in sections, and self weight in the case "D".

    Lengths are numbers [length], or texts such as "3.5 4*3". An option that is missing, out of its range or of no use
    to the form raises ValueError.

    Args:
        project: Its structure type, units, and the language of the names.
        bays: Along X: the spans, or a truss's panels.
        bays_y: Along Y, in a grid or a space frame.
        storeys: A frame's storey heights from the ground up, or a shed's height at the eaves.
        material: A grade of the catalogue. None is "S275", or "A992" with lengths in feet or inches.
        form: "shed", "pratt", "howe", "warren", "circular arch" or "parabolic arch". None is a beam, grid or frame.
        rise: Of a shed's ridge above its eaves (None is span/10), or of an arch (span/5).
        depth: Of a truss. None is span/8.
        purlins: Their greatest spacing along a shed's slope. None is 1.5 m or 5 ft.
        braced: The numbers of a shed's braced bays along Y, from 1. None is the first and the last.
        pieces: Straight members in each arch. None is 12.
    """
    given = {"bays": bays, "bays_y": bays_y, "storeys": storeys, "material": material, "rise": rise, "depth": depth}
    given |= {"purlins": purlins, "braced": braced, "pieces": pieces}
    if faults := [p for p in Model(project).problems if p.severity == "error" and p.code not in _OF_NO_MODEL]:
        raise ModelError(faults)
    language = project.language or "en"
    first = next((option for option, value in given.items() if value is not None), "bays")
    what, build = _chosen(project.structure, form, language, first)
    return build(Options(project, what, given)).model(project)


def _chosen(structure: str, form: str | None, language: str, option: str) -> tuple[str, Callable[[Options], Draft]]:
    """The form's name for messages, and its builder."""
    kind = STRUCTURE.name(structure, language)
    names = {key: say(language, f"forms.form.{key}") for key in FORMS}
    fitting = [names[key] for key in FORMS if structure in FORMS[key]]
    if form is None:
        if structure in PLAIN:
            return kind, PLAIN[structure]
        if fitting:
            raise FormError("needs_form", "form", language, structure=kind, known=fitting)
        types = dict.fromkeys(name for builders in (PLAIN, *FORMS.values()) for name in builders)
        raise FormError("no_forms", option, language, known=[STRUCTURE.name(name, language) for name in types])
    spellings = {fold(say(spoken, f"forms.form.{key}")): key for key in FORMS for spoken in LANGUAGES}
    if (key := spellings.get(fold(form))) is None:
        raise FormError("form", "form", language, known=fitting or list(names.values()), text=shortened(form))
    if structure not in FORMS[key]:
        known = " / ".join(STRUCTURE.name(name, language) for name in FORMS[key])
        raise FormError("wrong_type", "form", language, form=names[key], known=known, structure=kind)
    return f"{names[key]}, {kind}", FORMS[key][structure]
