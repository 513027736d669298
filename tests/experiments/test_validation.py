"""Models that predict what a test tells them to, so that every figure is known beforehand."""

import math

import numpy as np
import pytest
from scipy import stats

from rcwall_sym import batch, validate
from rcwall_sym.experiments.ranking import rank
from rcwall_sym.experiments.statistics import Statistics, Trend, outlying
from rcwall_sym.models.model import Model


def fixed(name, kilonewtons, longest=math.inf, mode=None):
    def procedure(run):
        run.skip(run.wall.length > longest, "too long: {length}", **run.wall.shown("length"))
        for result in ("shear_strength", "strength"):
            run.result(result, result, (kilonewtons * 1e3, "N"))
        if mode:
            run.result("mode_class", "Mode", mode)

    return Model(name, f"Title of {name}", procedure, f"Scope of {name}")


def table(forces, **others):
    lengths = 1000 + 100 * np.arange(len(forces))
    sizes = {"length [mm]": lengths, "thickness [mm]": 100, "shear_span_ratio": 1}
    return sizes | {"f_c [MPa]": 30, "V_test [kN]": forces} | others


def test_statistics_of_ratios_with_evenly_spaced_logarithms():
    found = Statistics.of(np.append(np.exp(np.linspace(-0.4, 0.6, 101)), np.nan))
    assert (found.n, found.scatter) == (101, pytest.approx(0.34))
    assert (found.median, found.fractile_5) == pytest.approx((math.exp(0.1), math.exp(-0.35)))


def test_mean_cov_and_unsafe_share():
    found = Statistics.of(np.array([0.5, 1, 1.5]))
    assert (found.mean, found.cov, found.unsafe) == pytest.approx((1, 0.5, 1 / 3))
    assert Statistics.of(np.array([np.nan])) == Statistics(0)


def test_the_trend_is_spearmans_with_ties():
    rng = np.random.default_rng(0)
    values = rng.integers(0, 3, 50).astype(float)
    ratios = np.exp(0.1 * values + rng.normal(0, 0.1, 50))
    trend = Trend.of(values, ratios)
    assert trend.correlation == pytest.approx(stats.spearmanr(values, ratios).statistic)
    assert sum(band.n for band in trend.bands) == 50
    assert Trend.of(np.ones(50), ratios) is None


def test_outliers_come_farthest_first():
    assert list(outlying(np.array([3, np.nan, 0.1, *np.linspace(0.9, 1.1, 20)]))) == [2, 0]


def test_every_row_is_accounted_for():
    columns = table([100, None, 200, -5, 300])
    found = validate(columns, models=[fixed("a", 100, longest=1300), fixed("b", 0)]).to_dict()
    assert [entry["row"] for entry in found["rejected"]] == [1, 3]
    model = found["models"]["a"]
    assert (found["rows"], model["n"], model["out_of_scope"], model["median"]) == (5, 2, 1, 1.5)
    assert model["skips"] == [{"text": "too long: 1400 mm", "row": 4, "n": 1}]
    assert found["walls"][1]["models"]["a"] == {"strength": 100}
    assert (found["models"]["b"]["n"], found["models"]["b"]["median"]) == (0, None)


def test_the_confusion_matrix_has_the_observed_mode_first():
    modes = ["Shear", "flexural", "Flexure", "flexure/shear", "buckling", None]
    report = validate(table([100] * 6, mode_test=modes), models=[fixed("a", 90, mode="flexure")])
    found = report.models["a"].modes
    assert (found.n, found.accuracy) == (4, 0.5)
    assert [found.counts[seen]["flexure"] for seen in found.counts] == [1, 1, 2]
    assert "'buckling'" in report.table.warnings[0]


def test_models_are_ranked_on_the_walls_that_they_share():
    easy, hard, gap = np.ones(20), np.linspace(0.3, 3, 20), np.full(20, np.nan)
    ratios = {
        "narrow": np.append(1.1 * easy, gap),
        "broad": np.append(easy, hard),
        "biased": np.append(3 * easy, 3 * hard),
        "none": np.append(gap, gap),
    }
    found = [(ranking.n, list(ranking.models)) for ranking in rank(ratios)]
    assert found == [(40, ["broad", "biased"]), (20, ["broad", "narrow", "biased"])]


@pytest.mark.parametrize(
    "ec8, asce43, verdicts",
    [
        (100, 266, ["agrees", "agrees"]),
        (50, 220, ["same direction, but larger", "same direction, but smaller"]),
        (190, 100, ["no bias is shown", "the bias is the other way"]),
    ],
)
def test_the_statements_on_the_codes_use_squat_walls_that_failed_in_shear(ec8, asce43, verdicts):
    columns = table(
        [180, 200] * 6 + [9000, 9000],
        mode_test=["shear"] * 13 + ["flexure"],
        shear_span_ratio=[1.17] * 12 + [1.2, 1],
    )
    report = validate(columns, models=[fixed("ec8", ec8), fixed("asce43", asce43)])
    assert [(s.n, s.verdict) for s in report.statements] == [(12, verdict) for verdict in verdicts]
    assert report.statements[0].mean == pytest.approx(190 / ec8)


def drifting(name, percent, kind="strength"):
    def procedure(run):
        if kind == "strength":
            run.result("strength", "Strength", (1e5, "N"))
        run.result("drift_at_failure", "Drift", (percent / 100, "%"))

    return Model(name, name, procedure, "Any", kind)


def test_drift_is_validated_for_every_model_that_gives_one_with_or_without_a_force(tmp_path):
    columns = table([100, None, None, 100], **{"drift_test [%]": [1, 2, 4, None]})
    report = validate(columns, models=[drifting("a", 2), drifting("b", 1, "other"), fixed("c", 100)])
    found = report.to_dict()["models"]
    assert [(found[name]["drift"]["n"], found[name]["drift"]["median"]) for name in "ab"] == [(3, 1), (3, 2)]
    assert (found["a"]["n"], found["a"]["out_of_scope"], "drift" in found["c"]) == (2, 0, False)
    assert list(report.drift_rankings[0].models) == ["a", "b"]
    assert "Drift capacity" in report.write(tmp_path / "report.md").read_text(encoding="utf-8")


def test_an_ultimate_chord_rotation_is_a_drift_capacity():
    columns = table([100], **{"drift_test [%]": 2, "rho_v": 0.005, "rho_h": 0.005, "f_yv [MPa]": 500})
    (theta_u,) = batch(columns, models="ec8_3").columns["ec8_3.theta_u [%]"]
    report = validate(columns, models="ec8_3")
    assert report.to_dict()["models"]["ec8_3"]["drift"]["median"] == pytest.approx(2 / theta_u)
    assert any("theta_u, its rotation in flexure" in str(block) for block in report.summary())


def test_a_test_that_was_stopped_is_a_lower_bound_of_its_drift_only():
    columns = table([100] * 5, **{"drift_test [%]": [0.5, 0.6, 1, 2, 3]}, stopped_early=["yes", 1, "no", "", 0])
    model = validate(columns, models=[drifting("a", 1)]).models["a"]
    assert (model.drift.statistics.median, model.drift.statistics.lower_bounds) == (2, 2)
    assert (model.drift.statistics.unsafe, model.statistics.lower_bounds) == (0, 0)


def test_modes_by_name_have_a_matrix_and_recall_even_without_forces():
    said = ["sliding", "premature sliding", "flexure", "squat shear", "diagonal tension", "sliding"]
    seen = ["Sliding", "sliding shear", "sliding", "diagonal_tension", "diagonal tension", "flexure"]

    def procedure(run):
        run.result("mode", "Mode", np.array(said, object))

    report = validate(table([None] * 6, mode_test=seen), models=[Model("a", "A", procedure, "Any")])
    found = report.to_dict()["models"]["a"]["named_modes"]
    assert list(found["recall"].values()) == [0.5, None, 2 / 3, 0]
    assert (found["precision"]["sliding"], found["counts"]["diagonal tension"]["other shear"]) == (2 / 3, 1)


def test_the_shipped_map_reads_the_workbook_of_failure_modes(wall_tests):
    report = validate(wall_tests / "liang_modes.xlsx", column_map="liang", models="grammatikou")
    counts = report.models["grammatikou"].named_modes.counts
    assert [sum(row.values()) for row in counts.values()] == [82, 102, 22, 145]
    assert (report.table.rejected, report.table.warnings) == ([], [])
    assert "length is taken for every row as 1.5 m" in report.to_dict()["assumed"][0]
