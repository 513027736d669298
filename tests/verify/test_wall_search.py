"""Claims on chains: no computed range is assumed, and the search reaches all that the keys declare."""

import pytest

from rcwall_sym import (
    Categorical,
    Equation,
    Symbol,
    Wall,
    all_models,
    at_least,
    catalog,
    check_model_claim,
    claims_on,
    continuous,
    increasing,
    sample_walls,
)
from rcwall_sym.models.chain import chain_model
from rcwall_sym.verify.audit.procedures import audit_model
from rcwall_sym.verify.wall_search.subject import Subject

SYMBOLS = [
    Symbol("length", "mm", "length", (500, 20_000)),
    Symbol("thickness", "mm", "thickness", (50, 1000)),
    Symbol("f_c", "MPa", "concrete strength", (10, 100)),
    Symbol("axial_load", "kN", "axial load", (-500, 5000)),
    Symbol("webs", "", "number of webs", (1, 3), whole=True),
    Symbol("gamma_c", "", "partial factor", (1, 2)),
    Symbol("building_height", "ft", "height of the building", (30, 600)),
    Categorical("fixity", "fixity", ["cantilever", "double"]),
    Symbol("k", "", "factor", (1, 2)),
    Symbol("V_r", "kN", "shear resistance", (0, 1e6)),
]
AREA = "MPa*length*thickness"


def chain(*formulas):
    return [Equation(f"mine.{text.split()[0]}", "Mine", text, symbols=SYMBOLS) for text in formulas]


def verdict(model, claim, *variants, **options):
    return check_model_claim(*claims_on(model, claim, **options), variants)


def walls_of(found):
    assert found.verdict == "refuted"
    return [Wall(**case) for case in found.counterexample.cases]


def falling_if(case):
    return chain(f"V_r = Piecewise((30*MPa/f_c, {case}), (f_c/(30*MPa), True))*{AREA}")


@pytest.mark.parametrize(("last", "expected"), [(0.5, "refuted"), (1.5, "proved")])
def test_a_bound_that_rests_on_the_range_of_a_computed_value(last, expected):
    links = chain(f"k = Table(f_c, {{20*MPa: 1, 70*MPa: 2, 90*MPa: {last}}})", f"V_r = k*{AREA}")
    assert verdict(links, at_least(f"1*{AREA}")).verdict == expected


@pytest.mark.parametrize(
    ("links", "claim"),
    [
        (("k = 2 - length/(10*m)", "V_r = (k - 1)*f_c*length*thickness"), increasing("f_c")),
        (("k = f_c/(20*MPa)", f"V_r = Min(k, 4 - k)*{AREA}"), increasing("f_c")),
        (("k = f_c/(20*MPa)", f"V_r = Piecewise((1, k <= 3), (2, True))*{AREA}"), continuous("f_c")),
        (("k = 2 - length/(5*m)", f"V_r = k*{AREA}"), at_least("0*kN")),
        (("k = sqrt(9 - length/m)", f"V_r = Piecewise((k, length < 5*m), (1, True))*{AREA}"), at_least("0*kN")),
    ],
)
def test_the_proof_itself_assumes_no_computed_range(links, claim):
    # Around this wall k stays within 1 to 2, so that the search does not stand in for the prover.
    wall = Wall(length="2 m", thickness="200 mm", height="3 m", f_c="20 MPa")
    assert check_model_claim(*claims_on(chain(*links), claim), walls=[wall]).verdict == "tested"


@pytest.mark.parametrize(
    ("case", "holds"),
    [
        ("length > 10*m", lambda wall: wall["length"] > 10_000),
        ('fixity == "double"', lambda wall: wall["fixity"] == "double"),
        ("webs == 2", lambda wall: wall["webs"] == 2),
        ("axial_load < 0*kN", lambda wall: wall["axial_load"] < 0),
        ("gamma_c < 1.4", lambda wall: wall["gamma_c"] < 1.4),
        ("building_height > 590*ft", lambda wall: wall["building_height"] > 590 * 304.8),
        ("Abs(thickness - 13*inch) < 0.1*mm", lambda wall: abs(wall["thickness"] - 330.2) < 0.1),
        ("gamma_c < 1.1 and webs == 3", lambda wall: wall["gamma_c"] < 1.1 and wall["webs"] == 3),
    ],
)
def test_a_fault_anywhere_in_the_declared_ranges_is_refuted(case, holds):
    first, second = walls_of(verdict(falling_if(case), increasing("f_c")))
    assert holds(first.values) and second == first.replace(f_c=second.f_c) and second.f_c > first.f_c


def test_a_fault_beyond_the_declared_ranges_is_none():
    assert verdict(falling_if("length > 20*m"), increasing("f_c")).verdict == "proved"


def test_a_variant_is_searched_over_the_keys_that_it_adds():
    published = catalog["asce43.shear"]
    factor = 'Piecewise((1 - 30*rho_h, fixity == "double"), (1, True))'
    variant = published.variant("mine.shear", replace={"20": f"20*{factor}"}, symbols=[SYMBOLS[7]])
    found = verdict("asce43", increasing("rho_h"), variant, result="shear_strength")
    assert walls_of(found)[0].values["fixity"] == "double"


def test_the_audit_looks_as_far():
    links = falling_if('fixity == "double"')
    findings = audit_model([chain_model(links[-1], links)], walls=20).findings
    assert ("weakens", "f_c") in [(finding.kind, finding.input) for finding in findings]


def test_a_chain_without_a_value_is_refuted():
    found = verdict(chain("k = 1 + sqrt(15 - length/m)", "V_r = k*f_c*length*thickness"), increasing("f_c"))
    (wall,) = walls_of(found)
    assert wall.values["length"] > 15_000 and "mine.k has no finite value" in found.evidence


def test_a_steep_root_is_no_jump():
    assert verdict(chain(f"V_r = (f_c/MPa - 10)**0.25*{AREA}"), continuous("f_c")).verdict != "refuted"


def test_tested_says_what_was_searched():
    rising = "floor(f_c/MPa) + (f_c/MPa - floor(f_c/MPa))**2"
    formula = f'V_r = ({rising})*Piecewise((1, fixity == "double"), (2, True))*{AREA}'
    found = verdict(chain(formula), increasing("f_c"))
    assert (found.verdict, "f_c 10 MPa to 100 MPa" in found.evidence) == ("tested", True)
    assert found.as_json()["searched"] == {
        "length": "500 mm to 20000 mm",
        "thickness": "50 mm to 1000 mm",
        "fixity": "cantilever or double",
        "f_c": "10 MPa to 100 MPa",
    }


def test_the_jump_of_ec8_into_tension_is_refuted():
    pulled, pushed = walls_of(verdict("ec8", continuous("axial_load")))
    before, after = all_models()["ec8"]([pulled, pushed]).values("strength")
    assert -1e3 <= pulled.values["axial_load"] < 0 <= pushed.values["axial_load"] <= 1e3 and after > 1.5 * before


@pytest.mark.parametrize(
    ("meaning", "role", "expected"),
    [
        ("ultimate force", None, True),
        ("strength required", None, False),
        ("y", "capacity", True),
        ("strength", "demand", False),
    ],
)
def test_a_chains_result_is_a_capacity_by_its_role_or_else_by_its_words(meaning, role, expected):
    symbols = [*SYMBOLS, Symbol("strength", "kN", meaning, (0, 1e6), role=role)]
    mine = Equation("mine", "Mine", f"strength = {AREA}", symbols=symbols)
    subject = Subject(chain_model(mine, [mine]))
    subject.numbers(sample_walls(2))
    assert subject.quantities["strength"].is_capacity == expected
