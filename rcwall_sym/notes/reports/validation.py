"""A validation as a document. Its tables are plain text, so the terminal shows the same ones."""

from collections.abc import Iterator, Sequence

import numpy as np

from rcwall_sym.core.figures import Axis, Plot, Series
from rcwall_sym.core.language.measures import Measure
from rcwall_sym.experiments.accuracy import Accuracy
from rcwall_sym.experiments.modes import CLASSES, NAMED, UNNAMED, Confusion
from rcwall_sym.experiments.predictions import FLEXURAL_DRIFT
from rcwall_sym.experiments.published_statements import BASIS
from rcwall_sym.experiments.validation import TREND_INPUTS, ModelValidation, Validation
from rcwall_sym.models.inputs.field_kinds import Number
from rcwall_sym.models.inputs.field_registry import all_fields
from rcwall_sym.notes.document import Block, Chapter, Contents, Document, Table
from rcwall_sym.notes.reports import validation_figures as shared
from rcwall_sym.notes.reports.validation_figures import MOST_LISTED, filled, first, fixed, percent

DEFINITIONS = (
    "Each measured value is divided by the predicted one, and the figures describe these ratios. "
    f"{shared.RATIOS} Predictions use mean strengths and no safety factors."
)
_TERMS = {
    **shared.TERMS,
    "mean, CoV": "The average ratio, and the standard deviation divided by it. A few wrong rows can spoil both.",
    "5 % fractile": "The ratio that 5 % of the tests fall below.",
    "with a warning": "Tests that are counted, although the model warns of them, as for an input outside its range.",
}
_MOST_OUTLIERS = 12
_MOST_SUSPECT_ON_TERMINAL = 100


def _definitions(validation: Validation) -> str:
    predictions = (model.prediction for model in validation.models.values())
    designed = [f" {p.name} is an exception. {p.scope}" for p in predictions if p.is_design_value]
    return DEFINITIONS + "".join(designed)


def overview(validation: Validation) -> str:
    table = validation.table
    tests, rejected = len(table.walls), len(table.rejected)
    suspect = f" Of those used, {len(validation.suspect)} look wrong and are listed as suspect." * bool(
        validation.suspect
    )
    return f"{table.origin}: {tests + rejected} rows, {tests} tests used, {rejected} rejected." + suspect


def summary_table(validation: Validation) -> Table:
    def row(name: str, model: ModelValidation) -> list[str]:
        s = model.statistics
        counts = map(str, (s.n, model.out_of_scope, model.with_warnings))
        figures = map(fixed, (s.median, s.scatter, s.mean, s.cov))
        return [name, *counts, *figures, percent(s.unsafe), fixed(s.fractile_5)]

    header = ["model", "tests", "out of scope", "with a warning", "median", "scatter", "mean", "CoV", "unsafe"]
    rows = [row(name, model) for name, model in validation.models.items() if model.statistics.n or not model.drift]
    return Table("Peak force: each model on the walls in its scope", [*header, "5 % fractile"], rows)


def scope_table(validation: Validation) -> Table:
    rows = [(n, m.prediction.title, m.prediction.scope) for n, m in validation.models.items()]
    return Table("The models", ("model", "title", "scope"), rows)


def strengths(validation: Validation) -> dict[str, Accuracy]:
    return {name: model.strength for name, model in validation.models.items() if model.statistics.n}


def drift_accuracies(validation: Validation) -> dict[str, Accuracy]:
    """Each model on all its walls, and then in two parts if some of its drifts are no capacities."""
    found = {}
    for name, model in validation.models.items():
        found[name] = model.drift
        if model.drift_onset:
            found |= {f"{name}, after yield": model.drift_capacity, f"{name}, at or before yield": model.drift_onset}
    return {name: accuracy for name, accuracy in found.items() if accuracy}


def _strength_tables(validation: Validation) -> list[Table]:
    if not validation.table.walls.view().has("V_test").any():
        return []
    sure = {name: accuracy for name, accuracy in strengths(validation).items() if accuracy.median_interval}
    return filled(
        summary_table(validation),
        shared.interval_table("Peak force: how sure the figures are", "model", sure),
        *shared.ranking_tables(validation.rankings),
        shared.factor_table("peak force", "model", strengths(validation)),
    )


def _drift_blocks(validation: Validation) -> list[Block]:
    drifts = {name: model.drift for name, model in validation.models.items() if model.drift}
    if not drifts:
        return ["None of these models gives a drift capacity."] * int(
            validation.table.walls.view().has("drift_test").any()
        )
    bounded = any(accuracy.statistics.lower_bounds for accuracy in drifts.values())
    measured = int(validation.table.walls.view().has("drift_test").sum())
    lacking = [f"{measured - a.statistics.n} from {name}" for name, a in drifts.items() if a.statistics.n < measured]
    note = (
        f"Some of the {measured} tests with drift_test get no predicted drift: {', '.join(lacking)}. Such a wall is "
        "out of scope, or lacks an input. The model's warnings, in the report and the JSON, say which."
    )
    flexural = ", ".join(name for name in drifts if validation.models[name].prediction.drift_key == FLEXURAL_DRIFT)
    caveat = (
        f"The drift of {flexural} is {FLEXURAL_DRIFT}, its rotation in flexure. It ignores an earlier failure in shear."
    )
    onsets = [
        f"For {model.drift_onset.statistics.n} of the tests, {name} predicts failure at or before yield. It then gives "
        "the drift at which the wall reaches its strength, not that at which it loses it. The ranking leaves these out."
        for name, model in validation.models.items()
        if model.drift_onset
    ]
    parts = drift_accuracies(validation)
    return [
        *[shared.LOWER_BOUNDS] * bounded,
        *onsets,
        *[caveat] * bool(flexural),
        *[note] * bool(lacking),
        *filled(
            shared.interval_table("Drift capacity: drift_test over the drift at failure", "model", parts),
            *shared.ranking_tables(validation.drift_rankings, tests="drift tests"),
            shared.factor_table("drift", "model", parts),
        ),
    ]


def _suspect_tables(validation: Validation, most: int) -> list[Table]:
    return filled(
        shared.without_suspect_table("peak force", "model", strengths(validation)),
        shared.without_suspect_table("drift", "model", drift_accuracies(validation)),
        shared.suspect_table(validation.suspect, most),
    )


def correlation_table(validation: Validation) -> Table:
    rows = [
        [
            name,
            *(f"{m.trends[i].correlation:+z.2f}" if i in m.trends else "-" for i in TREND_INPUTS),
        ]
        for name, m in validation.models.items()
        if m.trends
    ]
    caption = f"Trends: {shared.TRENDS}"
    return Table(caption, ("model", *TREND_INPUTS), rows)


def _confusion_table(by: str, columns: Sequence[str], found: dict[str, Confusion | None]) -> Table:
    rows = []
    for name, modes in found.items():
        for place, (seen, counts) in enumerate(modes.counts.items() if modes else ()):
            assert modes is not None
            label = ["", ""] if place else [name, f"{percent(modes.accuracy)} of {modes.n}"]
            shares = map(percent, (modes.recall[seen], modes.precision[seen]))
            rows.append([*label, seen, *map(str, counts.values()), *shares])
    caption = (
        f"Failure modes by {by}: each row takes the walls that failed in one mode, and counts what the model "
        "predicted for them. The last column asks the reverse: how often it was right when it predicted this mode"
    )
    return Table(caption, ("model", "right in all", "failed in", *columns, "caught", "right when predicted"), rows)


def mode_tables(validation: Validation) -> list[Table]:
    classes = {name: model.modes for name, model in validation.models.items()}
    named = {name: model.named_modes for name, model in validation.models.items()}
    # Where shear failures go by name, the classes would be left with the flexural walls alone.
    if any(named.values()) and all(m is None or sum(m.counts["flexure"].values()) == m.n for m in classes.values()):
        classes = {}
    return filled(_confusion_table("class", CLASSES, classes), _confusion_table("name", (*NAMED, UNNAMED), named))


def statement_table(validation: Validation) -> Table:
    rows = [
        (
            *(s.statement, s.ratio, str(s.n), fixed(s.stated), fixed(s.mean)),
            *(" to ".join(map(fixed, s.interval)), fixed(s.median), s.verdict),
        )
        for s in validation.statements
    ]
    header = ("statement", "ratio", "walls", "stated", "mean", "95 % interval", "median", "verdict")
    return Table("Grammatikou et al. on the codes, for squat walls that failed in shear", header, rows)


def outlier_table(validation: Validation, most: int = _MOST_OUTLIERS) -> Table:
    """Walls rather than models: one that most models miss points to its data."""
    missed: dict[int, list[float]] = {}
    for model in validation.models.values():
        for index in model.outliers.tolist():
            missed.setdefault(index, []).append(model.ratios[index])
    order = sorted(missed, key=lambda i: -np.abs(np.log(missed[i])).sum())
    rows = []
    for i in order[:most]:
        covering = sum(not np.isnan(model.ratios[i]) for model in validation.models.values())
        span = dict.fromkeys(map(fixed, (min(missed[i]), max(missed[i]))))
        rows.append([*_wall(validation, i), f"{len(missed[i])} of {covering}", " to ".join(span)])
    caption = f"Outliers: tests more than three times the scatter from a model's median{first(len(order), len(rows))}"
    return Table(caption, ("row", "source", "name", "outlier for models", "test/predicted"), rows)


def _wall(validation: Validation, index: int) -> list[str]:
    labels = (validation.column(name)[index] or "" for name in ("source", "name"))
    return [str(validation.table.rows[index]), *labels]


def terminal_blocks(validation: Validation) -> list[Block]:
    unserved = [
        (name, next(iter(model.prediction.remarks["skips"].values())).sentence)
        for name, model in validation.models.items()
        if model.out_of_scope == len(model.ratios)
    ]
    return [
        f"{overview(validation)}\n{_definitions(validation)}",
        shared.terms_table(_TERMS),
        *_strength_tables(validation),
        *_drift_blocks(validation),
        *filled(
            scope_table(validation),
            Table("Models with no wall in scope", ("model", "first reason"), unserved),
            shared.assumed_table(validation.table.assumed),
            correlation_table(validation),
            *mode_tables(validation),
            statement_table(validation),
            outlier_table(validation),
            *_suspect_tables(validation, _MOST_SUSPECT_ON_TERMINAL),
            shared.rejected_table(validation.table.rejected),
        ),
    ]


def validation_document(validation: Validation) -> Document:
    summary: list[Block] = [overview(validation), _definitions(validation), shared.terms_table(_TERMS)]
    summary.append(scope_table(validation))
    summary += filled(shared.assumed_table(validation.table.assumed))
    summary += [f"Warning: {warning}" for warning in validation.table.warnings]
    statements: list[Block] = [BASIS, statement_table(validation)] if validation.statements else []
    parts: dict[str, Sequence[Block]] = {
        "Summary": summary,
        "Peak force": _strength_tables(validation),
        "Drift capacity": _drift_blocks(validation),
        "Trends": filled(correlation_table(validation)),
        "Failure modes": mode_tables(validation),
        "Published statements on the codes": statements,
        "Suspect rows": _suspect_tables(validation, MOST_LISTED),
        "Outliers": filled(outlier_table(validation, MOST_LISTED)),
        **{f"Model {n}": list(_about(validation, m)) for n, m in validation.models.items()},
        "Rejected rows": filled(shared.rejected_table(validation.table.rejected)),
    }
    sections = [Chapter(title, blocks) for title, blocks in parts.items() if blocks]
    title_block = shared.title_block(validation.table.origin)
    return Document("Models against tests", [sections[0], Contents(), *sections[1:]], title_block)


def _about(validation: Validation, model: ModelValidation) -> Iterator[Block]:
    prediction = model.prediction
    yield f"{prediction.title}. Scope: {prediction.scope}"
    marked = {"suspect rows": np.isin(validation.table.rows, [entry.row for entry in validation.suspect])}
    if model.statistics.n:
        axis, measured = Axis("peak force", "N"), validation.column("V_test")
        yield shared.against_measured(prediction.name, axis, measured, prediction.strength, marked)
    if model.drift and model.drift.statistics.n:
        axis, measured = Axis("drift", "", "%"), validation.column("drift_test")
        marked = {"stopped early": validation.column("stopped_early") == "yes", **marked}
        marked = {"predicted to fail by yield": prediction.drift_is_onset, **marked}
        yield shared.against_measured(prediction.name, axis, measured, prediction.drift, marked)
    if model.trends:
        yield _band_table(model)
    if "shear_span_ratio" in model.trends:
        yield _against_span(validation, model)
    measured = validation.column("V_test")
    outliers = [
        [
            *_wall(validation, i),
            *(Measure(float(force[i]), "N") for force in (measured, prediction.strength)),
            fixed(model.ratios[i]),
        ]
        for i in model.outliers[:_MOST_OUTLIERS]
    ]
    kinds = {"skips": "out of scope", "warnings": "warning", "assumptions": "assumption"}
    remarks = [
        (label, str(remark.n), str(remark.row), remark.sentence)
        for kind, label in kinds.items()
        for remark in sorted(prediction.remarks[kind].values(), key=lambda remark: -remark.n)
    ]
    yield from filled(
        Table(
            f"Outliers of {prediction.name}{first(len(model.outliers), _MOST_OUTLIERS)}",
            ("row", "source", "name", "test", "predicted", "ratio"),
            outliers,  # type: ignore[arg-type]
        ),
        Table(
            f"Remarks of {prediction.name}. The numbers in each are those of the first row that it concerns",
            ("kind", "walls", "row", "text"),
            remarks,
        ),
    )


def _against_span(validation: Validation, model: ModelValidation) -> Plot:
    walls, label = shared.plotted(model.ratios)
    bands = model.trends["shear_span_ratio"].bands
    steps = [[(b.low, b.median), (b.high, b.median), (np.nan, np.nan)] for b in bands]
    x, y = np.concatenate(steps).T
    return Plot(
        f"{model.prediction.name}: test/predicted against the shear span ratio.",
        Axis(TREND_INPUTS["shear_span_ratio"]),
        Axis("Test / predicted", log=True),
        (
            Series(label, validation.column("shear_span_ratio")[walls], model.ratios[walls], "points"),
            Series("median of each quarter", x, y),
        ),
    )


def _band_table(model: ModelValidation) -> Table:
    rows = []
    for name, trend in model.trends.items():
        field = all_fields()[name]
        assert isinstance(field, Number)
        cells = [
            (f"{band.median:.2f} (to ", field.symbol.measure(float(f"{band.high:.3g}")), ")") for band in trend.bands
        ]
        rows.append([TREND_INPUTS[name], *cells, *[""] * (4 - len(cells))])
    caption = (
        f"{model.prediction.name}: the median of test/predicted, with the tests sorted by an input and split into four "
        "groups. Brackets give each group's greatest input. Groups with the same input are merged"
    )
    return Table(caption, ("input", "first", "second", "third", "fourth"), rows)  # type: ignore[arg-type]
