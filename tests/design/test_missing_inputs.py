"""Whatever keys a wall leaves out, each clause has a status, and a reason where that is no verdict."""

import random
import tomllib
from contextlib import suppress

import pytest

from rcwall_sym import InputError, Wall
from rcwall_sym.design.engine import check_walls
from rcwall_sym.files.example_walls import example_text
from tests.depth import THOROUGH

TRIALS = 300 if THOROUGH else 4
KEPT = {"format_version", "length", "thickness", "f_c", "height", "design_code", "ductility_class", "aci_edition"}
CODES = [
    ("check_ec8", {}),
    ("check_ec8", {"ductility_class": "DCH"}),
    ("check_ec8", {"ductility_class": "DCH", "height": "7 m", "storeys": 2, "boundary_width": "500 mm"}),
    ("code_checks", {}),
    ("code_checks", {"design_code": "ec8_3", "theta_Ed": 0.005}),
    ("code_checks", {"design_code": "asce43", "height": "6 m", "shear_span": "6 m"}),
    ("check_aci", {}),
    ("check_aci", {"aci_edition": "2025"}),
    ("check_aci", {"aci_edition": "2011", "wall_type": "ordinary"}),
]


@pytest.mark.parametrize(("example", "changes"), CODES)
def test_a_wall_with_keys_left_out_is_checked_the_same_alone_and_among_others(example, changes):
    given, dice, walls = tomllib.loads(example_text(example)) | changes, random.Random(3), []
    given.pop("format_version", None)
    while len(walls) < TRIALS:
        share = dice.choice([0.05, 0.2, 0.9])
        with suppress(InputError):
            walls.append(Wall(**{key: value for key, value in given.items() if key in KEPT or dice.random() > share}))
    together = check_walls(walls)
    for wall, among_others in zip(walls, together, strict=True):
        alone = check_walls(wall, traces=True)[0]
        for (clause, _), same in zip(alone.working(), among_others.clauses, strict=True):
            assert (clause.status, clause.lacking) == (same.status, same.lacking)
            assert (clause.utilisation or 0) == pytest.approx(same.utilisation or 0, rel=1e-6)
            assert (clause.reason is None) == (clause.status in ("passes", "fails"))
            assert "nan" not in str(clause.reason).split() and "no rule here" not in str(clause.reason), clause
            assert "no finite" not in str(clause.reason), clause
        assert list(map(str, alone.warnings)) == list(map(str, among_others.warnings))
        assert sorted(map(str, alone.assumptions)) == sorted(map(str, among_others.assumptions))
