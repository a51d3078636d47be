"""Write the workbooks in samples/: `python -m tests.samples.build`."""

from pathlib import Path

from rigidez.workbook.writing import write_model
from tests.samples import buildings, frames, lines, trusses

FOLDER = Path(__file__).parents[2] / "samples"

SAMPLES = {
    "portal": frames.portal,
    "energy-pile": lines.energy_pile,
    "bridge-girder": lines.bridge_girder,
    "roof-truss": trusses.roof_truss,
    "two-storey-frame": frames.two_storey_frame,
    "deck-grillage": frames.deck_grillage,
    "lattice-tower": trusses.lattice_tower,
    "office-building": buildings.office_building,
    "irregular-building": buildings.irregular_building,
    "portico-de-dos-pisos": frames.portico,
}


def main():
    FOLDER.mkdir(exist_ok=True)
    for name, build in SAMPLES.items():
        model, path = build(), FOLDER / f"{name}.xlsx"
        write_model(model, path, model.project.language or "en")
        print(path)


if __name__ == "__main__":
    main()
