"""The morning page, in both its forms."""

from html.parser import HTMLParser
from urllib.parse import unquote

import openpyxl
import pytest

from rigidez.runs import job
from rigidez.runs.outcome import Note
from tests.runs.office import cantilever, misspelt, save, summary, warned


class Html(HTMLParser):
    def __init__(self, out):
        super().__init__()
        self.tags, self.links, self.texts = set(), [], []
        self.feed((out / "summary.html").read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for name, value in attributes if name in ("href", "src") and value[0] != "#"]

    def handle_data(self, data):
        self.texts.append(data)


def table(out, sheet):
    """The rows of cells under a sheet's header."""
    return list(openpyxl.load_workbook(out / "summary.xlsx")[sheet].iter_rows(min_row=6))


def test_failures_come_first_with_sheet_cell_and_message(run, books, out):
    for name, sheets in {"a": cantilever(), "b": warned(), "c": misspelt()}.items():
        save(books / f"{name}.xlsx", sheets)
    run()
    problem = summary(out)["c.xlsx"]["problems"][0]
    assert problem | {"code": "", "message": ""} == {
        "severity": "error",
        "code": "",
        "sheet": "Members",
        "cell": "C2",
        "message": "",
    }
    texts = Html(out).texts
    first = texts.index("c.xlsx")
    assert texts[first : first + 4] == ["c.xlsx", "Members", "C2", problem["message"]]
    assert first < texts.index("b.xlsx") < texts.index("a.xlsx")
    rows = [[cell.value for cell in row] for row in table(out, "Problems")]
    assert rows[0][:5] == ["c.xlsx", "Error", "Members", "C2", problem["message"]]
    assert rows[-1][:2] == ["b.xlsx", "Warning"]


def test_governing_values_are_compared_with_the_previous_result(run, books, out):
    for name in "ab":
        save(books / f"{name}.xlsx", cantilever(10))
    run()
    assert summary(out)["b.xlsx"]["governing"]["moment"]["previous"] is None
    save(books / "b.xlsx", misspelt())
    run()
    save(books / "a.xlsx", cantilever(10.1))
    save(books / "b.xlsx", cantilever(15))
    run()
    governing = summary(out)["b.xlsx"]["governing"]
    moment = governing["moment"]
    assert (moment["value"], moment["previous"]) == pytest.approx((-15 * 4, -10 * 4))
    assert (moment["unit"], moment["member"], moment["case"]) == ("kN·m", "AB", "1")
    assert [governing[name]["change"] for name in ("displacement", "moment", "reaction")] == pytest.approx([0.5] * 3)
    texts = Html(out).texts
    assert "▲ 50.0 % · was −40" in texts
    assert texts.index("b.xlsx") < texts.index("a.xlsx")
    row = [cell.value for cell in table(out, "Results")[0]]
    assert row[0] == "b.xlsx"
    assert row[12:17] == [pytest.approx(-60), "kN·m", pytest.approx(-40), 0.5, "Mz, member AB, case 1"]


def test_the_worst_limit_is_shown_and_remembered(run, books, out):
    sheets = cantilever(project=[["Format", 2]])
    save(books / "a.xlsx", sheets)
    run()
    assert "limit" not in summary(out)["a.xlsx"] and "Worst limit (ratio)" not in Html(out).texts
    tip = abs(summary(out)["a.xlsx"]["governing"]["displacement"]["value"])
    rows = [["Check", "Where", "Limit"], ["deflection", "AB", 2 * tip], ["deflection", "AB", tip / 1.25]]
    save(books / "a.xlsx", sheets | {"Limits": rows})
    result = run("--strict")
    assert result.exit_code == 1 and "ok. Worst limit: ratio 1.250 (deflection, member AB, case 1)" in result.output
    run()
    limit = summary(out)["a.xlsx"]["limit"]
    assert [limit[key] for key in ("ratio", "check", "where", "case")] == [pytest.approx(1.25), "deflection", "AB", "1"]
    assert {"Worst limit (ratio)", "1.25", "deflection, member AB, case 1"} <= set(Html(out).texts)
    row = [cell.value for cell in table(out, "Results")[0]]
    assert (row[-5], row[-1]) == (pytest.approx(1.25), "deflection, member AB, case 1")


def test_a_change_of_units_is_no_change_of_result(run, books, out):
    save(books / "a.xlsx", cantilever())
    run()
    save(books / "a.xlsx", cantilever(length_unit="mm"))
    run()
    governing = summary(out)["a.xlsx"]["governing"]
    assert governing["moment"]["previous"] == pytest.approx(-40_000)
    assert {value["change"] for value in governing.values()} == {0}


def test_a_reversal_is_not_called_no_change(run, books, out):
    for load in (10, -10):
        save(books / "a.xlsx", cantilever(load))
        run()
    assert "was −40" in Html(out).texts


def test_links_lead_to_the_reports_and_users_text_stays_text(run, books, out):
    title, node = "<r><script>alert(1)</script></r>", "<img src=x>"
    save(books / "año 1/=a #2 & 50%.xlsx", cantilever(project=[["Title", title]]))
    save(books / "=1+1.xlsx", cantilever(end=node))
    run()
    page = Html(out)
    assert [unquote(link) for link in page.links] == ["=1+1.problems.xlsx", "año 1/=a #2 & 50%.results.json"]
    assert title in page.texts and any(node in text for text in page.texts)
    assert not page.tags & {"script", "img", "link"}
    cells = [cell for sheet in ("Problems", "Results") for row in table(out, sheet) for cell in row]
    assert {"=1+1.xlsx", title} <= {cell.value for cell in cells}
    assert "f" not in {cell.data_type for cell in cells}
    links = {unquote(cell.hyperlink.target).replace("\\", "/") for cell in cells if cell.hyperlink}
    assert len(links) == 2 and all((out / link).is_file() for link in links)


@pytest.mark.parametrize(
    ("code", "kind", "shouted"),
    [
        ("check_failed", "Check failed", "A CHECK FAILED"),
        ("near_mechanism", "Near mechanism", "A NEAR MECHANISM"),
        ("limit_exceeded", "Limit exceeded", "A LIMIT IS EXCEEDED"),
    ],
)
def test_a_serious_warning_stands_out_and_fails_a_strict_run(run, books, out, monkeypatch, code, kind, shouted):
    save(books / "a.xlsx", cantilever())
    note = Note("warning", code, None, None, "LIMIT EXCEEDED: " * (code == "limit_exceeded") + "Take care.")
    monkeypatch.setattr(job, "notes_of", lambda problems, language: (note,))
    for options, status, exit_code in ((["--strict"], "ok", 1), ([], "unchanged", 0), (["--strict"], "unchanged", 1)):
        result = run(*options)
        assert (result.exit_code, summary(out)["a.xlsx"]["status"]) == (exit_code, status)
        assert f"{shouted} in: a.xlsx" in result.output
        assert (f"a.xlsx: {kind.upper()}: Take care." in result.output) == (status == "ok")
        texts = Html(out).texts
        assert texts.count("Serious warnings") == texts.count(kind) == 2 and note.message in texts
        assert table(out, "Problems")[0][1].value == table(out, "Results")[0][2].value == kind


def test_an_ordinary_warning_passes_a_strict_run(run, books, out):
    save(books / "a.xlsx", warned())
    assert run("--strict").exit_code == 0 and summary(out)["a.xlsx"]["problems"]


def test_messages_follow_the_workbook_and_the_page_follows_the_option(run, books, out):
    save(books / "en.xlsx", misspelt())
    save(books / "es.xlsx", misspelt(project=[["Language", "es"]]))

    def messages():
        return [entry["problems"][0]["message"] for entry in summary(out).values()]

    run()
    english, spanish = messages()
    assert english != spanish and "Run summary" in Html(out).texts
    run("--lang", "en")
    assert messages() == [english, english]
    run("--lang", "es")
    assert messages() == [spanish, spanish] and "Resumen de la ejecución" in Html(out).texts
    assert openpyxl.load_workbook(out / "summary.xlsx").sheetnames == ["Problemas", "Resultados"]


def test_without_the_option_the_page_follows_most_of_the_workbooks(run, books, out):
    for name in ("a.xlsx", "b.xlsx"):
        save(books / name, misspelt(project=[["Language", "es"]]))
    (books / "damaged.xlsx").write_bytes(b"PK")
    assert "Con errores: 3." in run().output and "Resumen de la ejecución" in Html(out).texts
