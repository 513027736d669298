"""No result jumps between neighbouring walls, except at a declared limit."""

import re
from pathlib import Path

import numpy as np
import pytest

from rcwall_sym import Wall, Walls, all_models
from rcwall_sym.design.engine import check_walls
from rcwall_sym.models.procedures.massone import common, report
from rcwall_sym.models.section import ends
from rcwall_sym.verify.audit.procedures.causes import Traces
from rcwall_sym.verify.audit.procedures.clause_causes import OTHER_ROW, CheckedPair, speaks_of
from rcwall_sym.verify.audit.procedures.rules import RULES, Across
from rcwall_sym.verify.audit.procedures.traced import Traced
from rcwall_sym.verify.cases.wall_moves import real_walls
from rcwall_sym.verify.wall_search.lines import Lines, Scan, narrowed, rough_stretches
from rcwall_sym.verify.wall_search.subject import Subject
from tests.depth import THOROUGH

# For the slow models, the walls of the long run, and the inputs of the quick one.
SLOW = {
    "aci318": (20, {"axial_load", "shear_span_ratio"}),
    "massone": (20, {"axial_load", "f_c", "rho_v"}),
    "trost": (3, {"f_yv"}),
}
ONE_WALL = {*SLOW, "ec8", "ec8_3"}
SQUAT = {
    "length": "2200 mm",
    "thickness": "150 mm",
    "shear_span_ratio": 0.67,
    "f_c": "29 MPa",
    "rho_v": 0.0038,
    "rho_h": 0.0085,
    "f_yv": "550 MPa",
    "boundary_length": "150 mm",
    "boundary_width": "150 mm",
    "rho_b": 0.021,
}


class Jumps:
    def __init__(self, model, lines):
        self.subject, self.lines = Subject(all_models()[model]), lines
        scan = Scan.of(self.subject, lines, 24)
        self.found = narrowed(self.subject, scan, rough_stretches(scan))

    def cause_of(self, jump):
        """The name of a rule, or the id of an equation; None if nothing declares the jump."""
        walls = self.lines.at(np.array([jump.line]), np.array([[jump.low, jump.high]]))
        if (code := self.subject.code) and speaks_of(code, name := next(iter(jump.changes))):
            cause = CheckedPair(tuple(check_walls(walls, codes=[code], traces=True)), is_at_a_jump=True).of_value(name)
            if cause.branch or cause.words == OTHER_ROW:
                return cause.term[0]
        traces = Traces(Traced(self.subject, walls[0]), Traced(self.subject, walls[1]))
        across = Across(self.subject.model.name, self.lines.inputs[jump.line], tuple(jump.changes))
        name = across.changes[0]
        cause = traces.of_jump(across, name, self.subject.quantities[name].unit)
        return None if cause.origin == "unexplained" else cause.rule or cause.equations[0].id


@pytest.mark.parametrize("name", all_models())
def test_every_jump_has_a_declared_cause(name):
    count, few = SLOW.get(source := name.partition(".")[0], (60, None))
    walls = real_walls(name, max(count, 12))
    outcome = all_models()[name](walls.take(slice(None if THOROUGH or not few else 2)))
    rows = np.flatnonzero(outcome.active)[: count if THOROUGH else 1 if source in ONE_WALL else 2]
    assert len(rows)
    read = outcome.inputs if THOROUGH or not few else few
    inputs = [key for key, column in walls.columns.items() if key in read and column.dtype == float]
    jumps = Jumps(name, Lines.through(walls.take(rows), inputs, together=False))
    assert [(jumps.lines.inputs[j.line], j) for j in jumps.found if jumps.cause_of(j) is None] == []


def test_the_docs_list_the_same_rules():
    page = (Path(__file__).parents[3] / "docs/models/jumps.md").read_text(encoding="utf-8")
    assert re.findall(r"^\| (\w.*?) \|", page, re.MULTILINE)[1:] == list(RULES)


def jumps_along(model, name, low, high):
    return Jumps(model, Lines(Walls.of(Wall(**SQUAT)), *(np.array([x]) for x in (name, low, high)), together=False))


def test_the_limit_for_ends_is_found_and_needs_its_warning(monkeypatch):
    (jump,) = (jumps := jumps_along("ec8_3", "thickness", 140.0, 150.0)).found
    assert jump.low == pytest.approx(150 / 1.02, rel=1e-7)
    assert jumps.cause_of(jump) == "enlarged ends"
    monkeypatch.setattr(ends, "_warn_of_the_limit", lambda *_: None)
    assert jumps.cause_of(jump) is None


def test_a_second_limit_for_ends_has_no_cause(monkeypatch):
    def by_a_millionth(run, where):
        ends.enlarged_ends(run, where)
        return [run.wall.boundary_width > run.wall.thickness * (1 + 1e-6)] * 2

    monkeypatch.setattr(common, "enlarged_ends", by_a_millionth)
    (jump,) = (jumps := jumps_along("massone.ra", "thickness", 149.0, 150.7)).found
    assert jumps.cause_of(jump) is None


def test_the_lasting_loss_is_found_and_needs_its_warning(monkeypatch):
    (jump,) = (jumps := jumps_along("massone.fa2", "f_c", 33.0, 34.0)).found
    assert jumps.cause_of(jump) == "lasting loss"
    monkeypatch.setattr(report, "_warn_of_a_second_top", lambda *_: None)
    assert jumps.cause_of(jump) is None
