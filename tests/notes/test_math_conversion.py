"""No sign, bracket or digit may be lost or moved on the way from LaTeX to typst or Word.

Each converter's output is read back as MathML or Word's XML, and held against latex2mathml's reading.
"""

import io
import re
import unicodedata
import zipfile
from xml.etree import ElementTree

import pytest
import typst
from latex2mathml.converter import convert

from rcwall_sym import Equation, InputError, Symbol, catalog
from rcwall_sym.api.derivations import appendix
from rcwall_sym.core.printing.page_latex import Aligned
from rcwall_sym.notes import document as doc
from rcwall_sym.notes.formats import mathml
from rcwall_sym.notes.formats.markdown import MarkdownWriter
from rcwall_sym.notes.formats.typst_math import typst_math
from rcwall_sym.notes.formats.word import word_file
from rcwall_sym.notes.reports.catalog_sheet import catalog_sheet
from tests.depth import THOROUGH

ALIKE = str.maketrans("-·∣'∘⚬⁄∕", "−⋅|′°°//", "\u200b\u2061\u2062")
BOXED_AND_UNDERLINED = (".//{*}borderBox", ".//{*}bar/{*}e/{*}borderBox")
SHAPES = {
    **dict.fromkeys(("mfrac", "f"), "⟦{}÷{}⟧"),
    **dict.fromkeys(("msup", "sSup"), "{}^⟦{}⟧"),
    **dict.fromkeys(("msub", "sSub", "munder", "limLow"), "{}_⟦{}⟧"),
    **dict.fromkeys(("msubsup", "sSubSup"), "{}_⟦{}⟧^⟦{}⟧"),
    **{"mroot": "{1}√⟦{0}⟧", "rad": "{}√⟦{}⟧", "nary": "∫{}{}{}"},
}


def flat(element):
    """A formula as one string that keeps its order and its structure."""
    tag = element.tag.rpartition("}")[2]
    parts = [flat(child) for child in element if not child.tag.endswith("Pr")]
    if tag in SHAPES:
        return SHAPES[tag].format(*parts)
    if tag == "msqrt":
        return f"√⟦{''.join(parts)}⟧"
    if tag == "d":
        signs = {sign.tag.rpartition("}")[2]: "".join(sign.attrib.values()) for sign in element.iterfind("{*}dPr/*")}
        return signs.get("begChr", "(") + signs.get("sepChr", "|").join(parts) + signs.get("endChr", ")")
    return (element.text or "") + ("¦" if tag in ("mtable", "m") else "").join(parts)


def reading(element):
    return "".join(unicodedata.normalize("NFKC", flat(element)).translate(ALIKE).split())


def as_written(latex):
    plain = re.sub(r"\\\\\[\w+\]|(\\Big[lr]?)", lambda m: "" if m[1] else r"\\", latex)
    return reading(ElementTree.fromstring(convert(plain)))


class Collector(MarkdownWriter):
    """Gathers the math of a document, broken into rows narrow enough to open many brackets."""

    room = 24.0

    def math(self, latex):
        self.found.append(latex)
        return ""

    def step(self, title, reference, formulas):
        self.found += [part for formula, _ in formulas for part in (formula.left, *formula.rows)]
        return ""


@pytest.fixture(scope="module")
def formulas():
    symbols = [Symbol(name, "", name, (0, 9)) for name in ("y", "x", "ϕ")]
    own = Equation("t.f", "F", "y = floor(x/2)**2*ceiling(x) + asinh(ϕ) + log10(Abs(x - 1e-7))", symbols=symbols)
    blocks = [*catalog_sheet(list(catalog.values())).blocks, own.working(x=3, ϕ=1)]
    blocks += appendix(catalog.values()) if THOROUGH else []
    found = []
    for system in ("SI", "US")[: 1 + THOROUGH]:
        writer = Collector(doc.Document("", blocks), system)
        writer.found = found
        writer.body()
    # Rows that differ only in their digits or their subscripts go through a converter alike.
    kinds = {latex if THOROUGH else re.sub(r"[\d.]+|_\{[\w,]*\}", "", latex): latex for latex in found if latex}
    return {latex: as_written(latex) for latex in kinds.values()}


def differences(formulas, elements):
    assert len(formulas) > 500
    pairs = zip(formulas.items(), map(reading, elements), strict=True)
    return [(latex, wanted, found) for (latex, wanted), found in pairs if found != wanted]


def test_typst_sets_every_formula_of_the_catalog_as_it_is_written(formulas):
    html = typst.compile("\n\n".join(f"$ {typst_math(latex)} $" for latex in formulas).encode(), format="html")
    elements = ElementTree.fromstring(re.search("<body>.*</body>", html.decode(), re.S)[0])
    assert differences(formulas, elements) == []


def test_word_holds_every_formula_of_the_catalog_as_it_is_written(formulas):
    blocks = [doc.Formula(Aligned("", (latex,))) for latex in formulas]
    with zipfile.ZipFile(io.BytesIO(word_file(doc.Document("", blocks), "SI", "A4", None))) as file:
        elements = ElementTree.fromstring(file.read("word/document.xml")).findall(".//{*}oMath")
    tables = {latex: re.sub(r"\\begin\{array\}.*?\\end\{array\}", r"[\g<0>]", latex) for latex in formulas}
    in_brackets = {latex: as_written(new) for latex, new in tables.items() if new != latex}
    assert in_brackets and differences(formulas | in_brackets, elements) == []
    cells = [len([box for element in elements for box in element.iterfind(path)]) for path in BOXED_AND_UNDERLINED]
    assert cells[0] == cells[1] > 0


def test_math_that_would_lose_a_digit_is_refused(monkeypatch):
    monkeypatch.setattr("tylax.latex_to_typst", lambda latex, options: "x^(1)")
    with pytest.raises(InputError, match="--engine tex"):
        typst_math("x^{12} + z")


def test_html_holds_every_formula_of_the_catalog_as_if_it_were_converted_whole(formulas):
    assert [latex for latex in formulas if mathml._converted(latex) != convert(latex)] == []
