"""Comparisons as a document: the verdict, the plots and the cases at the extremes."""

from collections.abc import Mapping, Sequence

from rcwall_sym.notes.document import (
    Block,
    Chapter,
    Document,
    EquationCard,
    Items,
    TitleBlock,
    Verbatim,
)
from rcwall_sym.verify.compare import Comparison, EditionComparison
from rcwall_sym.verify.compare.costs import CostComparison


def comparison_report(comparisons: Sequence[Comparison], files: Mapping[str, str] | None = None) -> Document:
    """`files` has the variant file of each of the user's own equations, by id."""
    titles = [f"{comparison.first} against {comparison.second}" for comparison in comparisons]
    parts = [_sections(comparison, files or {}) for comparison in comparisons]
    blocks = parts[0] if len(parts) == 1 else list(map(Chapter, titles, parts))
    subject = titles[0] if len(parts) == 1 else f"{len(parts)} pairs"
    return Document(f"Comparison of {subject}", blocks, TitleBlock(subject=subject))


def editions_report(comparison: EditionComparison) -> Document:
    subject = f"{comparison.first} against {comparison.second}"
    summary: list[Block] = [comparison.summary, *comparison.tables(), *comparison.plots, Items(comparison.notes)]
    sections = [Chapter("Summary", summary)]
    for witness in comparison.witnesses:
        steps = [comparison.steps_table(witness)] if witness.steps else []
        sections.append(Chapter(f"The greatest {witness.label}", [str(witness), *steps, Verbatim(witness.wall_file)]))
    return Document(f"Comparison of {subject}", sections, TitleBlock(subject=subject), prose=True)


def costs_report(comparison: CostComparison) -> Document:
    subject = f"{comparison.first} against {comparison.second}"
    summary: list[Block] = [comparison.summary, *comparison.cautions, *comparison.tables(), *comparison.plots]
    chapters = [Chapter("Summary", summary), Chapter("Method and limits", [Items(comparison.notes)])]
    return Document(f"Cost of {subject}", chapters, TitleBlock(subject=subject), prose=True)


def _sections(comparison: Comparison, files: Mapping[str, str]) -> list[Chapter]:
    notes = [Items(comparison.notes)] if comparison.notes else []
    extremes: list[Block] = []
    for extreme in comparison.extremes:
        commands = "\n".join(case.command(files) for case in extreme.cases)
        extremes += [str(extreme), Verbatim(extreme.wall_file or commands)]
    sections = [
        Chapter("Summary", [comparison.summary, *notes, *comparison.plots]),
        Chapter("Extremes of the ratio", extremes),
        Chapter("Equations", [EquationCard(equation) for equation in comparison.equations]),
    ]
    return [section for section in sections if section.blocks]
