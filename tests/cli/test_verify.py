import json
import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import rcwall_sym

VARIANT = """
from rcwall_sym import catalog

mine = catalog["tastani.5b"].variant(
    "mine.5b", "eps_ccu = (eps_so + s_o/h_cr) * (x_u/(d_w - x_u)) * {factor}", waive={waive}
)
"""


@pytest.fixture
def variant(tmp_path):
    def write(factor, **waive):
        path = tmp_path / "my variant.py"
        path.write_text(VARIANT.format(factor=factor, waive=waive))
        return path

    return write


def test_json_has_a_verdict_and_its_evidence_per_claim(rcwall):
    result = rcwall("verify", "tastani.5b", "--json")
    found = {claim["claim"]: claim for claim in json.loads(result.stdout)["claims"]}
    assert result.exit_code == 0
    assert found["decreasing in d_w"]["equation"] == "tastani.5b"
    assert found["decreasing in d_w"]["verdict"] == "proved"
    assert found["decreasing in d_w"]["method"]
    assert found["same answer in other units"]["verdict"] == "tested"
    assert found["same answer in other units"]["cases"] > 1000


def test_a_refuted_claim_gives_exit_1_and_lines_that_replay_it(rcwall, variant):
    result = rcwall("verify", variant("(1 - x_u/d_w)**2"))
    assert result.exit_code == 1
    lines = result.stdout.partition("increasing in x_u: refuted\n")[2].splitlines()[1:3]
    replays = [rcwall(*shlex.split(line)[1:], "--json").stdout for line in lines]
    before, after = (json.loads(replay)["value"] for replay in replays)
    assert before > after


def test_a_waived_claim_shows_its_reason_and_does_not_fail(rcwall, variant):
    path = variant("1.1", **{"worked value": "refitted", "tends to": "a margin of 10 %"})
    result = rcwall("verify", path)
    assert result.exit_code == 0
    assert "waived: a margin of 10 %" in result.stdout
    found = json.loads(rcwall("verify", path, "--json").stdout)["claims"]
    assert {(c["verdict"], c["waived"]) for c in found if c["waived"]} == {
        ("refuted", "refitted"),
        ("refuted", "a margin of 10 %"),
    }


@pytest.mark.parametrize("command", ["verify", "show", "audit"])
def test_a_condition_that_limits_the_proofs_is_printed(rcwall, command):
    printed = " ".join(rcwall(command, "aci318.hoop_ratio.needed").stdout.split())
    assert "A_ch <= A_be" in printed and "A_be <= 3*A_ch" in printed


def test_bad_input_gives_exit_2(rcwall, variant):
    for target, words in [
        ("tastani.5z", "no equation"),
        ("absent.py", "no such file"),
        (variant("1", decreasng="a slip"), "matches no claim"),
    ]:
        result = rcwall("verify", target)
        assert result.exit_code == 2
        assert words in result.stderr


def test_nothing_is_left_in_the_working_folder(tmp_path):
    command = [sys.executable, "-m", "rcwall_sym", "verify", "tastani.5b"]
    path = {"PYTHONPATH": str(Path(rcwall_sym.__file__).parents[1])}
    subprocess.run(command, cwd=tmp_path, env=os.environ | path, check=True, capture_output=True)
    assert not list(tmp_path.iterdir())


def test_wrong_dimensions_are_a_refuted_claim(rcwall, tmp_path):
    code = "mine = catalog['tastani.5b'].variant('mine', 'eps_so + s_o')"
    (tmp_path / "variant.py").write_text(f"from rcwall_sym import catalog\n{code}")
    run = rcwall("verify", tmp_path / "variant.py")
    assert run.exit_code == 1
    assert "`s_o` is length" in run.stdout


def test_a_variant_adds_claims_that_a_waiver_of_inherited_values_leaves_in_force(rcwall, tmp_path):
    (tmp_path / "variant.py").write_text(
        "from rcwall_sym import catalog, worked\n"
        "mine = catalog['tastani.1a'].variant(\n"
        "    'mine', '3*q - 2', claims=[worked('7.5', 'mine', q=3)], waive={'worked value': 'new'})"
    )
    run = rcwall("verify", tmp_path / "variant.py")
    assert run.exit_code == 1
    assert "increasing in q" in run.stdout
    assert "2 refuted (1 waived)" in run.stdout
