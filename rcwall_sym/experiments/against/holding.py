"""A code held against models and tests: all that was found, in words and tables."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from rcwall_sym.core.language.measures import format_number
from rcwall_sym.core.trace import Table
from rcwall_sym.experiments.against.designed import ModelVerdict
from rcwall_sym.experiments.against.margins import DUCTILITY, MEANINGS
from rcwall_sym.experiments.against.shares import INTERVAL_RULE, Share
from rcwall_sym.experiments.against.shear_rules import TESTS_RULE, TestedRules
from rcwall_sym.experiments.against.strengths import CASE_RULE, MEAN_RULE

QUESTION = (
    "A wall that passes a code should yield before it fails in shear or slides, reach the ductility that its design "
    "assumed, and have hoops enough for that. Here a wall is called brittle if a research model says that it would not."
)
_CAUTION = (
    "The steel is the least that the code allows, so these walls are nearer its limits than built ones. The shares "
    "describe them, and no building stock. A brittle wall is the model's opinion of the code as restated here. "
    "Every code gets the same behaviour factor. A code that allows a greater one would have weaker walls than these, "
    "and would ask more ductility of them."
)
_YIELDS_LATER = (
    "A wall can be short of the ductility and still reach its design drift. The model then has it yield at a greater "
    "drift than the design assumed, so the two differ on its stiffness. A softer wall would also drift more than it "
    "was designed for, which is not worked out here."
)
_NAMED = 8


@dataclass(frozen=True)
class Holding:
    """`against` has a verdict for each model, and `tests` one for each table.

    `tried` walls were designed. `left_out` counts those that do not pass, by clause.
    """

    code: str
    tried: int
    left_out: Mapping[str, int]
    against: Mapping[str, ModelVerdict]
    tests: Sequence[TestedRules]
    wall_rules: Sequence[str]

    @property
    def summary(self) -> list[str]:
        """A paragraph for each model and table."""
        return [
            *(_of_model(self.code, found) for found in self.against.values()),
            *(_of_tests(self.code, table) for table in self.tests),
        ]

    @property
    def method(self) -> list[str]:
        kinds = {kind: MEANINGS[kind] for found in self.against.values() for kind in found.kinds}
        left_out = f" No steel was found for some, which are left out. They fail: {counted(self.left_out)}."
        designed = [
            f"{self.tried} walls were designed." + left_out * bool(self.left_out),
            *self.wall_rules,
            MEAN_RULE,
            CASE_RULE,
            "A wall is brittle if one of its margins is under 1.",
            *(f"The margin for “{kind}” is {meaning}." for kind, meaning in kinds.items()),
            INTERVAL_RULE,
            _CAUTION,
        ]
        return [*(designed if self.against else [MEAN_RULE]), *([TESTS_RULE] if self.tests else ())]

    def as_dict(self) -> dict[str, Any]:
        """What `rcwall audit --against --json` prints."""
        return {
            **{name: getattr(self, name) for name in ("code", "summary", "tried", "left_out")},
            "against": {name: found.as_dict() for name, found in self.against.items()},
            "tests": [asdict(table) for table in self.tests],
            "method": self.method,
        }


def _of_model(code: str, found: ModelVerdict) -> str:
    whole, inside, outside = found.shares
    refused = f" It gives no answer for {found.n - whole.n} of the {found.n} walls, which are in no share."
    if not whole.n:
        return f"{found.model} gives no answer for any of the walls that pass {code}."
    said = f"Of the walls that pass {code}, {found.model} finds {whole.counted} brittle"
    said += f": {counted(found.first_failures)}." if whole.count else "."
    if reach := found.reach_design_drift:
        which = "all" if reach == found.first_failures[DUCTILITY] else str(reach)
        said += f" Of those short of the ductility, {which} can still reach the drift that they were designed for."
    if found.has_scatter:
        said += f" Given how the model scatters on tests, expect {whole.with_scatter}."
        said += f" The true share may be anywhere from {whole.span}."
    else:
        said += f" If the model is right, the true share is from {whole.span}. No test here measures its error."
    if outside.n:
        said += f" The model is outside its range on {outside.n} of them."
        said += f" Within its range, it finds {inside.counted} brittle." * bool(inside.n)
    return said + refused * (whole.n < found.n)


def _of_tests(code: str, table: TestedRules) -> str:
    name = Path(table.origin).name
    said = f"Of the tested walls in {name} that meet the shear rules of {code}, {table.meet} failed in shear."
    said = said if table.meet.n else f"No tested wall in {name} meets the shear rules of {code}."
    said += f" Another {table.after_yield} failed in “shear-flexure”." * bool(table.after_yield)
    return said + f" Of those that break the rules, {table.break_them} failed in shear." * bool(table.break_them.n)


def counted(counts: Mapping[str, int]) -> str:
    return "; ".join(f"{text} ({count})" for text, count in counts.items())


def band_text(band: Mapping[str, Any]) -> str:
    low, high = (format_number(band[end], 2) for end in ("from", "to"))
    return f"{band['trait']} {low} to {high} {band['unit']}".rstrip()


def tables_of(found: ModelVerdict) -> list[Table]:
    def figures(share: Share) -> tuple[str, ...]:
        return share.counted, *[share.with_scatter] * found.has_scatter, share.span

    kinds = {**found.kinds, "any of these": found.shares} if len(found.kinds) > 1 else found.kinds
    tables = [
        Table(
            "How the walls fail",
            ("Failure", "By the model", *["With scatter"] * found.has_scatter, "Interval", "Within its range"),
            tuple((kind, *figures(shares.answered), shares.in_range.counted) for kind, shares in kinds.items()),
        ),
        Table(
            "Where the brittle walls lie",
            ("Walls with", "Walls", "Brittle"),
            tuple((band_text(band), str(band["n"]), str(band["count"])) for band in found.where),
        ),
        Table(
            "What let them through: of the clauses against that failure, the one nearest its limit",
            ("First failure", "Clause", "Walls"),
            tuple(
                (c["kind"] + f" ({c['mode']})" * bool(c["mode"]), c["clause"], str(c["count"])) for c in found.clauses
            ),
        ),
    ]
    return [table for table in tables if table.rows and found.shares.answered.n]


def doubts_of(found: ModelVerdict) -> list[str]:
    """What is the model's doubt, and no fault of the code. A sentence with numbers is that of the first such wall."""
    return [
        *(f"It is outside its range on {count} of the walls, as in: {text}" for text, count in found.limits.items()),
        *(f"It gives no answer for {count} of the walls: {text}." for text, count in found.refused.items()),
        *[_YIELDS_LATER] * bool(found.reach_design_drift),
        *found.doubts,
    ]


def witness_text(found: ModelVerdict) -> str:
    if (wall := found.witness) is None:
        return "It finds no brittle wall, so there is no witness."
    outside = " The model is outside its range on this wall." * wall.is_extrapolated
    return (
        f"Wall {wall.name} is a witness. It passes the code, but its margin for “{wall.kind}” is "
        f"{format_number(wall.margin, 3)}. What let it through: {wall.clause}.{outside}"
    )


def remarks_on(table: TestedRules) -> list[str]:
    named = [f"row {w['row']} ({w['name'] or w['mode']}, {w['clause']})" for w in table.failed_in_shear]
    more = f", and {len(named) - _NAMED} more" * (len(named) > _NAMED)
    return [
        f"The rules are: {'; '.join(table.clauses)}.",
        *([f"The walls that meet them have these labels: {counted(table.modes)}."] if table.modes else ()),
        *([f"These failed in shear, with their nearest clause: {', '.join(named[:_NAMED])}{more}."] if named else ()),
        *(
            [f"These walls could not be placed, and are in neither share: {counted(table.unchecked)}."]
            if table.unchecked
            else ()
        ),
        *table.warnings[:_NAMED],
    ]
