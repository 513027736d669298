"""The generated parts of the docs. `python -m tests.docs.pages [tan_walls.xlsx]` renews them."""

import sys
from functools import partial
from pathlib import Path

from rcwall_sym import catalog
from rcwall_sym.core.atomic_write import write_text
from rcwall_sym.core.equation import UNCONFIRMED
from rcwall_sym.core.language.measures import Measure
from rcwall_sym.core.plugins import own_code_names
from rcwall_sym.models.inputs.field_kinds import Choice, Number, Rows
from rcwall_sym.models.inputs.field_registry import topics
from tests.docs.code_pages import code_index, code_page, quantities_page
from tests.docs.findings_page import findings_page
from tests.docs.markdown import table
from tests.docs.validation_page import validation_page
from tests.docs.wall_keys import BARE, wall_keys

DOCS = Path(__file__).parents[2] / "docs"
MARK = "<!-- Generated from here on: python -m tests.docs.pages -->\n"
END = "<!-- End of the generated part -->\n"


def after_the_mark(name, generated):
    before, _, rest = (DOCS / name).read_text(encoding="utf-8").partition(MARK)
    _, end, after = rest.partition(END)
    return before + MARK + generated + (end and "\n" + end) + after


def validation(path):
    return after_the_mark("validation.md", validation_page(Path(path)))


def wall_files():
    header = ("key", "meaning", "value", "if absent")
    sections = (f"\n### {topic.TITLE}\n\n{table(header, map(_field_row, topic.FIELDS))}" for topic in topics())
    return after_the_mark("wall-files.md", "".join(sections))


def _field_row(field):
    kind = "text"
    if isinstance(field, Choice):
        kind = ", ".join(f"`{option}`" for option in field.options)
    elif isinstance(field, Number):
        kind = field.symbol.describe(field.symbol.range)
    elif isinstance(field, Rows):
        kind = "tables of " + ", ".join(f"`{column.name}`" for column in field.columns)
    default = field.default
    if callable(default):
        absent = field.because
    elif default is None:
        absent = _derived(field) if field.derived else ""
    else:
        absent = str(field.symbol.measure(default) if isinstance(field, Number) else default)
        absent += f" ({field.because})" if field.because else ""
    return f"`{field.name}`", field.meaning + f", as {field.example}" * bool(field.example), kind, absent


def _derived(field):
    if field.name.endswith("_2"):
        return "as at end 1"
    if (value := getattr(BARE, field.name)) is None:
        return ""
    is_constant = value == getattr(BARE.replace(height="5 m", axial_load="100 kN"), field.name)
    return f"{value.magnitude:g}" if is_constant else "follows from other keys"


def equation_index():
    rows = [
        (
            f"[`{source}`](equations/{source}.md)",
            catalog.of(source)[0].source.citation,
            str(len(catalog.of(source))),
        )
        for source in catalog.sources
    ]
    return after_the_mark("equations.md", "\n" + table(("source", "citation", "equations"), rows))


def equations_of(source):
    equations = catalog.of(source)
    opening = f"{MARK}\n# `{source}`\n\n{equations[0].source.citation}\n"
    return opening + "".join(map(_entry, equations))


def _entry(equation):
    def ranged(name):
        symbol, limits = equation.symbols[name], equation.domain.ranges[name]
        low, high = (Measure(end, symbol.unit, symbol.display) for end in (limits.low, limits.high))
        return f"`{name}` {symbol.meaning} ({low} to {high})"

    domain, evidence = equation.domain, equation.checked_against
    facts = [
        ("Inputs", "; ".join(map(ranged, equation.symbols))),
        ("Requires", ", ".join(f"`{condition}`" for condition in domain.requires)),
        ("Scope", ", ".join(f"`{condition}`" for condition in domain.scope)),
        ("Proofs and audits cover only", ", ".join(f"`{condition}`" for condition in domain.plausible)),
        ("Checked against", evidence != UNCONFIRMED and evidence),
        ("Caveat", " ".join(equation.caveats)),
        *(("Departure", str(departure)) for departure in equation.departures),
    ]
    listed = "".join(f"- {label}: {text}\n" for label, text in facts if text)
    origin = " (derived)" if equation.origin == "derived" else ""
    heading = f"\n## `{equation.id}`\n\n{equation.title}. {equation.reference}{origin}.\n"
    return f"{heading}\n```math\n{equation.latex()}\n```\n\n{listed}"


PAGES = {
    "wall-files.md": wall_files,
    "../rcwall_sym/models/inputs/wall_keys.py": wall_keys,
    "equations.md": equation_index,
    **{f"equations/{source}.md": partial(equations_of, source) for source in catalog.sources},
    "codes.md": lambda: after_the_mark("codes.md", code_index()),
    "codes/quantities.md": lambda: MARK + quantities_page(),
    **{f"codes/{name}.md": lambda name=name: MARK + code_page(name) for name in own_code_names()},
    "findings.md": findings_page,
}

if __name__ == "__main__":
    if len(sys.argv) > 1:
        PAGES["validation.md"] = partial(validation, sys.argv[1])
    for name, page in PAGES.items():
        write_text(DOCS / name, page())
