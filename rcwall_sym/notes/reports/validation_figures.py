"""The tables and plots that validations of models and of equations share. Tables are plain text."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from rcwall_sym.core.figures import Axis, Plot, Series
from rcwall_sym.core.numeric.arrays import Floats, Mask
from rcwall_sym.experiments.accuracy import Accuracy
from rcwall_sym.experiments.ranking import Ranking, error
from rcwall_sym.experiments.resampling import Interval
from rcwall_sym.experiments.screening import Suspect
from rcwall_sym.models.inputs.wall_table import Rejected
from rcwall_sym.notes.document import Table, TitleBlock

RATIOS = (
    "A ratio of 1 is a perfect prediction, and one above 1 is on the safe side. Outliers and suspect rows count in "
    "every figure, unless a table says otherwise."
)
TERMS = {
    "median": "The middle ratio. At 1.06, the typical test gave 6 % more than predicted.",
    "scatter": "How widely the ratios spread. At 0.20, about two in three lie within 20 % of the median.",
    "unsafe": "The share of tests that gave less than predicted. About half is normal for a best estimate.",
    "programme": "A series of tests from one source. Many programmes make a figure surer than many tests of one.",
    "interval": "Other tests would give other figures. The true one lies in this range, with 95 % confidence. It "
    'needs five programmes, and "open" marks an end that the tests are too few to set.',
}
LOWER_BOUNDS = (
    "A test that was stopped early shows only that the wall could take at least that much. It is counted in that "
    "way, and not as a failure. If so many were stopped that a figure cannot be found, the figure is left out."
)
TRENDS = (
    "whether test/predicted rises with an input (up to +1) or falls with it (down to -1). A value far from 0 suggests "
    "that the input's effect is predicted wrongly"
)
MOST_LISTED = 200
_MOST_POINTS = 1500


def fixed(value: float | None, digits: int = 2) -> str:
    return "-" if value is None else f"{value:z.{digits}f}"


def percent(share: float | None, digits: int = 0) -> str:
    return "-" if share is None else f"{100 * share:.{digits}f} %"


def span(interval: Interval | None, digits: int = 2) -> str:
    return "-" if interval is None else " to ".join("open" if end is None else fixed(end, digits) for end in interval)


def first(total: int, shown: int) -> str:
    return f" (the first {shown} of {total}; the JSON output has all)" if total > shown else ""


def filled(*tables: Table) -> list[Table]:
    return [table for table in tables if table.rows]


def title_block(origin: str) -> TitleBlock:
    return TitleBlock(subject=origin.replace("\\", "/").rpartition("/")[2], subject_label="Table")


def terms_table(terms: Mapping[str, str] = TERMS) -> Table:
    return Table("How to read the figures", ("term", "meaning"), list(terms.items()))


def interval_table(caption: str, kind: str, accuracies: Mapping[str, Accuracy]) -> Table:
    bounded = any(accuracy.statistics.lower_bounds for accuracy in accuracies.values())
    rows = []
    for name, accuracy in accuracies.items():
        s = accuracy.statistics
        counts = map(str, (s.n, *[s.lower_bounds] * bounded, accuracy.programmes))
        median, scatter = span(accuracy.median_interval), span(accuracy.scatter_interval)
        rows.append([name, *counts, fixed(s.median), median, fixed(s.scatter), scatter, percent(s.unsafe)])
    counted = ("tests", *["stopped early"] * bounded, "programmes")
    return Table(caption, (kind, *counted, "median", "interval", "scatter", "interval", "unsafe"), rows)


def factor_table(of: str, kind: str, accuracies: Mapping[str, Accuracy]) -> Table:
    rows, share = [], None
    for name, accuracy in accuracies.items():
        if (factor := accuracy.factor) is None:
            rows.append([name, "too few tests", *"-----"])
            continue
        share, ends = factor.share, factor.held_out_interval
        held = [percent(factor.held_out, 1), " to ".join(percent(end) for end in ends) if ends else "-"]
        hit = "-" if ends is None else f"{factor.programmes_unsafe} of {accuracy.programmes}"
        verdict = {True: "yes", False: "NO", None: "not checked"}[factor.holds]
        rows.append([name, fixed(factor.value), span(factor.interval), *held, hit, verdict])
    below = f"{100 * (share or 0):g} %"
    caption = (
        f"A factor for a safe {of}: multiply the prediction by it, and only {below} of tests give less. As a trial, "
        "each programme was given the factor found from all the others. The factor is reliable if about "
        f"{below} of tests were unsafe in that trial, or fewer"
    )
    header = (kind, "factor", "interval", "unsafe in the trial", "interval", "from programmes", "reliable")
    return Table(caption, header, rows if share else [])


def ranking_tables(rankings: Sequence[Ranking], kind: str = "model", tests: str = "walls") -> Iterator[Table]:
    for ranking in rankings:
        names = list(ranking.models)
        behind = {d.second: d.error_interval for d in ranking.differences if d.first == names[0]}
        rows = []
        for place, (name, s) in enumerate(ranking.models.items(), 1):
            beaten = [str(names.index(d.second) + 1) for d in ranking.differences if d.first == name and d.told_apart]
            figures = [fixed(error(s), 3), fixed(s.median), fixed(s.scatter), percent(s.unsafe)]
            rows.append([str(place), name, *figures, span(behind.get(name), 3), ", ".join(beaten) or "none"])
        luck = "A small lead may be luck, so trust only the leads that the last column lists"
        if not ranking.differences:
            luck = "There are no intervals, so the order may be chance"
        yield Table(
            f"{len(names)} {kind}s on the {ranking.n} {tests} that they share, best first. The error joins the "
            f"scatter and the median's distance from 1 in one number: lower is better. {luck}",
            ("rank", kind, "error", "median", "scatter", "unsafe", "behind the best by", "clearly better than ranks"),
            rows,
        )


def suspect_table(suspect: Sequence[Suspect], most: int = MOST_LISTED) -> Table:
    rows = [(str(s.row), s.source or "", s.name or "", s.reason) for s in suspect[:most]]
    caption = f"Rows that look wrong, but are counted as they stand{first(len(suspect), most)}"
    return Table(caption, ("row", "source", "name", "reason"), rows)


def without_suspect_table(of: str, kind: str, accuracies: Mapping[str, Accuracy]) -> Table:
    rows = [
        [name, *(cell for s in pair for cell in (str(s.n), fixed(s.median), fixed(s.scatter), percent(s.unsafe)))]
        for name, pair in ((name, (a.statistics, a.without_suspect)) for name, a in accuracies.items())
    ]
    changed = any(a.statistics.n != a.without_suspect.n for a in accuracies.values())
    figures = ("median", "scatter", "unsafe")
    header = (kind, "all tests", *figures, "without suspect rows", *figures)
    return Table(f"Test over predicted {of}, with and without the suspect rows", header, rows if changed else [])


def rejected_table(rejected: Sequence[Rejected], caption: str = "Rejected rows") -> Table:
    by_reason: dict[str, list[str]] = {}
    for entry in rejected[:MOST_LISTED]:
        by_reason.setdefault(entry.reason, []).append(str(entry.row))
    rows = [(", ".join(numbers), why) for why, numbers in by_reason.items()]
    return Table(caption + first(len(rejected), MOST_LISTED), ("rows", "reason"), rows)


def assumed_table(assumed: Sequence[str]) -> Table:
    return Table("What the column map supplies", ("assumed",), [(text,) for text in assumed])


def plotted(ratios: Floats) -> tuple[np.ndarray, str]:
    """The tests to draw, and a label that tells if they are a sample."""
    tests = np.flatnonzero(~np.isnan(ratios))
    step = -(-len(tests) // _MOST_POINTS)
    return tests[::step], "tests" if step == 1 else f"one test in {step}"


def against_measured(name: str, axis: Axis, measured: Floats, predicted: Floats, marked: Mapping[str, Mask]) -> Plot:
    """`marked` tests are drawn apart, under their label."""
    tests, label = plotted(measured / predicted)
    measured, predicted = np.abs(measured[tests]), np.abs(predicted[tests])
    ends = [0.8 * min(measured.min(), predicted.min()), 1.25 * max(measured.max(), predicted.max())]
    groups, rest = {}, np.ones(len(tests), bool)
    for text, mask in marked.items():
        groups[text], rest = rest & mask[tests], rest & ~mask[tests]
    points = [Series(n, measured[m], predicted[m], "points") for n, m in {label: rest, **groups}.items() if m.any()]
    return Plot(
        f"{name}: predicted against measured {axis.label}. Above the line is unsafe.",
        Axis(f"Measured {axis.label}", axis.unit, axis.display, log=True),
        Axis(f"Predicted {axis.label}", axis.unit, axis.display, log=True),
        (*points, Series("equal", ends, ends, "dashed")),
    )
