"""A code held against models and tests, as a document."""

from pathlib import Path

from rcwall_sym.experiments.against.holding import QUESTION, Holding, doubts_of, remarks_on, tables_of, witness_text
from rcwall_sym.notes.document import Block, Chapter, Document, Items, TitleBlock, Verbatim


def against_report(holding: Holding) -> Document:
    chapters = [Chapter("Summary", [*[QUESTION] * bool(holding.against), *holding.summary])]
    for name, found in holding.against.items():
        doubts: list[Block] = [
            Chapter("What is the model's doubt, and no fault of the code", [Items(doubts_of(found))])
        ]
        blocks: list[Block] = [*tables_of(found), found.plot, witness_text(found), *doubts * bool(doubts_of(found))]
        chapters.append(Chapter(f"By {name}", blocks))
    chapters += [Chapter(f"The tests of {Path(t.origin).name}", [Items(remarks_on(t))]) for t in holding.tests]
    chapters.append(Chapter("Method", [Items(holding.method)]))
    chapters += [
        Chapter(f"The witness of {name}, as designed", [Verbatim(found.witness.designed)])
        for name, found in holding.against.items()
        if found.witness
    ]
    subject = f"{holding.code} against {', '.join([*holding.against, *['tests'] * bool(holding.tests)])}"
    return Document(subject, chapters, TitleBlock(subject=subject), prose=True)
