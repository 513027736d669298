"""The known anomalies of the sources, through the command, and the replay of witnesses.

The quick run audits the sources in `WHOLE`, and two seeded equations of each other. The thorough run audits all.
"""

import json
import random
import shlex
import warnings
from functools import cache

import pytest
from click.testing import CliRunner

from rcwall_sym import InputError, Q, catalog
from rcwall_sym.cli.app import app
from tests.depth import THOROUGH

WHOLE = {"grammatikou", "salonikios"}


@cache
def audited(subject):
    run = CliRunner().invoke(app, ["audit", subject, "--json"], catch_exceptions=False)
    assert run.exit_code == 0
    return json.loads(run.stdout)["findings"]


def finding(equation, kind, sibling=None):
    wanted = (equation, kind, sibling)
    source = equation.partition(".")[0]
    found = audited(source if THOROUGH or source in WHOLE else equation)
    return next(f for f in found if (f["equation"], f["kind"], f["sibling"]) == wanted)


def subjects(source):
    if THOROUGH or source in WHOLE:
        return [source]
    ids = sorted(equation.id for equation in catalog.of(source))
    return random.Random(0).sample(ids, min(2, len(ids)))


def values(found):
    return [case["value"] for case in found["cases"]]


def slenderness(found):
    return (Q(found["witness"]["L_s"]) / Q(found["witness"]["h"])).m_as("")


def test_unfloored_grammatikou_8_loses_strength_with_more_steel():
    found = finding("grammatikou.8.printed", "reversal")
    assert (found["rank"], found["severity"], found["inputs"][0]) == (1, "high", "rho_w")
    assert slenderness(found) < 0.5
    assert values(found)[1] < values(found)[0]
    floored = [f for f in audited("grammatikou") if f["equation"] == "grammatikou.8"]
    assert all(f["severity"] != "high" for f in floored)


def test_the_first_diagonal_bar_lowers_salonikios_sliding_strength():
    found = finding("salonikios.2.1", "sibling step", "salonikios.2.2")
    assert found["rank"] == 1
    assert Q(found["witness"]["T_dg"]).m == 0
    assert values(found)[0] < 0.7 * values(found)[1]


@pytest.mark.parametrize("slender", ["grammatikou.4b", "grammatikou.5"])
def test_the_step_between_squat_and_slender_resistances(slender):
    found = finding("grammatikou.6", "overlap", slender)
    assert 1.0 < slenderness(found) < 1.2
    assert abs(values(found)[1] / values(found)[0] - 1) > 0.05


def test_the_tensile_strength_cancels_in_trost_21():
    found = finding("trost.21", "cancels")
    assert (found["inputs"], found["basis"]) == (["f_ct_eff"], "proved")


def test_the_size_effect_of_en_1992():
    small, large = values(finding("ec2.6.2", "size effect"))
    assert large < 0.97 * 4 * small


def test_aci_coefficients_disagree_between_si_and_us():
    si, us = values(finding("aci318.shear.si", "unit editions", "aci318.shear.us"))
    assert 1.001 < si / us < 0.17 / (2 * 0.00689476**0.5)


def test_tastani_top_displacement_jumps_at_the_corner_period():
    witness = finding("tastani.peak_displacement", "jump")["witness"]
    assert Q(witness["T_1"]).m == pytest.approx(Q(witness["T_C"]).m, rel=0.02)


def test_an_id_is_also_held_against_its_siblings():
    first = audited("salonikios.2.2")[0]
    assert (first["equation"], first["sibling"]) == ("salonikios.2.2", "salonikios.2.1")
    assert set(first["witness"]) == {"T_cfr", "T_d"}


@pytest.mark.parametrize("source", catalog.sources)
def test_every_case_lies_in_the_domain_and_gives_its_value_again(source):
    for found in (f for subject in subjects(source) for f in audited(subject)):
        assert found["witness"] == found["cases"][0]["inputs"]
        assert any(y is not None for series in found["plot"]["series"] for y in series["y"])
        for case in found["cases"]:
            equation = catalog[case["equation"]]
            if case["value"] is None:
                with pytest.raises(InputError, match="no finite real value"):
                    equation(**case["inputs"])
                continue
            with warnings.catch_warnings(action="error"):
                warnings.filterwarnings("ignore", ".* is negative")
                again = equation(**case["inputs"]).m_as(case["unit"])
            assert again == pytest.approx(case["value"], rel=1e-7, abs=1e-9), found["summary"]


def test_the_printed_commands_run(rcwall):
    found = finding("grammatikou.8.printed", "reversal")
    for command, case in zip(found["replay"], found["cases"], strict=True):
        result = json.loads(rcwall(*shlex.split(command)[1:], "--json").stdout)
        assert Q(result["value"], result["unit"]).m_as("N") == pytest.approx(case["value"])


def test_axial_tension_is_named_as_the_cause_of_a_negative_resistance():
    found = finding("ec2.6.2b", "negative")
    assert found["inputs"] == ["N_Ed"]
    assert Q(found["witness"]["N_Ed"]).m < 0
