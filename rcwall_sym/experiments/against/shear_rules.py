"""Tested walls that meet a code's shear rules, and how they failed."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from rcwall_sym.core.errors import InputError
from rcwall_sym.core.numeric.arrays import Floats, Mask
from rcwall_sym.design.code import Code
from rcwall_sym.design.engine import check_walls
from rcwall_sym.design.loads import Loads
from rcwall_sym.design.quantity import Key, Quantity, Rule, reached
from rcwall_sym.design.settling import forces_of
from rcwall_sym.design.verdicts import Judgements
from rcwall_sym.experiments import modes
from rcwall_sym.experiments.against.shares import Share, wilson
from rcwall_sym.experiments.against.strengths import as_specified
from rcwall_sym.experiments.resampling import Resamples, programmes_of
from rcwall_sym.models.inputs.wall_array import Walls
from rcwall_sym.models.inputs.wall_table import WallTable
from rcwall_sym.models.section import FLEXURE

TESTS_RULE = (
    "A tested wall is taken as a building of one storey that uses all of its design moment of resistance, at the "
    "test's axial load and shear span. The code raises that shear by its own rules. The strengths are the measured "
    "ones taken back to specified values, with f_ck at least half of f_c. The shear rules are those that limit the "
    "shear force or the ratio of horizontal steel; spacings, hoops and all else are not asked. Keys that the table "
    "lacks are those of the generated walls, with a period of T_C. The interval allows for the number of tests, "
    "and for their coming in series. A laboratory chooses its walls, and pushes them until they fail: a "
    "label of shear does not say at what ductility."
)


def shear_clauses(code: Code) -> list[str]:
    """Those that hold a seismic shear force against a resistance."""
    rules = (rule for edition in code.editions for rule in edition.rules.values() if "seismic" in rule.kinds)
    return list(dict.fromkeys(r.label for r in rules if "V" in forces_of(r) and _units(r) & {"N", "MPa"}))


def _units(rule: Rule) -> set[str]:
    return {comparison.capacity.symbol.unit for limit in rule.limits for comparison in limit.comparisons}


def keys_of(quantity: Quantity) -> set[str]:
    return {each.key for each in reached([quantity]) if isinstance(each, Key)}


def _web_clauses(code: Code) -> list[str]:
    return [
        rule.label
        for edition in code.editions
        for rule in edition.rules.values()
        if "seismic" in rule.kinds
        for limit in rule.limits
        if any(keys_of(comparison.capacity) == {"rho_h"} for comparison in limit.comparisons)
    ]


@dataclass(frozen=True)
class TestedRules:
    """The shares that failed in shear, of the walls that `meet` the `clauses` and of those that `break_them`.

    `after_yield` counts those that meet them and have the label shear-flexure. `unchecked` counts the walls that are
    in neither share, by the first reason.
    """

    __test__ = False

    origin: str
    clauses: list[str]
    meet: Share
    break_them: Share
    after_yield: int
    modes: dict[str, int]
    unchecked: dict[str, int]
    failed_in_shear: list[dict[str, Any]]
    warnings: list[str]


def tested_rules(code: Code, table: WallTable, keys: Mapping[str, Any]) -> TestedRules:
    """`keys` are stored values for walls that lack them."""
    if not (forces := shear_clauses(code)):
        raise InputError(f"{code.title} has no clause that limits the shear force: there are no rules to test")
    tested = table.walls.view()
    observed, warnings = modes.observed_modes(tested.mode_test)
    if not (is_labelled := np.not_equal(observed, None)).any():  # type: ignore[call-overload]
        raise InputError(f"{table.origin}: no usable row has a failure mode: expected a column mode_test", *warnings)
    checked = _fully_used(code, _with_keys(as_specified(table.walls), keys))
    status = {label: checked.status[label] for label in (*forces, *_web_clauses(code)) if label in checked.status}
    fails, lacks, passes = (
        np.any([column == word for column in status.values()], axis=0) for word in ("fails", "not checked", "passes")
    )
    meet = is_labelled & passes & ~fails & ~lacks
    in_shear, programmes = modes.among(observed, ("shear", *modes.SHEAR_MODES)), programmes_of(tested.source)

    def why_unchecked(row: int) -> str:
        if not is_labelled[row]:
            return "no failure mode"
        if np.isnan(checked[row].combinations.M).all():
            return "the code gives no moment of resistance"
        lacking = next((c for c in checked[row].clauses if c.label in status and c.status == "not checked"), None)
        if lacking is None:
            return "no rule applies"
        reason = lacking.reason.template if lacking.reason else ""
        return f"{lacking.label} is not checked: {re.sub(r'{.*?}', '…', reason)}"

    def entry(row: int) -> dict[str, Any]:
        used = {label: np.nan_to_num(checked.utilisation[label][row]) for label in forces if label in status}
        nearest = max(used, key=used.__getitem__)
        names = {"row": int(table.rows[row]), "name": tested.name[row], "source": tested.source[row]}
        return names | {"mode": observed[row], "clause": nearest, "utilisation": float(used[nearest])}

    return TestedRules(
        table.origin,
        list(status),
        _share(in_shear, meet, programmes),
        _share(in_shear, is_labelled & fails, programmes),
        int((observed[meet] == "shear-flexure").sum()),
        dict(Counter(observed[meet]).most_common()),
        dict(Counter(map(why_unchecked, np.flatnonzero(~meet & ~(is_labelled & fails)).tolist()))),
        [entry(row) for row in np.flatnonzero(meet & in_shear).tolist()],
        [*table.warnings, *warnings, *(f"left out: {row}" for row in table.rejected)],
    )


def _with_keys(walls: Walls, keys: Mapping[str, Any]) -> Walls:
    view, columns = walls.view(), dict(walls.columns)
    for key, value in keys.items():
        own = np.full(len(walls), value, float if isinstance(value, float) else object)
        columns[key] = np.where(view.has(key), view.given(key), own) if key in columns else own
    filled = Walls.unchecked(columns, len(walls)).view()
    implied = {"period": filled.T_C, "storey_height": filled.height, "storeys": np.ones(len(walls))}
    columns |= {key: np.where(view.has(key), view.given(key), own) for key, own in implied.items()}
    return Walls.unchecked(columns | {"height": filled.height}, len(walls))


def _fully_used(code: Code, walls: Walls) -> Judgements:
    """Under the code's own moment of resistance, or the section's ultimate moment if it reports none."""
    wall, count = walls.view(), len(walls)

    def under(M: Floats) -> Judgements:
        names, unknown = np.full(count, "test", object), np.full(count, np.nan)
        loads = Loads(np.arange(count), names, wall.axial_load, M, M / wall.shear_span, unknown)
        return check_walls(walls, loads, codes=[code])

    first = under(FLEXURE(walls).values("M_u"))
    return under(first.results["moment_resistance"]) if "moment_resistance" in first.results else first


def _share(in_shear: Mask, among: Mask, programmes: Any) -> Share:
    rows = np.flatnonzero(among)
    if not len(rows):
        return Share(0, 0)
    found = Share(len(rows), int(in_shear[rows].sum()), float(in_shear[rows].mean()))
    low, high = wilson(found.count, found.n)
    if resamples := Resamples.of(programmes, rows):
        weights = resamples.drawn[:, resamples.programmes[rows]]
        ends = resamples.interval(weights @ in_shear[rows] / weights.sum(axis=1))
        low, high = min(low, ends[0] or 0.0), max(high, 1.0 if ends[1] is None else ends[1])
    return replace(found, interval=(low, high))
