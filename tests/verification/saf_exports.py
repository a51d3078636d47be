"""Real SAF exports, against what is known of each: `python -m tests.verification.saf_exports FOLDER`.

The files are public, from the repositories of IDEA StatiCa and Dlubal, and are not part of this project.
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

import rigidez
from rigidez.analysis.results.comparison import compare
from rigidez.model import ModelError
from rigidez.model.structures import INTERNAL_FORCES
from rigidez.workbook.writing import write_model


def analysed(path):
    """Also checks the analysis' own checks, and that the converted workbook gives the same results."""
    results = rigidez.analyze(rigidez.read(path))
    assert all(check.passed for check in results.checks), "a check of the analysis failed"
    with TemporaryDirectory() as folder:
        write_model(results.model, Path(folder, "converted.xlsx"))
        again = rigidez.analyze(rigidez.read(Path(folder, "converted.xlsx")))
    assert again.names == results.names
    for ours, converted in (
        (results.states.end_forces, again.states.end_forces),
        (results.states.displacements, again.states.displacements),
    ):
        assert np.abs(converted - ours).max() <= 1e-9 * np.abs(ours).max(), "the converted workbook differs"
    return results


def differences(results, forces):
    """Each force's largest difference, over the file's largest value."""
    found = compare(results)
    errors, sizes = np.abs(found.ours - found.theirs).max(axis=0), np.abs(found.theirs).max(axis=0)
    return {name: errors[k] / sizes[k] for k, name in enumerate(INTERNAL_FORCES) if name in forces}


def within(shares, limit):
    told = ", ".join(f"{name} {share:.2%}" for name, share in shares.items())
    assert max(shares.values()) <= limit, f"past {limit:.1%}: {told}"
    return told


def refusal(path, key, sheet):
    try:
        rigidez.read(path)
    except ModelError as refused:
        found = [problem for problem in refused.problems if (problem.key, problem.sheet) == (key, sheet)]
        assert found and found[0].severity == "error" and found[0].cell, f"refused for other reasons: {refused}"
        return f"refused at {found[0].place}"
    raise AssertionError("it was not refused")


def scia_frame(path):
    results = analysed(path)
    assert results.names == ("LC1", "LC2", "LC3"), "a code's combinations must be left out"
    assert "combination_left_out" in {problem.code for problem in results.warnings}
    assert len(compare(results).worst_points) == len(results.model.members)
    return within(differences(results, INTERNAL_FORCES), 0.025)


def karamba_truss(path):
    return within(differences(analysed(path), ["N"]), 0.005)


def rstab_frame(path):
    results = analysed(path)
    mass = sum(results.reaction(support.node, "SelfWeight1")["FZ"] for support in results.model.supports) / 9.81e-3
    assert abs(mass - 64_229) <= 0.5, f"the mass is {mass:.1f} kg"
    (combination,) = results.model.combinations
    factors = {
        case: round(factor, 6) for case, factor in combination.factors.items()
    }  # the file's are single precision
    assert factors == {"SelfWeight1": 1.35, "My load case2": 1.5}, f"the factors are {factors}"
    assert "axes_assumed" in {problem.code for problem in results.warnings}
    return f"mass {mass:.0f} kg"


def braced_hall(path):
    """The file marks its members CM61 to CM68 as tension only."""
    results = analysed(path)
    ties = [member.name for member in results.model.members if member.acts == "tension only"]
    assert ties == [f"CM{number}" for number in range(61, 69)], f"the ties are {ties}"
    least = min(results.extreme(tie, "N", case)["max"] for tie in ties for case in results.names)
    assert least >= -1e-6, f"a tie is compressed throughout, by {-least:g}"
    return f"{len(ties)} ties, none compressed throughout"


CHECKS = {
    "idea_saf-example1.xlsx": scia_frame,
    "idea_SAF_steel_truss_first_import.xlsx": karamba_truss,
    "dlubal_MyTestModelRSTAB.xlsx": rstab_frame,
    "dlubal_import_test_old.xlsx": braced_hall,
    "dlubal_BusStation.saf": lambda path: refusal(path, "saf.unsupported.surfaces", "StructuralSurfaceMember"),
}


def main(folder):
    failed = 0
    for name, check in CHECKS.items():
        try:
            print(f"ok    {name}: {check(Path(folder, name))}")
        except Exception as fault:
            failed += 1
            print(f"FAIL  {name}: {fault!r}")
    print(f"saf: {len(CHECKS) - failed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
