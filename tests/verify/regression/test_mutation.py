import pytest

from rcwall_sym import Equation, Symbol, catalog, increasing, worked
from rcwall_sym.core.language.formula import parse
from rcwall_sym.verify.regression.mutation import mutation_score, slips
from tests.depth import THOROUGH

SYMBOLS = [
    Symbol("x", "", "a ratio", (0, 4)),
    Symbol("y", "", "the result", (0, 100)),
    Symbol("k", "", "an intermediate", (0, 100)),
    Symbol("b", "mm", "a side", (1, 10)),
    Symbol("A", "mm**2", "an area", (1, 100)),
]


def fates(formula, *claims, **options):
    equation = Equation("mine", "mine", formula, symbols=SYMBOLS, claims=claims, **options)
    return {mutant.formula: mutant.fate for mutant in mutation_score([equation]).mutants}


def test_the_catalog_catches_at_least_99_percent_of_its_mutants():
    step = 1 if THOROUGH else 3
    score = mutation_score(list(catalog.values())[::step])
    assert score.changing > 2000 / step
    assert score.share >= 0.99, str(score)
    assert {m.kind for m in score.mutants} >= {"sign", "exponent", "coefficient", "min for max", "choice"}


def test_every_sign_exponent_coefficient_and_cap_is_mutated():
    found = [(kind, str(node)) for kind, _, node in slips(parse("Min(2, -x) + x**(1/3)", "x"))]
    assert found == [
        ("sign", "Min(2, -x) - x**(1/3)"),
        ("min for max", "Max(2, -x) + x**(1/3)"),
        ("coefficient", "Min(2.2, -x) + x**(1/3)"),
        ("coefficient", "Min(1.8, -x) + x**(1/3)"),
        ("sign", "Min(2, x) + x**(1/3)"),
        ("exponent", "Min(2, -x) + x**(1.1*(1/3))"),
        ("exponent", "Min(2, -x) + x**(0.9*(1/3))"),
        ("exponent", "Min(2, -x) + x**(-(1/3))"),
    ]


def test_without_claims_every_mutant_survives():
    assert set(fates("y = 2*x + 1").values()) == {"survived"}


def test_a_trend_catches_a_sign_but_no_coefficient():
    assert fates("y = 5 + x", increasing("x")) == {
        "y = 5 - x": "other claim",
        "y = 5.5 + x": "survived",
        "y = 4.5 + x": "survived",
    }


def test_a_cap_survives_until_it_governs_in_a_worked_value():
    below, above = worked("1.000", "test", x=1), worked("3.000", "test", x=3.9)
    assert fates("y = Min(x, 3)", below)["y = Min(x, 3.3)"] == "survived"
    assert set(fates("y = Min(x, 3)", below, above).values()) == {"worked value"}


def test_a_mutant_that_changes_no_value_is_left_out():
    equation = Equation("mine", "mine", "y = Min(x, 9)", symbols=SYMBOLS)
    score = mutation_score([equation])
    assert (score.counts["no change"], score.changing, score.share) == (2, 1, 0)


def test_dimensions_are_counted_apart():
    assert set(fates("A = b**2", worked("9.000 mm^2", "test", b="3 mm")).values()) == {"dimensions"}


def test_nested_intermediates_are_mutated():
    symbols = [*SYMBOLS, Symbol("j", "", "an inner intermediate", (0, 100))]
    equation = Equation(
        "mine", "mine", "y = k", symbols=symbols, where=["j = 2*x", "k = j*x"], claims=[worked("18.00", "test", x=3)]
    )
    found = {mutant.formula: mutant.fate for mutant in mutation_score([equation]).mutants}
    assert found == {"j = 2.2*x": "worked value", "j = 1.8*x": "worked value"}


@pytest.mark.parametrize("waived", [None, {"worked value": "known to be wrong"}])
def test_a_claim_that_the_equation_itself_breaks_catches_nothing(waived):
    found = fates("y = 2*x", worked("7.000", "test", x=1), waived=waived)
    assert set(found.values()) == {"survived"}


def test_a_cap_that_only_small_sections_reach_is_not_taken_for_idle():
    mutants = mutation_score([catalog["ec2.6.2a"]]).mutants
    assert {m.fate for m in mutants if m.change == "2.2 for 2.0"} == {"worked value"}
