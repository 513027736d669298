"""A drift at the onset of failure is kept, named, and not ranked with drift capacities."""

import pytest

from rcwall_sym import assess, read_table, validate
from rcwall_sym.experiments.calibration.targets import wall_target
from tests.models.procedures.test_grammatikou import WALL

SAID = "no drift capacity"
BRITTLE = WALL.replace(height="1.6 m", rho_b=0.1, rho_h=0.001)


@pytest.fixture(scope="module")
def backbones(wall_tests):
    return read_table(wall_tests / "tahaei_backbones.xlsx", column_map="tahaei")


def test_an_assessment_and_its_uncertainty_say_so():
    scatter = {"uncertain": [{"input": "f_c", "distribution": "normal", "cov": 0.05}], "samples": 100}
    brittle, ductile = (assess(wall.replace(**scatter), "grammatikou") for wall in (BRITTLE, WALL))
    assert brittle["grammatikou"]["ductility_at_failure"] < 1 < ductile["grammatikou"]["ductility_at_failure"]
    assert [sum(SAID in text for text in found.warnings) for found in (brittle, ductile)] == [2, 0]


def test_validation_keeps_the_whole_and_ranks_only_capacities(backbones):
    report = validate(backbones, models=["grammatikou", "ec8_3"])
    found = report.to_dict()
    ours, code = found["models"].values()
    assert [ours[key]["n"] for key in ("drift", "drift_capacity", "drift_onset")] == [161, 114, 47]
    assert ours["drift_onset"]["median"] > 4 and "drift_onset" not in code
    assert sum("drift_is_onset" in wall["models"]["grammatikou"] for wall in found["walls"]) == 47
    assert [ranking.n for ranking in report.drift_rankings] == [114]
    assert any("For 47 of the tests, grammatikou" in str(block) for block in report.summary())


def test_a_calibration_says_so(backbones):
    found = wall_target([], backbones, "drift_test", "grammatikou")
    assert any("For 47 of the tests" in text and SAID in text for text in found.warnings)
