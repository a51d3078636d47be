import pytest

import rigidez as rz


@pytest.fixture
def pdf_of(tmp_path):
    """The bytes of the report of a model or its results."""

    def write(subject, **options):
        results = rz.analyze(subject) if isinstance(subject, rz.Model) else subject
        rz.write_report(results, tmp_path / "report.pdf", **options)
        return (tmp_path / "report.pdf").read_bytes()

    return write
