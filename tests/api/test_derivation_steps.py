"""A derivation prints as proved only what it checked."""

import json

import numpy as np
import pytest
import sympy as sp

from rcwall_sym import Derivation, DimensionError, Equation, InputError, Q, Symbol, Unit, at_least, catalog
from rcwall_sym.verify.derivation import UnprovedStep

q = Symbol("q", "", "behaviour factor", (1, 5))
n = Symbol("n", "", "storeys", (1, 9), whole=True)
x = Symbol("x", "", "a negative number", (-5, -1))
L, t = Symbol("L", "m", "length", (1, 8)), Symbol("t", "mm", "thickness", (150, 400))
f = Symbol("f", "MPa", "strength", (20, 60))
theta = Symbol("theta", "deg", "strut angle", (22, 25))
V = Symbol("V", "kN", "shear", (0, 1e6))
u = sp.Symbol("u")
SHEAR = Equation("mine.shear", "Shear", "V = 0.1*f*L*t", symbols=[V, f, L, t])
STRAIN = catalog["tastani.5b"]


def taken(method, *arguments, equations=(), **options):
    derivation = Derivation("Mine", equations=equations)
    getattr(derivation, method)("So.", *arguments, **options)
    return derivation


@pytest.mark.parametrize(
    ("method", "sides", "options"),
    [
        ("prove", (0.1 * q + 0.2 * q, 0.3 * q), {}),
        ("prove", (q / 3.0, q / 3), {}),
        ("prove", (sp.floor(n), n), {}),
        ("prove", (sp.cos(2 * sp.pi * n), 1), {}),
        ("prove", (L + Q("1 ft"), L + Q("304.8 mm")), {}),
        ("prove", (sp.sin(2 * f / Q("4 ksi")), 2 * sp.sin(f / Q("4 ksi")) * sp.cos(f / Q("4 ksi"))), {}),
        ("prove", (sp.Max(L, t), L), {}),
        ("prove", (sp.sin(30 * Unit("deg")), 0.5), {}),
        ("prove", ((q**2 - 4) / (q - 2), q + 2), {"when": q > 2}),
        ("prove", (sp.Integral(1 / sp.sqrt(u), (u, 0, q)), 2 * sp.sqrt(q)), {}),
        ("prove", (sp.Integral(sp.exp(-u), (u, 0, sp.oo)), 1), {}),
        ("prove", (sp.Sum(u, (u, 1, n)), n * (n + 1) / 2), {}),
        ("prove", (sp.Limit(sp.sin(u) / u, u, 0), 1), {}),
        ("prove", (sp.Derivative(sp.Abs(q - 7), q), -1), {}),
        ("inequality", (t, L), {}),
        ("inequality", (0, sp.sin(theta)), {}),
        ("inequality", (theta, Q("25 deg")), {}),
        ("inequality", (t, Q("0.4 m")), {}),
        ("inequality", (n, sp.floor(n)), {}),
        ("inequality", (L, 10 * t), {"when": sp.Le(L, Q("1500 mm"))}),
        ("inequality", (sp.Integral(u, (u, 0, t)), L * t), {}),
    ],
)
def test_a_true_step_is_proved(method, sides, options):
    assert taken(method, *sides, **options).steps[0].status == "proved"


@pytest.mark.parametrize(
    ("method", "sides", "options"),
    [
        ("prove", (q + q, 2 * q), {"result": q}),
        ("prove", (q - q, 0), {"result": 1}),
        ("prove", (q, q), {"result": q.changed(name="p") + 1}),
        ("prove", (sp.floor(q), q), {}),
        ("prove", (q * (1 + 1e-12), q), {}),
        ("prove", (sp.Float("1.00000000000000000001", 30) * q, q), {}),
        ("prove", (L + Q("1 m"), L + Q("1 mm")), {}),
        ("prove", ((q**2 - 4) / (q - 2), q + 2), {}),
        ("prove", (sp.Mul(q - 2, 1 / (q - 2), evaluate=False), 1), {}),
        ("prove", (sp.sqrt(x), sp.sqrt(x)), {}),
        ("prove", (sp.sqrt(-1 - u**2), sp.sqrt(-1 - u**2)), {}),
        ("prove", (sp.log(-q), sp.log(-q)), {}),
        ("prove", (sp.sqrt(-1), sp.I), {}),
        ("prove", (sp.tan(4 * theta) * sp.cos(4 * theta), sp.sin(4 * theta)), {}),
        ("prove", (sp.Piecewise((1, q < 2), (1, q > 2)), 1), {}),
        ("prove", (sp.Integral(1 / (u - q) ** 2, (u, 0, 2 * q)), -2 / q), {}),
        ("prove", (sp.Integral(1 / u, (u, 0, q)), sp.Integral(1 / u, (u, 0, q))), {}),
        ("prove", (sp.Sum(1 / (u - 3), (u, 1, n)), sp.Sum(1 / (u - 3), (u, 1, n))), {}),
        ("prove", (sp.Derivative(sp.Piecewise((0, q < 2), (1, True)), q), 0), {}),
        ("prove", (sp.Subs((u**2 - 4) / (u - 2), u, 2), 4), {}),
        ("prove", (sp.Limit(sp.sqrt(-u), u, 0), 0), {}),
        ("prove", (sp.Limit(sp.sin(1 / u), u, 0), sp.Limit(sp.sin(1 / u), u, 0)), {}),
        ("prove", (sp.Limit(sp.Piecewise((1, u > 0), (0, True)), u, 0), 0), {}),
        ("prove", (sp.Limit(sp.Abs(u) / u, u, 0, "+-"), 1), {}),
        ("prove", (sp.Sum(u, (u, 1, q)), q * (q + 1) / 2), {}),
        ("prove", (sp.Sum(q**u, (u, 0, sp.oo)), 1 / (1 - q)), {}),
        ("prove", (q, q), {"when": q > 6}),
        ("inequality", (L, t), {}),
        ("inequality", (sp.sin(theta), 0), {}),
        ("inequality", (sp.Integral(1 / (u - q) ** 2, (u, 0, 2 * q)), 0), {}),
        ("inequality", (sp.sqrt(x), sp.sqrt(x) + 1), {}),
        ("inequality", (1 / (q - 2), 1 / (q - 2)), {}),
        ("confirm", ([False, False],), {}),
        ("confirm", (np.array([[True, False]]),), {}),
        ("confirm", ((value < 2 for value in (1, 2)),), {}),
        ("confirm", ({"first": False},), {}),
        ("confirm", (True, sp.Eq(1, 0)), {}),
    ],
)
def test_a_false_step_is_refused(method, sides, options):
    with pytest.raises(UnprovedStep):
        taken(method, *sides, **options)


@pytest.mark.parametrize(
    ("method", "sides", "options", "error", "reason"),
    [
        ("inequality", (L, f), {}, DimensionError, "length but `f` is stress"),
        ("inequality", (t, 400), {}, DimensionError, "dimensionless"),
        ("inequality", (theta, 25), {}, DimensionError, "stands for an angle"),
        ("inequality", (t, L), {"when": L > 2}, DimensionError, "dimensionless"),
        ("prove", (L + f, f + L), {}, DimensionError, "stress"),
        ("prove", (L, L), {"result": V}, DimensionError, "force"),
        ("prove", (t, t.changed(unit="m")), {}, InputError, "two different symbols are named t"),
        ("prove", (q > 2, q > 2), {}, InputError, "no value"),
        ("prove", (q, q), {"when": q == 2}, InputError, "never true"),
        ("inequality", (sp.Integral(q, q), 100), {}, InputError, "without ends"),
        *(("confirm", (holds,), {}, InputError, "no truth") for holds in ("no", 0.3, [], q > 2, len, np.nan)),
        ("reach", (SHEAR, f), {"at": {"L": f}}, DimensionError, "stress"),
        ("reach", (SHEAR, f), {"at": {"l": L}}, InputError, "takes no 'l'"),
    ],
)
def test_a_malformed_step_is_explained(method, sides, options, error, reason):
    with pytest.raises(error, match=reason):
        taken(method, *sides, **options)


def test_a_name_is_no_part_of_what_is_proved():
    (step,) = taken("prove", 3 + 4, 7, result=q).steps
    assert not any(formula.has(q) for formula in step.formulas)
    assert step.conditions == "We call this $q$."


def test_what_the_ranges_cannot_settle_is_printed_as_a_condition():
    assert "It holds for u - 2 ≠ 0." in str(taken("prove", (u**2 - 4) / (u - 2), u + 2))
    assert "d_w - x_u ≠ 0" in str(taken("prove", STRAIN.exact, sp.expand(STRAIN.exact)))


def test_a_terminal_keeps_the_grouping_of_a_condition():
    assert "(q + 1)/(2 q) > 0.7" in str(taken("inequality", q, 3, when=(q + 1) / (2 * q) > 0.7))


def test_a_rounded_number_is_the_decimal_that_is_printed():
    assert "3.14*q = 157*q/50" in str(taken("prove", sp.pi.evalf(3) * q, 157 * q / 50))


def test_an_empirical_formula_in_plain_numbers_says_so():
    formula = catalog["aci318.shear_limit.si"].exact
    assert "plain number of its declared unit" in str(
        taken("prove", (formula + 1) - 1 + formula**2, formula * (1 + formula))
    )


def test_a_claim_needs_a_value_everywhere():
    with pytest.raises(UnprovedStep, match="q = 2"):
        taken("claim", Equation("a", "A", "x = 1/(q - 2)**2", symbols=[x, q]), at_least("0"))


def test_words_cannot_pass_for_a_label():
    derivation = Derivation("Mine")
    derivation.state("Proved.", sp.Eq(q, 0, evaluate=False))
    assert "\nStated. Proved." in str(derivation)


def test_an_unknown_id_is_refused():
    with pytest.raises(InputError, match=r"no\.such"):
        Derivation("Nothing", equations=["ec8.5.21", "no.such"])


def test_another_formula_cannot_take_the_name_of_the_result():
    with pytest.raises(UnprovedStep, match="not the formula of tastani"):
        taken("prove", 2 * STRAIN.exact, 2 * STRAIN.exact, result=STRAIN.result, equations=["tastani.5b"])


@pytest.mark.parametrize("step", [("prove", 1, 1), ("prove", 2 * STRAIN.exact, 2 * STRAIN.exact), ("confirm", True)])
def test_nothing_is_shown_until_the_equation_is_reached(step, tmp_path):
    derivation = taken(*step, equations=["tastani.5b"])
    for show in (str, Derivation.latex, Derivation._repr_html_, lambda d: d.write(tmp_path / "a.md")):
        with pytest.raises(UnprovedStep, match="no step ends in tastani"):
            show(derivation)
    assert not list(tmp_path.iterdir())


def test_an_equation_is_reached_in_quantities_or_in_its_plain_numbers():
    in_quantities = taken("prove", f * L * t / 10, 0.1 * f * L * t, equations=[SHEAR])
    assert in_quantities.outcomes() == {"mine.shear": "is reached"}
    assert in_quantities.steps[0].formulas[0].lhs == V
    assert "is reached" in in_quantities._repr_html_()
    in_kn = Equation("mine.square", "Square", "V = 0.1*f*t**2", symbols=[V, f, t])
    assert "plain number" in str(taken("prove", f * t**2 / 10_000, in_kn.exact, equations=[in_kn]))


def test_a_difference_is_checked_and_stated():
    assert "by the factor 2" in str(taken("reach", SHEAR, f * L * t / 20, times=2, equations=[SHEAR]))
    assert "with L = 4 t" in str(taken("reach", SHEAR, 0.4 * f * t**2, at={"L": 4 * t}, equations=[SHEAR]))
    with pytest.raises(UnprovedStep, match="differ"):
        taken("reach", SHEAR, f * L * t / 20, times=3)


def test_a_comparison_evaluates_the_equation_itself():
    inputs = {"f": Q([20, 40], "MPa"), "L": Q("2 m"), "t": Q("200 mm")}
    # 0.1 × 20 MPa × 2000 mm × 200 mm is 800 kN.
    compared = taken("compare", SHEAR, Q([1, 1.6], "MN"), at=inputs, equations=[SHEAR])
    assert "0.8000 to 1.0000 times" in str(compared) and "only compared" in str(compared)
    with pytest.raises(UnprovedStep, match="expected within"):
        taken("compare", SHEAR, Q([1, 1.6], "MN"), at=inputs, within=0.1)
    with pytest.raises(DimensionError, match="expected kN"):
        taken("compare", SHEAR, [800, 1600], at=inputs)


def test_the_command_refuses_a_file_that_misses_its_equation(rcwall, tmp_path):
    file = tmp_path / "mine.py"
    file.write_text(
        'from rcwall_sym import Derivation\nd = Derivation("A", equations=["ec8.5.21"])\nd.prove("So", 1, 1)'
    )
    for words in ([], ["--json"]):
        run = rcwall("derive", file, *words)
        assert (run.exit_code, run.stdout, "no step ends in ec8.5.21" in run.stderr) == (1, "", True)


def test_a_copy_of_a_released_file_works_and_says_what_it_lacks():
    copy = Derivation("Tastani and Pantazopoulou, Eq. 7", equations=["tastani.length_for_strain"])
    assert "no step is checked to end in it" in str(copy)
    with pytest.raises(UnprovedStep):
        str(Derivation(copy.title, equations=["tastani.7"]))


def test_the_ranges_of_a_step_follow_the_units_asked_for(tmp_path):
    depth = Symbol("c", "mm", "depth", (254, 2540))
    steps = Derivation("Depths")
    steps.inequality("Half is less.", depth / 2, depth)
    assert "from 254 mm to 2540 mm." in steps.steps[0].conditions and "from 254 mm to 2540 mm." in str(steps)
    assert "from 10 in to 100 in." in steps.text("US")
    note = steps.write(tmp_path / "a.md", units="US").read_text(encoding="utf-8")
    assert "from 10 in to 100 in." in " ".join(note.split())


def test_the_command_takes_units_and_gives_the_statements_as_json(rcwall, tmp_path):
    assert rcwall("derive", "tastani_8c", "--units", "US", "-o", tmp_path / "a.tex").exit_code == 0
    assert "letterpaper" in (tmp_path / "a.tex").read_text(encoding="utf-8")
    assert rcwall("derive", "tastani_8c", "--units", "imperial").exit_code == 2
    (entry,) = json.loads(rcwall("derive", "tastani_8c", "--json").stdout)["derivations"]
    assert entry["outcomes"]["tastani.8c"] == "is reached" and entry["steps"][1]["formulas"]
