"""The part of the findings page on the walls that each code passes. Each wall takes about a CPU second."""

import os
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from rcwall_sym import audit_against, read_table
from rcwall_sym.experiments.against.holding import band_text, counted
from rcwall_sym.experiments.against.margins import CONFINEMENT, DUCTILITY, SHEAR, SLIDING
from tests.docs.markdown import table

HEADING = "## The walls that a code passes"
WALLS = 200
_CODES = {"ec8": "EN 1998-1, DCM", "aci318-19": "ACI 318-19", "aci318-25": "ACI 318-25", "tbdy2018": "TBDY 2018"}
_MODELS = ("grammatikou", "ec8_3", "tastani")
_TABLES = {"tan": "tan_walls.xlsx", "liang": "liang_modes.xlsx"}
_DATA = Path(os.environ.get("RCWALL_TEST_DATA", Path(__file__).parents[3] / "shared" / "data"))

_OPENING = """\
For each code, 200 walls of ordinary buildings were designed with the least steel, and put to three models at mean
strengths by [`rcwall audit --model CODE --against MODEL`](against.md). All codes get the same forces, reduced by a
behaviour factor of 3. A wall is *brittle* if a model predicts any of three things. It fails in shear or slides by the
time it yields, it falls short of the ductility that its design assumed, or it lacks the confinement that the slip of
its bars needs.

- **No model predicts that any of these walls fails in shear or slides by the time it yields**, under any of the four
  codes. Once the models' errors on tests are allowed for, a few per cent of the DCM walls would fail in shear, and
  under 1 % of the others. `tastani` finds no wall with too little confinement, of those that it takes.
- **Between one wall in eight and one in five is short of the ductility.** Nearly all of these are low and stiff, and
  for most of them the code's rule on the amount of hoops does not apply. All can still reach their design drift, so
  [the cause may lie in the models](#why-the-models-may-mislead).
- **The intervals are too wide to rank the codes.**
- **Tests are less kind than the models.** Walls that meet a code's shear rules failed in shear far less often than
  walls that break them, but [some did](#tested-walls), under every code."""
_SHARES = """\
`brittle` takes the model as it is, and leaves out the walls that it refuses. `with scatter` is the share to expect,
given how the model errs on tests. The true share may lie anywhere in the [interval](against.md#reading-the-shares)."""
_KINDS = """\
The walls that fail in each way, and in brackets the share to expect with scatter."""
_CAUSES = """\
The walls are sorted by a property, such as their period, and split into thirds. The table gives the third with the
greatest share of brittle walls. `clauses` has, for each brittle wall, the clause that should have prevented its failure
and is nearest its limit, with the number of such walls in brackets. The *witness* is an example wall, which
`--save-walls` writes. Its *margin* is what it has over what it needs: at 0.5, it reaches half of the assumed
ductility."""
_DOUBTS = """\
Much of this comes from what the models assume or leave uncertain, and is no fault of the codes:

- **The walls that are short of the ductility.** The design takes them as very stiff, so it assumes a high ductility at
  a tiny drift. The models have them yield at a far greater drift. So this is first a dispute about stiffness, and
  the walls still reach their design drift. A softer wall would also drift more, which is not worked out here.
- `grammatikou` was fitted on walls shorter and less slender than most of these, so it mostly extrapolates. Where it
  predicts sliding, it is [right for few tests](validation.md#readings-of-sliding). Its drift
  [at or before yield](models/grammatikou.md#drift-at-or-before-yield) is no drift capacity, and is not used here.
- `ec8_3` declares wide ranges, which does not mean that it was tested on such walls. Its drift is that in flexure.
- No test here measures `tastani`, so its interval allows only for the number of walls. It takes its rotation from the
  spectrum of EN 1998-1 and the longest hinge that its paper allows. It refuses walls with no hoops, or with their held
  bars far apart, so it says nothing of the least confined ones.

Two things flatter the codes. Higher modes are left out, and they raise the shear at yield. And a code that allows a
behaviour factor above 3 would have weaker walls than these, and ask more ductility of them."""
_TESTS = """\
How many tested walls failed in shear, among those that [meet the code's shear rules](against.md#tests) and among those
that break them? Tan's table also has the label shear-flexure. The column of that name counts the walls that meet the
rules and have that label, and they are not counted as shear failures. Liang and Xue's table has no such label, so its
shear failures may have come after yield. It also gives ratios alone, and the sizes are assumed. The tables share
many walls."""


def against_papers(stored: str) -> str:
    """Without the tables of tests, the stored text stays."""
    if not all((_DATA / file).exists() for file in _TABLES.values()):
        return stored[stored.index(HEADING) :]
    with ProcessPoolExecutor() as pool:
        return section(dict(zip(_CODES.values(), pool.map(held, _CODES), strict=True)))


def held(code: str, walls: int = WALLS):
    """The verdicts of the models, and those of the tables."""
    tables = [read_table(_DATA / file, column_map=name) for name, file in _TABLES.items()]
    found = audit_against(code, _MODELS, tests=tables, walls=walls)
    return found.against, found.tests


def section(found) -> str:
    verdicts = [(title, f"`{model}`", v) for title, (against, _) in found.items() for model, v in against.items()]
    _check_the_opening([v for *_, v in verdicts])
    shares = [
        (*names, str(v.n), whole.counted, whole.with_scatter * v.has_scatter, whole.span, v.shares.in_range.counted)
        for *names, v in verdicts
        for whole in [v.shares.answered]
    ]
    kinds = [
        (*names, *(_kind(v, kind) for kind in (SHEAR, SLIDING, DUCTILITY)), _reach(v))
        for *names, v in verdicts
        if CONFINEMENT not in v.kinds
    ]
    causes = [(*names, _where(v), _clauses(v), _witness(v)) for *names, v in verdicts if v.clauses]
    tests = [
        (title, source, str(t.meet), str(t.after_yield or ""), str(t.break_them), str(sum(t.unchecked.values())))
        for title, (_, tested) in found.items()
        for source, t in zip(("Tan", "Liang and Xue"), tested, strict=True)
    ]
    parts = [
        HEADING,
        _OPENING,
        "### How many are brittle",
        _SHARES,
        table(("code", "model", "walls", "brittle", "with scatter", "interval", "within the model's range"), shares),
        "### How they fail",
        _KINDS,
        table(("code", "model", SHEAR, SLIDING, DUCTILITY, "of these, reach their design drift"), kinds),
        "### Where they lie, and what let them through",
        _CAUSES,
        table(("code", "model", "the third of the walls with most", "clauses", "witness"), causes),
        "### Why the models may mislead",
        _DOUBTS,
        "### Tested walls",
        _TESTS,
        table(("code", "table", "meet the rules", "shear-flexure", "break them", "not checked"), tests),
    ]
    return "\n\n".join(part.rstrip() for part in parts)


def _check_the_opening(verdicts) -> None:
    for v in verdicts:
        short = v.first_failures.get(DUCTILITY, 0)
        is_as_said = v.n == WALLS and v.shares.answered.count == short == v.reach_design_drift
        if not is_as_said or (DUCTILITY in v.kinds and not 0.115 <= v.brittle_share <= 0.21):
            raise LookupError(f"the page's opening no longer holds for {v.model}: {v.first_failures} of {v.n}")


def _kind(verdict, kind: str) -> str:
    if kind not in verdict.kinds:
        return "not asked"
    share = verdict.kinds[kind].answered
    return f"{share.count} ({share.with_scatter})"


def _reach(verdict) -> str:
    short = verdict.first_failures.get(DUCTILITY)
    return f"{verdict.reach_design_drift} of {short}" if short else ""


def _where(verdict) -> str:
    band = max(verdict.where, key=lambda band: band["count"] / band["n"])
    return f"{band_text(band)} ({band['count']} of {band['n']})"


def _clauses(verdict) -> str:
    counts = Counter()
    for cause in verdict.clauses:
        counts[cause["clause"]] += cause["count"]
    return counted(dict(counts.most_common(3)))


def _witness(verdict) -> str:
    wall = verdict.witness
    return f"{wall.name}: {wall.kind}, margin {wall.margin:.2f}"
