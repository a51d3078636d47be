import pytest

from rigidez import analyze, write_report


@pytest.fixture
def pdf_of(tmp_path):
    def written(model, **options):
        write_report(analyze(model), tmp_path / "report.pdf", **options)
        return (tmp_path / "report.pdf").read_bytes()

    return written
