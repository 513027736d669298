"""Properties of the panel models: convergence, equilibrium, scaling, scope and variants."""

import numpy as np
import pytest

from rcwall_sym import InputError, Q, Symbol, Walls, catalog, read_table
from rcwall_sym.files.curves import backbone
from rcwall_sym.models.model import run_models, select_models
from rcwall_sym.models.procedures.massone.balance import TOLERANCE
from rcwall_sym.verify.cases.wall_samples import sample_walls
from tests.depth import THOROUGH
from tests.models.outcomes import said
from tests.models.procedures.massone.reference import wall

MODELS = RA, FA1, FA2 = select_models("massone")


def changed(walls, **columns):
    new = {name: np.broadcast_to(value, len(walls)) for name, value in columns.items()}
    return Walls.unchecked({**walls.columns, **new}, len(walls))


@pytest.fixture(scope="module")
def varied():
    """Ordinary walls, stretched to bare and heavy webs, tension and both fixities."""
    random, count = np.random.default_rng(4), 1200
    walls = sample_walls(count, seed=4, shear_span_ratio=(0.2, 1.0))
    walls = changed(
        walls,
        rho_v=random.choice([0, 0.001, 0.003, 0.008, 0.03], count),
        rho_h=random.choice([0, 0.003, 0.02], count),
        f_c=random.uniform(10, 120, count),
        f_yv=random.uniform(200, 900, count),
        axial_load_ratio=random.choice([-0.01, 0, 0, 0.03, 0.08, 0.15], count),
        fixity=random.choice(np.array(["cantilever", "double"], object), count),
        panel_angle=random.choice(np.array(["fitted", "direct"], object), count),
    )
    return walls.take(slice(None if THOROUGH else 250))


@pytest.fixture(scope="module")
def outcomes(varied):
    return run_models(varied, MODELS, curves=True)


each_model = pytest.mark.parametrize("name", [model.name for model in MODELS])


@each_model
def test_every_wall_in_range_converges(outcomes, name):
    assert outcomes[name].active.mean() > 0.9
    assert not [skip for skip in outcomes[name].skips if "converge" in skip.template]


@pytest.mark.parametrize("name", ["massone.fa1", "massone.fa2"])
def test_vertical_equilibrium_holds_at_every_step(varied, outcomes, name):
    curve, view = outcomes[name].curves["shear"], varied.view()
    on_curve = {axis.label: values.T for axis, values in zip(curve.axes, curve.values, strict=True)}
    alpha = np.radians(on_curve["alpha"])
    concrete = on_curve["sigma_d"] * np.cos(alpha) ** 2 + on_curve["sigma_r"] * np.sin(alpha) ** 2
    enlarged = view.boundary_width > view.thickness
    d_w = np.where(enlarged, view.length - view.boundary_length, 0.8 * view.length)
    residual = concrete + view.rho_v * on_curve["f_L"] + view.axial_load / (view.thickness * d_w)
    assert np.isfinite(residual).sum() > 20 * len(varied)
    assert np.nanmax(np.abs(residual)) < 2 * TOLERANCE


@each_model
def test_peak_moves_under_half_a_percent_when_steps_are_halved(varied, outcomes, name):
    (model,) = select_models(name)
    coarse, fine = outcomes[name], model(changed(varied, panel_refinement=2.0), curves=True)
    steps = [np.isfinite(o.curves["shear"].values[0]).sum() for o in (coarse, fine)]
    assert steps[1] > 1.6 * steps[0]
    assert fine.values("shear_strength") == pytest.approx(coarse.values("shear_strength"), rel=0.005, nan_ok=True)


@each_model
def test_the_working_gives_the_top_of_the_curve(outcomes, name):
    outcome = outcomes[name]
    Delta, V = (values[outcome.active] for values in outcome.curves["shear"].values[:2])
    peaks = outcome.values("shear_strength")[outcome.active]
    assert np.nanmax(V, axis=1) == pytest.approx(peaks, rel=1e-6)
    assert np.nanmin(np.diff(Delta)) > 0
    assert not (Delta[:, 0].any() or V[:, 0].any())


@each_model
def test_backbones_have_few_points(outcomes, name):
    curve, rows = outcomes[name].curves["shear"], np.flatnonzero(outcomes[name].active)[:100]
    assert max(len(backbone(curve, row).points()[0]) for row in rows) <= 12


@each_model
def test_walls_that_repeat_or_are_few_give_the_same_digits(varied, outcomes, name):
    """Few walls take the code for scalars, and alike ones are followed once."""
    rows = np.array([3, 7, 3, 11, 7, 40, 41, 3])
    (few,) = run_models(varied.take(rows), select_models(name), curves=True).values()
    assert few.active.tolist() == outcomes[name].active[rows].tolist()
    assert np.array_equal(few["shear_strength"].m, outcomes[name]["shear_strength"].m[rows], equal_nan=True)


@each_model
def test_one_wall_gives_what_it_gives_among_many(varied, outcomes, name):
    (model,) = select_models(name)
    for row in np.flatnonzero(outcomes[name].active)[:3]:
        alone = model(varied[int(row)]).values("strength")
        assert alone == pytest.approx(outcomes[name].values("strength")[row], rel=1e-5)


@pytest.mark.parametrize("model", MODELS, ids=lambda model: model.name)
def test_a_scaled_wall_follows_the_scaling_laws(model):
    specimen = wall(axial_load_ratio=0.08, boundary_width="300 mm")
    outcome = model([specimen, specimen.scaled(2.5)])
    for result, power in {"shear_strength": 2, "V_cracking": 2, "M_u": 3, "Delta_loss": 1}.items():
        small, large = outcome.values(result)
        assert large == pytest.approx(small * 2.5**power, rel=1e-5)


def test_the_joined_laws_are_continuous():
    """Each pair of branches meets at its limit."""
    strut = {"zeta": 0.55, "f_c": 30.0, "eps_0": 0.002, "eps_d": -0.0011}
    tension = {"f_ct": 2.0, "E_c": 25_000.0, "eps_ct": 8e-5, "eps_ut": 0.002}
    steel = {"f_y": 500.0, "E_s": 200_000.0}
    for numbers, inputs in [
        ((9, 10), strut),
        ((12, 13), tension | {"eps_r": 8e-5}),
        ((13, 14), tension | {"eps_r": 0.002}),
        ((15, 16), steel | {"eps_s": 0.0025}),
        ((15, 16), steel | {"eps_s": -0.0025}),
    ]:
        branches = [catalog[f"massone.{number}"] for number in numbers]
        left, right = (e.numeric(**{name: inputs[name] for name in e.symbols}) for e in branches)
        assert left == pytest.approx(right, abs=1e-12)


@pytest.mark.parametrize(
    ("changes", "depth"),
    [
        ({}, 1200),
        ({"boundary_width": "400 mm"}, 1370),
        ({"boundary_width_2": "400 mm"}, 1500 - 150 - 65),
        ({"panel_depth": "1 m"}, 1000),
        ({"webs": 2, "boundary_width": "900 mm"}, 2 * 1370),
    ],
)
def test_panel_depth_follows_the_ends(changes, depth):
    first, second = FA2([wall(), wall(**changes)]).values("shear_strength")
    assert second / first == pytest.approx(depth / 1200)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"height": "3100 mm"}, "height/length is 2.067"),
        ({"axial_load_ratio": 0.3}, "expected under 0.3"),
        ({"axial_load_ratio": 0.2, "boundary_width": "600 mm"}, "on the web alone, is 0.3387"),
        ({"axial_load_ratio": -0.05}, "cannot take this axial tension"),
        ({"axial_load_ratio": -0.045, "f_c": "60 MPa"}, "tension alone cracks the panel"),
        ({"axial_load_ratio": 0.25, "panel_depth": "300 mm"}, "cannot carry the axial load"),
        ({"rho_v": None}, "needs rho_v"),
        ({"rho_v": 0, "rho_b": 0}, "no vertical steel"),
    ],
)
def test_walls_out_of_range_are_skipped_with_a_reason(changes, words):
    assert words in str(FA2(wall(**changes)).skipped())


def test_horizontal_steel_is_needed_only_for_the_strain_field():
    assert FA2(wall(rho_h=None)).active.all()
    assert "needs rho_h" in str(RA(wall(rho_h=None)).skipped())
    assert "needs rho_h" in str(FA2(wall(rho_h=None, panel_angle="direct")).skipped())


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"f_c": "80 MPa"}, "outside the tests of Massone and Ulloa, 12.4 MPa to 63.4 MPa"),
        ({"axial_load_ratio": 0.28}, "outside its scope"),
        ({"axial_load_ratio": -0.01}, "outside its range of N"),
        ({"shear_span": "1500 mm"}, "the shear span is 2 times"),
        ({"rho_h": 0.003}, "is under half of rho_v"),
        ({"rho_v": 0.001}, "The peak is the cracking force"),
    ],
)
def test_walls_unlike_the_tests_get_a_warning(changes, words):
    ordinary = {"rho_v": 0.0068, "rho_h": 0.0068, "rho_b": 0.0975}
    assert not FA2(wall(**ordinary)).warnings
    assert words in said(FA2(wall(**ordinary | changes)).warnings)


def test_a_panel_deeper_than_the_wall_is_refused():
    with pytest.raises(InputError, match="panel_depth = 2000 mm does not fit"):
        wall(panel_depth=Q("2 m"))


def test_variants_reach_the_solver_and_the_flexural_cap():
    """Steel a tenth weaker by a variant, through a field of the wall, is just weaker steel."""
    f_y = "f_y*(1 - 100*rho_h)"
    rho_h = [Symbol("rho_h", "", "horizontal steel", (0, 0.005))]
    elastic = catalog["massone.15"].variant("mine.15", symbols=rho_h, requires=[f"Abs(eps_s) <= {f_y}/E_s"])
    yielded = catalog["massone.16"].variant("mine.16", f"sign(eps_s)*{f_y}", symbols=rho_h, requires=[])
    varied = FA2(wall(rho_v=0.005, rho_h=0.001), variants=[elastic, yielded])
    plain = FA2(wall(rho_v=0.005, f_yv=f"{0.9 * 584} MPa", f_yb=f"{0.9 * 473} MPa"))
    assert varied["mechanism"][0] == "yield of the web steel"
    for result in ("shear_strength", "M_u", "Delta_loss"):
        assert varied.values(result) == pytest.approx(plain.values(result), rel=1e-3)


def test_a_step_that_cannot_converge_is_reported_with_its_drift():
    """A law that jumps up at cracking leaves a range of drifts without a root."""
    jumping = catalog["massone.13"].variant("mine.13", replace={"f_ct": "(3*f_ct)"})
    outcome = FA2([wall(), wall(height="4 m")], variants=[jumping])
    assert "did not converge in the step after a drift of 0.02" in str(outcome.skipped(0))
    assert np.isnan(outcome.values("strength")).all()


def test_fa2_on_the_wall_tests(wall_tests):
    walls = read_table(wall_tests / "tan_walls.csv").walls
    outcomes = run_models(walls, MODELS)
    for outcome in outcomes.values():
        assert all(skip.template.startswith("applies only to") for skip in outcome.skips)
    ratios = walls.columns["V_test"] / outcomes["massone.fa2"].values("strength")
    low, median, high = np.nanpercentile(np.log(ratios), [16, 50, 84])
    assert np.isfinite(ratios).sum() > 300
    assert abs(median) < 0.05
    assert (high - low) / 2 <= 0.25
