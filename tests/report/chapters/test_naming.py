"""Groups, families and what a row of combinations stands for."""

import rigidez as rz
from tests.report.chapters.models import portal, with_members
from tests.report.pdf_reading import page_texts


def test_the_data_show_groups_families_and_each_choice(pdf_of):
    model = portal(
        cases=[rz.Case("1", family="<gusts>"), rz.Case("W", family="<gusts>")],
        combinations=[rz.Combination("U", {"<gusts>": 1.5}, plus_minus=["<gusts>"])],
    )
    text = " ".join(page_texts(pdf_of(with_members(model, groups=["<main> frame"]), detail="summary")))
    for words in ("Groups of members", "<main> frame", "Family", "<gusts>", "4 combinations", "U (+1)", "U (-W)"):
        assert words in text
