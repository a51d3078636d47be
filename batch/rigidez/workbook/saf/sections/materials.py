"""StructuralMaterial. SAF makes every number optional; none is ever taken from a grade's name."""

from rigidez.model import Material
from rigidez.workbook.saf.names import Index, Namer
from rigidez.workbook.saf.settings import Units
from rigidez.workbook.saf.table import Row, SafSheet

HEADERS = {
    "E": "E modulus",
    "G": "G modulus",
    "nu": "Poisson coefficient",
    "alpha": "Thermal expansion",
    "weight": "Unit mass",
}


class Materials(Index[Material]):
    """A row is read when a section first uses it, so that an unused one refuses nothing."""

    def __init__(self, table: SafSheet, units: Units) -> None:
        super().__init__(table)
        self.units, self.namer = units, Namer()
        self._rows: dict[str, Row] = {}

    def resolve(self, name: str) -> Material | None:
        row = self.rows[name]
        if name not in self.found and not row.failed:
            material = self._read(name, row)
            if not row.failed:
                self.found[name], self._rows[material.name] = material, row
        return self.found.get(name)

    def need(self, material: Material, field: str) -> None:
        """Refuses a material that lacks `G`, `alpha` or `weight`."""
        if (material.shear_modulus if field == "G" else getattr(material, field)) is None:
            self._rows[material.name].refuse(f"saf.missing_property.{field}", HEADERS[field])

    def _read(self, name: str, row: Row) -> Material:
        E, G, nu, alpha, mass = (row.optional(header) for header in HEADERS.values())
        if not E and not row.failed:
            row.refuse("saf.missing_property.E", HEADERS["E"])
        return Material(
            self.namer.new(name),
            E=(E or 0.0) * self.units.modulus,
            G=G * self.units.modulus if G else None,
            nu=None if G else nu,  # a timber's "Poisson coefficient" may be 7
            alpha=alpha,
            weight=None if mass is None else mass * self.units.weight,
            origin=row.origin(**HEADERS),
        )
