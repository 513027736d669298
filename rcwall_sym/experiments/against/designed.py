"""What a model makes of the walls that a code passes."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any, NamedTuple

import numpy as np

from rcwall_sym.core import ties
from rcwall_sym.core.errors import InputError
from rcwall_sym.core.figures import Axis, Plot, Series
from rcwall_sym.core.language.measures import Measure, System
from rcwall_sym.core.numeric.arrays import Floats, Indices, Mask
from rcwall_sym.design.code import Code
from rcwall_sym.design.engine import check_walls
from rcwall_sym.experiments.against.letting_through import clause_on, guards_of, matter_of
from rcwall_sym.experiments.against.margins import DUCTILITY, KINDS, SHEAR, SLIDING, Margins, errors_of, margins_of
from rcwall_sym.experiments.against.shares import Share
from rcwall_sym.experiments.against.strengths import at_mean_strengths
from rcwall_sym.experiments.predictions import DRIFT, FLEXURAL_DRIFT, key_of
from rcwall_sym.files.wall_writer import typed_keys, wall_text
from rcwall_sym.models.inputs.strips import gross_area
from rcwall_sym.models.inputs.wall import Wall
from rcwall_sym.models.inputs.wall_array import Walls
from rcwall_sym.models.model import Model
from rcwall_sym.models.notices import Notice

_TRAITS_SHOWN, _FEWEST_TO_GROUP = 2, 9
#: With a margin over this, the plot's scale is logarithmic.
_WIDE = 5


@dataclass(frozen=True)
class Witness:
    """`designed` passes `rcwall check`, and `mean` is what the model was asked. Both are wall files."""

    name: str
    kind: str
    margin: float
    clause: str
    is_extrapolated: bool
    designed: str
    mean: str


class Shares(NamedTuple):
    """The brittle share of all the walls that a model answers for, of those in its range, and of the others."""

    answered: Share
    in_range: Share
    extrapolated: Share

    def as_dict(self) -> dict[str, Any]:
        return {name: asdict(share) for name, share in self._asdict().items()}


@dataclass(frozen=True)
class ModelVerdict:
    """`n` walls pass the code. `refused` counts those that the model gives no answer for, by reason.

    `kinds` has the shares of each failure that the model speaks of, and a wall may have several. `clauses` has
    each brittle wall once, under its first failure. `limits` counts the walls outside the model's range, by reason.
    `reach_design_drift` counts those that are short of the ductility, and yet reach the drift of their design.
    """

    model: str
    n: int
    shares: Shares
    refused: dict[str, int]
    limits: dict[str, int]
    kinds: dict[str, Shares]
    clauses: list[dict[str, Any]]
    where: list[dict[str, Any]]
    reach_design_drift: int
    doubts: list[str]
    witness: Witness | None
    plot: Plot = field(repr=False)

    @property
    def brittle_share(self) -> float | None:
        """Of the walls that the model does not refuse. None if there is none."""
        return self.shares.answered.share

    @property
    def first_failures(self) -> dict[str, int]:
        counts = Counter[str]()
        for cause in self.clauses:
            counts[cause["kind"]] += cause["count"]
        return dict(counts.most_common())

    @property
    def has_scatter(self) -> bool:
        """Whether the model's error has been measured on tests."""
        return any(errors_of(self.model, kind) for kind in self.kinds)

    def as_dict(self) -> dict[str, Any]:
        return {
            **{"n": self.n, "brittle_share": self.brittle_share, "interval": self.shares.answered.interval},
            **self.shares.as_dict(),
            "kinds": {kind: shares.as_dict() for kind, shares in self.kinds.items()},
            **{name: getattr(self, name) for name in ("refused", "limits", "clauses", "where", "doubts")},
            "reach_design_drift": self.reach_design_drift,
            "witness": self.witness and asdict(self.witness),
        }


class Specimens:
    """Walls that pass a code, at mean strengths. `typed` gives a wall's keys as a witness's file has them."""

    def __init__(
        self,
        code: Code,
        walls: Sequence[Wall],
        system: System = "SI",
        typed: Callable[[Wall], Mapping[str, Any]] = typed_keys,
    ) -> None:
        self.walls, self.system, self.typed, self.guards = walls, system, typed, guards_of(code)
        own = [at_mean_strengths(wall) for wall in walls]
        self.cases = [case for cases in own for case in cases]
        self.array, self.owner = Walls.of(self.cases), np.repeat(np.arange(len(walls)), list(map(len, own)))
        designed = Walls.of(walls)
        self.checked, wall = check_walls(designed, codes=[code]), designed.view()
        N, M, V, top = (np.nanmax(abs(wall.rows("loads", name)), axis=1) for name in ("N", "M", "V", "displacement"))
        used = np.fmin(M / self.checked.results.get("moment_resistance", M), 1)
        self.q, self.design_drift = np.maximum(wall.behaviour_factor * used, 1), top / wall.height
        per_MPa, stress = Measure(1.0, "MPa").shown(system)
        self.traits = {
            ("height over length", ""): wall.height / wall.length,
            ("axial load ratio", ""): N / (gross_area(wall) * wall.f_c),
            ("shear stress", stress.name): per_MPa * V / (wall.length * wall.thickness),
            ("length over thickness", ""): wall.length / wall.thickness,
            ("period", "s"): wall.period,
            ("design drift", "%"): 100 * self.design_drift,
        }

    def _least(self, values: Floats) -> Floats:
        return np.minimum.reduceat(values, np.searchsorted(self.owner, np.arange(len(self.walls))))

    def _any(self, rows: Indices | Mask) -> Mask:
        return np.isin(np.arange(len(self.walls)), self.owner[rows])

    def _counted(self, notices: Sequence[Notice], among: Mask, *, once: bool = False) -> dict[str, int]:
        """Walls by notice, in the words used of the first. With `once`, a wall counts for its first notice alone."""
        walls: dict[str, tuple[str, Mask]] = {}
        for notice in notices:
            if len(places := np.flatnonzero(among[self.owner[notice.rows]])):
                text, before = walls.get(notice.template, (notice.sentence(places[0]).text(self.system), False))
                walls[notice.template] = text, before | (self._any(notice.rows) & among)
                among = among & ~(once & self._any(notice.rows))
        return dict(Counter({text: int(mask.sum()) for text, mask in walls.values()}).most_common())

    @np.errstate(all="ignore")
    def asked(self, model: Model[Any]) -> ModelVerdict:
        found = margins_of(model, self.array, self.q[self.owner])
        if not found.kinds:
            reason = found.outcome.skipped(0) or "gives no shear strength, drift or confinement"
            raise InputError(f"{model.name} judges none of the walls ({reason}): expected a model such as grammatikou")
        margins = {kind: self._least(values) for kind, values in found.kinds.items()}
        # A wall that fails in one way is brittle, though the model may then be silent on the others.
        is_known = np.any([ties.below(values, 1) for values in margins.values()], axis=0)
        margins = {kind: np.where(is_known & np.isnan(values), np.inf, values) for kind, values in margins.items()}
        least, skipped = np.min(list(margins.values()), axis=0), self._any(~found.outcome.active)
        answered = ~np.isnan(least) & ~skipped
        outside = answered & self._any(found.among(found.limits))
        groups, brittle = (answered, answered & ~outside, outside), answered & ties.below(least, 1)
        reserves = {kind: _reserve(values, errors_of(model.name, kind)) for kind, values in margins.items()}

        def shares(*kinds: str) -> Shares:
            fails = np.any([ties.below(margins[kind], 1) for kind in kinds], axis=0)
            reserve = np.min([reserves[kind] for kind in kinds], axis=0)
            return Shares(*(Share.of(fails[group], reserve[group]) for group in groups))

        causes = {row: self._cause(found, margins, row) for row in np.flatnonzero(brittle).tolist()}
        refused = self._counted(found.outcome.skips, skipped, once=True)
        if silent := int((~answered & ~skipped).sum()):
            refused["it gives only some of its results"] = silent
        witness = None
        if causes:
            row = min(causes, key=lambda row: (outside[row], KINDS.index(causes[row][0]), least[row]))
            kind, _, clause, case = causes[row]
            files = (wall_text(self.typed(wall)) for wall in (self.walls[row], self.cases[case]))
            name = self.walls[row].values["name"]
            witness = Witness(name, kind, float(margins[kind][row]), clause, bool(outside[row]), *files)
        traits = sorted(self.traits, key=lambda name: -_parting(self.traits[name][answered], least[answered]))
        short = [row for row, (kind, *_) in causes.items() if kind == DUCTILITY]
        return ModelVerdict(
            model.name,
            len(self.walls),
            shares(*margins),
            refused,
            self._counted(found.limits, outside),
            {kind: shares(kind) for kind in margins},
            [
                dict(zip(("kind", "mode", "clause", "count"), (*cause, count), strict=True))
                for cause, count in Counter(cause[:3] for cause in causes.values()).most_common()
            ],
            [band for name in traits[:_TRAITS_SHOWN] for band in _bands(*name, self.traits[name], answered, brittle)],
            int((self._least(found.drift) >= self.design_drift)[short].sum()),
            [*self._doubts(found, brittle), *_unvalidated(model.name, list(margins))],
            witness,
            _plot(model.name, *traits[0], self.traits[traits[0]], least, groups[1:]),
        )

    def _cause(self, found: Margins, margins: Mapping[str, Floats], row: int) -> tuple[str, str, str, int]:
        """A brittle wall's first failure, the model's word for it, the clause, and the case that shows it."""
        kind = next(kind for kind in margins if ties.below(margins[kind][row], 1))
        case = int(np.where(self.owner == row, found.kinds[kind], np.inf).argmin())
        matter = matter_of(kind, mode := found.modes[case] or "")
        return kind, mode, clause_on(matter, self.guards[matter], self.checked, row), case

    def _doubts(self, found: Margins, brittle: Mask) -> Iterator[str]:
        for text, count in self._counted(found.doubts, brittle).items():
            yield f"It warns on {count} of the brittle walls, as in: {text}"
        if key_of(found.outcome, DRIFT) == FLEXURAL_DRIFT:
            yield "Its drift is that in flexure. It is not asked whether a wall fails in shear after it has yielded."


def _plot(model: str, name: str, unit: str, trait: Floats, least: Floats, groups: Sequence[Mask]) -> Plot:
    labelled = zip(("In the model's range", "Extrapolated"), groups, strict=True)
    points = (Series(label, trait[group], least[group], "points") for label, group in labelled if group.any())
    is_wide = bool((least[np.isfinite(least)] > _WIDE).any())
    return Plot(
        f"The least margin of each wall by {model}. Under 1, the wall is brittle.",
        Axis(name.capitalize() + f" [{unit}]" * bool(unit)),
        Axis("Least margin", log=is_wide),
        (*points, Series("", np.quantile(trait, [0, 1]), np.ones(2), "dashed")),
    )


def _reserve(margins: Floats, error: tuple[float, float] | None) -> Floats:
    if error is None:
        return np.where(ties.below(margins, 1), -np.inf, np.inf)
    return np.log(margins * error[0]) / error[1]


def _unvalidated(model: str, kinds: Sequence[str]) -> Iterator[str]:
    if unknown := [kind for kind in kinds if errors_of(model, kind) is None]:
        yield f"No test here measures its error on “{'”, “'.join(unknown)}”, so the interval leaves that error out."
    if errors_of(model, SHEAR) and SHEAR in kinds:
        sliding = " and sliding" * (SLIDING in kinds)
        yield f"Its error on shear{sliding} is taken as that on the peak force of tests. It is likely to be greater."
    if silent := [kind for kind in KINDS if kind not in kinds]:
        yield f"It does not look for these failures: {'; '.join(silent)}."


def _parting(trait: Floats, margins: Floats) -> float:
    """How much of the spread of the margins' ranks its thirds account for."""
    ranks = np.argsort(np.argsort(margins))[np.argsort(trait, kind="stable")]
    return float(np.var([third.mean() for third in np.array_split(ranks, 3)])) if len(ranks) > 2 else 0.0


def _bands(name: str, unit: str, trait: Floats, answered: Mask, brittle: Mask) -> Iterator[dict[str, Any]]:
    if not brittle.any() or answered.sum() < _FEWEST_TO_GROUP:
        return
    third = np.searchsorted(np.quantile(trait[answered], [1 / 3, 2 / 3]), trait)
    for of in (of for number in range(3) if (of := answered & (third == number)).any()):
        span = {"trait": name, "unit": unit, "from": float(trait[of].min()), "to": float(trait[of].max())}
        yield span | {"n": int(of.sum()), "count": int(brittle[of].sum())}
