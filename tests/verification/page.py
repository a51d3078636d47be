"""Write docs/verification.md:  python -m tests.verification.page"""

from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.verification import reference

PAGE = Path(__file__).parents[2] / "docs" / "verification.md"

SOURCES = {
    "aguiar": "Aguiar, *Análisis Matricial de Estructuras*",
    "closed": "Closed forms",
    "opensees": "OpenSees",
    "swept": "Loads and models written out by hand",
    "ucc": "Universidad Cooperativa de Colombia, slides on matrix methods",
    "unam": "UNAM, *Curso de Análisis Estructural* (1974)",
}

INTRODUCTION = """\
# Verification

Rigidez is compared with {values:,} values from {cases} reference cases, and {agreeing:,} of them agree within their
tolerances. Each case runs from a workbook to the results JSON. `python -m tests.verification.page` writes this page.

The cases were transcribed by a model. Each file names its source, and its notes record the source's misprints and
any geometry that was inferred where a figure was missing. A printed value's tolerance follows from its printed digits.

The tables show each case's worst value: the one that uses most of its tolerance.

The tests under `tests/analysis` add closed forms for what these cases leave out, and properties that must hold for
random models with every feature mixed: equilibrium, reciprocity and superposition, and no change on renumbering,
reversing or splitting a member, turning the structure, changing units, or analysing a plane frame in space. In second
order and buckling, the same holds for renumbering, reversing, splitting and turning, and small loads give the
linear result.
"""


def main():
    lines, everything = [], []
    for source, files in groupby(reference.FILES, key=lambda file: file.stem.split("-")[0]):
        lines += ["", f"## {SOURCES[source]}", "", "| Case | Values | Worst value | Reference | Rigidez | Tolerance |"]
        lines.append("| --- | ---: | --- | ---: | ---: | ---: |")
        for file in files:
            case = reference.load(file)
            with TemporaryDirectory() as scratch:
                _, compared = reference.run(case, Path(scratch))
            everything += compared
            worst = max(compared, key=lambda c: (round(abs(c.ours - c.reference) / c.tolerance, 3), abs(c.reference)))
            link = f"[{case['title']}](../tests/verification/cases/{file.name})"
            numbers = f"{worst.reference:.7g} | {worst.ours:.7g} | {worst.tolerance:.2g}"
            lines.append(f"| {link} | {len(compared)} | `{worst.path.removeprefix('cases/')}` | {numbers} |")
    agreeing = sum(comparison.agrees for comparison in everything)
    head = INTRODUCTION.format(values=len(everything), cases=len(reference.FILES), agreeing=agreeing)
    PAGE.write_text(head + "\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
