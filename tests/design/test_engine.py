"""The engine, on small made-up codes. Expected values are worked by hand."""

import re

import numpy as np
import pytest

from rcwall_sym import (
    Categorical,
    Clause,
    Code,
    Computed,
    DimensionError,
    Equation,
    InputError,
    Q,
    Result,
    SectionLaw,
    Symbol,
    Term,
    Wall,
    catalog,
    check,
    codes,
)
from rcwall_sym.core.trace import Step
from rcwall_sym.design.engine import check_walls
from rcwall_sym.models.model import all_models, run_models

WALL = Wall(
    **{"length": "3 m", "thickness": "200 mm", "height": "9 m", "f_c": "25 MPa"},
    **{"rho_v": 0.004, "rho_h": 0.004, "f_yv": "460 MPa", "boundary_length": "500 mm"},
)
SYMBOLS = [
    Symbol("length", "m", "length", (0.5, 20)),
    Symbol("thickness", "mm", "thickness", (50, 1000)),
    Symbol("f_c", "MPa", "concrete strength", (10, 100)),
    Symbol("V_r", "kN", "crushing resistance", (0, 1e6)),
]
OFFICE = Code(
    "office",
    "Our office's rules",
    keys=[Symbol("k_office", "", "factor on the shear", (1, 3))],
    equations=[Equation("office.V_r", "Crushing", "V_r = 0.8*sqrt(f_c*MPa)*length*thickness", symbols=SYMBOLS)],
    clauses=[
        Clause("Crushing", "3.1", "k_office*Abs(load_V) <= V_r"),
        Clause("Axial load", "3.2", "load_N <= 0.35*f_c*length*thickness"),
        Clause("End length", "4.1", "boundary_length >= 0.2*length", applies="height > 2*length"),
    ],
)


def loaded(*rows, **changes):
    """Each row is N, M and V in kN and m, and perhaps other columns."""
    loads = [
        {"name": f"C{i}", "N": f"{N} kN", "M": f"{M} kN*m", "V": f"{V} kN", **(more[0] if more else {})}
        for i, (N, M, V, *more) in enumerate(rows)
    ]
    return WALL.replace(loads=loads or None, **changes)


def one(wall, rule, terms=(), **options):
    code = Code("toy", "Toy", terms=terms, clauses=[Clause("Rule", "1", rule, **options)])
    found = check_walls(wall, codes=[code], traces=True)[0]
    assert found.working()
    return found.clauses[0]


def test_an_office_code_gives_verdicts_governing_rows_and_a_note(tmp_path):
    done = check(loaded((1050, 0, 300), (500, 10, -600), k_office=2), code=OFFICE)
    assert [(c.status, c.combination, round(c.utilisation, 9)) for c in done.checks] == [
        ("passes", "C1", 1200 / 2400),
        ("passes", "C0", 0.2),
        ("fails", None, 1.2),
    ]
    assert any("takes the moment, which reaches 10 kN" in warning for warning in done.warnings)
    assert "Crushing" in done.write(tmp_path / "note.html").read_text(encoding="utf-8")


def test_a_missing_key_stops_only_its_clause_and_is_named():
    done = check(loaded((1050, 0, 300), height="6 m"), code=OFFICE)
    assert [c.status for c in done.checks] == ["not checked", "passes", "not applicable"]
    assert (done.verdict, done.to_give) == ("incomplete", ["k_office"])


def test_no_pass_rests_on_an_axial_load_that_is_not_given():
    assert one(WALL, "load_N <= 1*kN").status == "not checked"
    assert one(WALL, "axial_load_ratio <= 0.3").lacking == ("axial_load",)
    assert one(loaded((7500, 0, 0)), "axial_load_ratio <= 0.4").utilisation == pytest.approx(1.25)


@pytest.mark.parametrize(
    ("rule", "status", "utilisation"),
    [
        ("length <= 3000*mm", "passes", 1),
        ("length < 3000*mm", "fails", 1),
        ("2*m <= length <= 4*m", "passes", 0.75),
        ("length <= 2*m or length <= 6*m", "passes", 0.5),
        ("length <= 2*m or period <= 1*second", "not checked", None),
        ("length <= 2*m and period <= 1*second", "fails", None),
        ("length <= 4*m or period <= 1*second", "passes", None),
        ("not (period > 1*second)", "not checked", None),
        ("Piecewise((period/second, length > 5*m), (1, True)) <= 2", "passes", 0.5),
        ("Piecewise((1, period > 1*second), (1, True)) <= 2", "not checked", None),
        ("sqrt(1 - length/m) <= 2", "not checked", None),
        ("1/(length/m - 3) >= 2", "not checked", None),
        ("Table(length, {2*m: 1, 4*m: 3}) <= 4", "passes", 0.5),
        ('interface == "rough"', "fails", None),
        ('aci_edition == "2019" and not given(period) and known(gamma_c)', "passes", None),
        ({"length > 5*m": "1 <= 2"}, "not checked", None),
        (None, "not checked", None),
    ],
)
def test_a_rule_is_true_false_or_unknown(rule, status, utilisation):
    found = one(WALL, rule)
    assert (found.status, found.utilisation) == (status, utilisation)
    assert found.reason or status != "not checked"


@pytest.mark.parametrize(
    ("options", "passing", "failing"),
    [
        ({"rests_on": "steel_class"}, "not checked", "fails"),
        ({"rests_on": {"steel_class": "length > 5*m"}}, "passes", "fails"),
        ({"in_doubt": {"length > 1*m": "it is {length} long"}}, "not checked", "fails"),
        ({"needs": ["steel_class"]}, "not checked", "not checked"),
        ({"unchecked": {"period > 1*second": "too slow"}}, "not checked", "not checked"),
        ({"excused": {"length > 1*m": "a waiver may apply"}}, "passes", "not checked"),
        ({"applies": "period > 1*second"}, "not checked", "not checked"),
        ({"applies": "period > 1*second and length > 5*m"}, "not applicable", "not applicable"),
    ],
)
def test_provisos_of_a_clause_and_of_its_terms(options, passing, failing):
    assert [one(WALL, f"length <= {most}*m", **options).status for most in (4, 2)] == [passing, failing]
    if not options.keys() & {"applies", "excused"}:
        terms = [Term("l_w", "Length", "length", **options)]
        assert [one(WALL, f"l_w <= {most}*m", terms).status for most in (4, 2)] == [passing, failing]


def test_a_doubted_condition_gives_no_exemption_and_the_kindest_value_no_pass():
    tall = [Term("is_tall", "Tall", "length > 5*m", rests_on="steel_class")]
    assert one(WALL, "1 <= 2", tall, applies="is_tall").status == "not checked"
    assert one(WALL, "1 <= 2", tall, applies="not is_tall").status == "passes"
    storey = [Term("h_s", "Storey", "storey_height", at_best="2*m")]
    assert [one(WALL, f"h_s/{n} <= thickness", storey).status for n in (20, 5)] == ["not checked", "fails"]


def test_each_end_is_checked_and_one_sign_of_moment_is_incomplete():
    found = one(WALL.replace(boundary_length_2="400 mm"), "boundary_length >= 450*mm")
    assert (found.status, found.end) == ("fails", 2)
    code = Code("toy", "Toy", clauses=[Clause("Bending", "1", "M_Ed <= 20*kN*m")])
    verdicts = [
        check(loaded(*rows, rho_b_2=0.01), code=code).verdict for rows in ([(0, 9, 0)], [(0, 9, 0), (0, -9, 0)])
    ]
    assert verdicts == ["incomplete", "passes"]


def test_a_signed_force_gives_no_pass_in_its_other_direction():
    assert one(loaded((0, 0, -900)), "load_V <= 100*kN").status == "not checked"


def test_extremes_keep_seismic_combinations_to_themselves():
    terms = [Term("V_most", "Greatest shear", "greatest(V_Ed)")]
    wall = loaded((80, 0, 20), (900, 0, -90), (50, 0, 500, {"kind": "wind"}))
    found = one(wall, "V_most <= load_N", terms, kinds="seismic")
    assert (found.combination, found.utilisation) == ("C0", 90 / 80)
    assert one(wall, "V_most <= load_N", terms).utilisation == 10
    assert one(loaded((1, 0, 0, {"kind": "wind"})), "V_Ed <= load_N", kinds="seismic").status == "not checked"
    assert one(loaded((1, 0, 0)), "V_Ed <= load_N", kinds="wind").status == "not applicable"


@pytest.mark.parametrize(
    ("row", "verdict"),
    [
        ({}, "passes"),
        ({"T": "1 kN*m"}, "passes"),
        ({"T": "900 kN*m"}, "incomplete"),
        ({"M_out": "-90 kN*m"}, "incomplete"),
        ({"kind": "wind"}, "incomplete"),
    ],
)
def test_a_force_that_no_clause_takes_gives_no_pass(row, verdict):
    code = Code("toy", "Toy", clauses=[Clause("Shear", "1", "V_Ed <= 20*kN", kinds="seismic")])
    assert check(loaded((0, 0, 10), (0, 0, 10, row)), code=code).verdict == verdict


LEVELS = [
    {"name": "L1", "storey_height": "4 m"},
    {"name": "L2", "storey_height": "3 m", "thickness": "100 mm"},
    {"name": "L3", "storey_height": "2 m"},
]


def test_keys_change_from_a_level_upwards_and_the_base_is_seen_from_above():
    rows = [(0, 0, V, {"name": "E", "level": f"L{n}"}) for n, V in ((1, 120), (2, 70), (3, 90))]
    wall = loaded(*rows, levels=LEVELS)
    found = one(wall, "V_Ed <= 1*MPa*length*thickness")
    assert (found.level, found.utilisation) == ("L3", pytest.approx(0.3))
    found = one(wall, "V_0*load_height/height <= V_Ed", [Term("V_0", "Base shear", "at_base(V_Ed)")])
    assert (found.level, found.utilisation) == ("L3", pytest.approx(120 * 7 / 9 / 90))
    assert [one(each, "given(levels)").status for each in (wall, WALL)] == ["passes", "fails"]
    assert one(loaded(*rows[:2], levels=LEVELS), "V_Ed <= 900*kN").status == "not checked"
    assert one(loaded(rows[0], levels=LEVELS), "thickness >= 150*mm").status == "passes"
    with pytest.raises(InputError, match=r"level L2: thickness = .* exceeds length"):
        WALL.replace(levels=[LEVELS[0], LEVELS[1] | {"thickness": "4 m", "length": "2 m"}])


@pytest.mark.parametrize(("over", "most"), [("greatest_in_combination", 50e3), ("greatest_in_storey", 20e3)])
def test_an_extreme_can_keep_to_one_combination(over, most):
    places = [("a", 0, "bottom", 10), ("a", 0, "top", 20), ("a", 1, "bottom", 50), ("b", 0, "bottom", 70)]
    rows = [
        {"name": name, "level": LEVELS[level]["name"], "location": location, "N": "0 kN", "M": "0 kN*m", "V": f"{V} kN"}
        for name, level, location, V in places
    ]
    wall, term = WALL.replace(loads=rows, levels=LEVELS[:2]), Term("V_most", "Greatest shear", f"{over}(V_Ed)")
    assert one(wall, "V_most <= 100*kN", [term], applies="V_Ed == 10*kN").demand.value == most


def test_each_end_is_seen_by_itself_up_the_height():
    rows = [(0, M, V, {"level": f"L{n}"}) for n, M, V in ((1, 9, 120), (1, -9, 50), (2, 9, 30), (2, -9, 25))]
    wall = loaded(*rows, levels=LEVELS[:2], boundary_length_2="300 mm")
    terms = [Term("V_0", "Base shear", "greatest_in_wall_at_end(V_Ed, is_at_base)")]
    assert one(wall, "V_0 <= 8*V_Ed", terms).utilisation == pytest.approx(120 / 240)
    assert one(wall, "V_Ed*level_bottom <= V_0*4*m", terms).utilisation == pytest.approx(25 / 50)


def test_a_section_law_with_a_reduction_meets_the_closed_form():
    """One layer of bars that yields, under a parabola and rectangle: M = T·(d − 0.416·x), with x = T/(0.8095·f_c·b)."""
    wall = loaded((0, 1, 0), bars=[{"position": "2.9 m", "area": "2000 mm**2", "f_y": "500 MPa"}], rho_v=None)
    concrete = catalog["section.concrete_parabola_rectangle"]
    terms = [
        SectionLaw("n", concrete, {"f_c": "f_c", "eps_c2": "0.002"}, crushing_strain="0.0035", reduction="phi"),
        Term("phi", "Reduction", "Piecewise((0.9, x_n <= 0.3*length), (0.6, True))"),
    ]
    x = 1e6 / (17 / 21 * 25 * 200)
    assert one(wall, "M_Ed <= phi*M_n", terms).capacity.value == pytest.approx(0.9 * 1e6 * (2900 - 99 / 238 * x))


def test_python_hands_over_a_named_quantity_and_results_have_roles():
    floors = Computed(Symbol("n_up", "", "storeys", (1, 99)), lambda at: np.ceil(at["n"]), {"n": "height/(4*m)"})
    code = Code(
        "toy",
        "Toy",
        keys=[Categorical("coupled", "whether it is coupled"), Symbol("F_toy", "kip", "a force", (0, 100))],
        terms=[floors, Term("V_e", "Design shear", "n_up*V_Ed")],
        clauses=[Clause("Shear", "1", "V_e <= F_toy", applies="not coupled")],
        results=[Result("design_shear", "V_e", "demand")],
        values={"coupled": "no"},
    )
    done = check(loaded((0, 0, 10), (0, 0, -20), F_toy="120 kN"), code=code)
    assert (done.checks[0].utilisation, done.results["design_shear"].m) == (pytest.approx(0.5), 60e3)


def test_a_revision_says_what_differs():
    later = OFFICE.revised(
        "office2",
        "Our new rules",
        clauses=[Clause("Axial load", "3.2", "load_N <= 0.07*f_c*length*thickness")],
        drop=["End length"],
        values={"k_office": 1.5},
    )
    done = check(loaded((1050, 0, 800), design_code="office"), code=later)
    assert [c.utilisation for c in done.checks] == pytest.approx([0.5, 1])
    assert re.search("“End length” is dropped.*“Axial load” is replaced.*k_office is 1.5", done.warnings[0])
    assert codes["asce43"].revised("mine", "Mine", values={"phi_shear": 0.7}).stands_for("asce43")


@pytest.mark.parametrize(
    ("rule", "options", "error", "words"),
    [
        ("load_N <= length", {}, DimensionError, "is force but `length` is length"),
        ("lenght <= 3*m", {}, InputError, "Did you mean 'length'"),
        ("length + 3*m", {}, InputError, "is no condition"),
        ("length <=", {}, InputError, "cannot read"),
        ('interface == "ruff"', {}, InputError, "no choice of interface"),
        ("greatest(V_Ed) <= load_N", {}, InputError, "whole formula of a Term"),
        ("1 <= 2", {"applies": "given(peroid)"}, InputError, "Did you mean 'period'"),
        ("1 <= 2", {"kinds": "quake"}, InputError, "expected some of seismic"),
        ("1 <= 2", {"warns": "It is {long}."}, InputError, "'long' is no wall key"),
    ],
)
def test_a_slip_is_an_error_at_once_with_its_clause_and_line(rule, options, error, words):
    with pytest.raises(error, match=rf"the clause 'Rule' \(test_engine.py, line \d+\): .*{words}"):
        Code("toy", "Toy", clauses=[Clause("Rule", "1", rule, **options)])


def test_terms_in_a_circle_and_keys_of_another_kind_are_refused():
    rule = [Clause("Rule", "1", "1 <= 2")]
    with pytest.raises(InputError, match="a needs b needs a"):
        Code("toy", "Toy", terms=[Term("a", "A", "b"), Term("b", "B", "a")], clauses=rule)
    for name in ("length", "k_office"):
        with pytest.raises(InputError, match=f"has a key {name}"):
            Code("toy", "Toy", keys=[Symbol(name, "kN", "a force", (0, 1))], clauses=rule)


def test_the_trace_of_a_wall_in_an_array_is_that_of_the_wall_alone():
    def steps(entries):
        return [(entry.equation.id, entry.value) for entry in entries if isinstance(entry, Step)]

    model, other = all_models()["rcwall"], WALL.replace(f_c="45 MPa")
    together = run_models([WALL, other], [model], traces=True)["rcwall"]
    assert steps(together.trace_at(1)) == steps(model(other).trace) != []


def test_terms_may_stand_beside_their_clauses():
    listed = [Term("least", "Least thickness", "length/12"), Clause("Thickness", "1", "thickness >= least")]
    code = Code("beside", "Beside", clauses=listed)
    revised = code.revised("thinner", "Thinner", clauses=[Term("least", "Least thickness", "length/20")])
    assert [check_walls(WALL, codes=[each]).verdicts[0] for each in (code, revised)] == ["fails", "passes"]
    assert revised.differences == ["least is defined anew"]


def test_a_default_of_a_codes_own_key_is_no_national_value():
    code = OFFICE.edition("With a default", "True", values={"k_office": 1.5})
    revised, wall = code.revised("stricter", "Stricter", values={"k_office": 2}), loaded((9, 0, 9), k_office=1.2)
    said = [" ".join(map(str, check_walls(wall, codes=[each])[0].cautions)) for each in (code, revised)]
    assert ["gives its own k_office" in text for text in said] == [False, True]


def with_function(function):
    depth = Computed(Symbol("z", "mm", "a depth", (0, 1e5)), function, ["length"])
    return one(WALL, "z <= length", [depth])


@pytest.mark.parametrize(
    ("function", "said"),
    [
        (lambda at: Q("5 m"), "without units"),
        (lambda at: 2j * at["length"], "real numbers"),
        (lambda at: at["thickness"], "among its takes"),
        (lambda at: 1 / 0, "ZeroDivisionError"),
        (5, "not callable"),
    ],
)
def test_a_function_that_stops_or_gives_no_plain_numbers_is_named(function, said):
    with pytest.raises(InputError, match=rf"the term z \(test_engine.py, line \d+\).*{said}"):
        with_function(function)


def test_a_masked_value_is_no_value():
    assert with_function(lambda at: np.ma.masked_greater(at["length"] / 2, 0)).status == "not checked"


@pytest.mark.parametrize("proviso", ["unchecked", "in_doubt", "excused"])
def test_a_condition_without_its_reason_is_a_slip(proviso):
    with pytest.raises(InputError, match=f"line .*{proviso} is .*condition: reason"):
        one(WALL, "length <= 1*m", **{proviso: "f_c > 90*MPa"})


@pytest.mark.parametrize(
    ("rule", "status"),
    [
        ("load_V <= 100*kN", "not checked"),
        ("1.5*load_V/0.75 <= 100*kN", "not checked"),
        ("V_e <= 100*kN and load_N <= 100*kN", "not checked"),
        ("-100*kN <= load_V <= 100*kN", "fails"),
        ("-600*kN <= V_e <= 100*kN", "fails"),
        ("-800*kN <= V_e <= 100*kN", "passes"),
        ("load_V*load_V <= (600*kN)**2", "passes"),
        ("Abs(V_e) <= 800*kN", "passes"),
    ],
)
def test_a_force_does_not_pass_by_its_sign(rule, status):
    assert one(loaded((0, 0, -500)), rule, [Term("V_e", "Design shear", "1.5*load_V")]).status == status


@pytest.mark.parametrize(("key", "too_few", "enough"), [("height", "6 m", "8.9 m"), ("storeys", 2, 3)])
def test_a_wall_is_no_lower_than_its_levels(key, too_few, enough):
    levels = [{"name": name, "storey_height": "3 m"} for name in "ABC"]
    assert statuses(loaded((0, 0, 0), levels=levels, **{key: enough})) == {"Rule": "passes"}
    assert statuses(loaded((0, 0, 0), levels=levels, **{key: too_few}))["Height of the wall"] == "not checked"


@pytest.mark.parametrize(
    ("keys", "is_crowded"),
    [
        ({"height": "3 m", "storeys": 6, "storey_height": "3 m"}, True),
        ({"height": "3 m", "storeys": 2, "storey_height": "3 m"}, True),
        ({"height": "45 ft", "storeys": 8, "storey_height": "11 ft"}, True),
        ({"height": "3 m", "storeys": 8}, True),
        ({"height": "25 m", "storeys": 6, "storey_height": "10 m"}, False),
        ({"height": "4 m", "storeys": 4, "storey_height": "1 m"}, False),
        ({"height": "1.5 m", "storeys": 1}, False),
    ],
)
def test_a_wall_has_room_for_its_storeys(keys, is_crowded):
    found = statuses(loaded((0, 0, 0), **keys))
    assert found == {"Rule": "passes"} | ({"Height of the wall": "not checked"} if is_crowded else {})


def statuses(wall, rule="M_Ed <= 1000*kN*m", terms=()):
    code = Code("toy", "Toy", terms=terms, clauses=[Clause("Rule", "1", rule)])
    return {clause.label: clause.status for clause in check_walls(wall, codes=[code])[0].clauses}


@pytest.mark.parametrize(
    ("first", "second", "is_reversed"),
    [
        (("seismic", 900), ("seismic", -500), True),
        (("seismic", 900), ("wind", -500), False),
        (("seismic", 900), ("seismic", 0), False),
        (("wind", 900), ("wind", -500), True),
        (("wind", 900), ("seismic", 0), False),
        (("seismic", 0), ("gravity", 900), True),
    ],
)
def test_only_a_like_combination_is_the_reverse(first, second, is_reversed):
    wall = loaded(*((0, M, 0, {"kind": kind}) for kind, M in (first, second)), boundary_width_2="600 mm")
    assert ("Both directions" not in statuses(wall)) == is_reversed


@pytest.mark.parametrize(("M", "is_reversed"), [(400, True), (900, False)])
def test_an_earthquake_is_the_reverse_of_a_weaker_wind(M, is_reversed):
    wall = loaded((0, 500, 0), (0, -500, 0), (0, M, 0, {"kind": "wind"}), boundary_width_2="600 mm")
    assert ("Both directions" not in statuses(wall)) == is_reversed


def two_storeys(*above):
    rows = [(0, 900, 0, {"name": "X"}), (0, 90, 0, {"name": "Y"}), (0, 9, 0, {"name": "G", "kind": "gravity"})]
    rows += [(0, 50, 0, {"name": name, "level": "B", "location": location}) for name, location in above]
    return loaded(*rows, levels=[{"name": name, "storey_height": "4.5 m"} for name in "AB"])


def test_an_envelope_needs_every_seismic_combination_of_the_base_at_each_level():
    envelope = "M_0 <= 1000*kN*m", [Term("M_0", "Moment at the base", "at_base(M_Ed)")]
    assert statuses(two_storeys(("X", "bottom"), ("Y", "bottom")), *envelope) == {"Rule": "passes"}
    for wall in (two_storeys(("Y", "bottom")), two_storeys(("Y", "bottom"), ("X", "top"))):
        assert statuses(wall, *envelope)["Combinations up the height"] == "not checked"
        assert statuses(wall) == {"Rule": "passes"}


def test_the_top_of_a_storey_does_not_stand_for_its_bottom():
    found = one(two_storeys(("X", "top"), ("Y", "top")), "load_N <= 1*kN")
    assert (found.status, found.level) == ("not checked", "B")
    assert "no loads at its bottom" in str(found.reason)
