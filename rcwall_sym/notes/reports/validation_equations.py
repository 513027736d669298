"""A validation of equations on a measured column, as a document and for the terminal."""

from collections.abc import Iterator

from rcwall_sym.core.figures import Axis, Plot, Series
from rcwall_sym.experiments.equation_validation import EquationValidation, TestedEquation
from rcwall_sym.notes.document import Block, Chapter, Document, EquationCard, Table
from rcwall_sym.notes.reports import validation_figures as shared
from rcwall_sym.notes.reports.validation_figures import filled, fixed

_MOST_OUTLIERS = 12


def _figures(validation: EquationValidation) -> list[Block]:
    accuracies = {id: tested.accuracy for id, tested in validation.equations.items()}
    bounded = any(accuracy.statistics.lower_bounds for accuracy in accuracies.values())
    return [
        f"{validation.origin}: each {validation.measured} is divided by the equation's result, and the figures "
        f"describe these ratios. {shared.RATIOS}" + f" {shared.LOWER_BOUNDS}" * bounded,
        shared.terms_table(),
        *filled(
            shared.interval_table("Test over prediction", "equation", accuracies),
            *shared.ranking_tables(validation.rankings, "equation", "tests"),
            shared.factor_table("value", "equation", accuracies),
            shared.assumed_table(validation.assumed),
            shared.without_suspect_table("value", "equation", accuracies),
            shared.suspect_table(validation.suspect),
        ),
    ]


def _tables(tested: TestedEquation) -> list[Table]:
    id, table = tested.equation.id, tested.table
    trends = [(name, f"{trend.correlation:+z.2f}") for name, trend in tested.trends.items()]
    outliers = [
        (str(table.records.rows[i]), table.names[i] or "", fixed(tested.accuracy.ratios[i]))
        for i in tested.outliers[:_MOST_OUTLIERS]
    ]
    warnings = [(str(remark.n), str(remark.row), remark.sentence) for remark in tested.evaluated.warnings]
    return filled(
        Table(
            f"Trends of {id}: {shared.TRENDS}",
            ("input", "trend"),
            trends,
        ),
        Table(
            f"Outliers of {id}: tests more than three times the scatter from the median"
            f"{shared.first(len(tested.outliers), len(outliers))}",
            ("row", "name", "test/predicted"),
            outliers,
        ),
        Table(f"Tests outside the ranges of {id}, which are counted", ("tests", "first row", "warning"), warnings),
        shared.rejected_table(tested.rejected, f"Rows not used for {id}"),
    )


def terminal_blocks(validation: EquationValidation) -> list[Block]:
    blocks = _figures(validation)
    for id, tested in validation.equations.items():
        blocks += [*(f"{id}: {caveat}" for caveat in tested.equation.caveats), *_tables(tested)]
    return blocks


def _about(tested: TestedEquation) -> Iterator[Block]:
    equation, table, result = tested.equation, tested.table, tested.equation.result
    yield EquationCard(equation, brief=True)
    axis, marked = Axis(result.meaning, result.unit, result.display), {"stopped early": table.censored}
    yield shared.against_measured(equation.id, axis, table.measured, tested.evaluated.predicted, marked)
    if tested.trends:
        symbol = equation.symbols[max(tested.trends, key=lambda name: abs(tested.trends[name].correlation))]
        tests, label = shared.plotted(tested.accuracy.ratios)
        yield Plot(
            f"{equation.id}: test/predicted against {symbol.name}, which has the strongest trend.",
            Axis(symbol.meaning, symbol.unit, symbol.display),
            Axis("Test / predicted", log=True),
            (Series(label, table.arguments[symbol.name][tests], tested.accuracy.ratios[tests], "points"),),
        )
    yield from _tables(tested)


def equation_document(validation: EquationValidation) -> Document:
    summary = [*_figures(validation), *(f"Warning: {warning}" for warning in validation.warnings)]
    sections = [Chapter(f"Equation {id}", list(_about(tested))) for id, tested in validation.equations.items()]
    title_block = shared.title_block(validation.origin)
    return Document("Equations against tests", [Chapter("Summary", summary), *sections], title_block)
