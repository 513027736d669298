import re
import shutil

import numpy as np
import pytest

from rcwall_sym import Equation, InputError, Symbol, assess, catalog
from rcwall_sym.core.figures import Axis, Plot, Series
from rcwall_sym.core.language.measures import Measure
from rcwall_sym.core.trace import Check, Heading
from rcwall_sym.files.example_walls import example_names, example_wall
from rcwall_sym.notes import document as doc
from rcwall_sym.notes.formats.tex_pdf import ENGINES
from rcwall_sym.notes.output import write_document
from rcwall_sym.notes.reports.catalog_sheet import catalog_sheet
from tests.depth import THOROUGH

NAME = r"W_1 & 50% <b> \input{x} Τοίχος"
ODD_TEXTS = [
    NAME,
    "[1] * Стена 墙 🧱 קיר Nguyễn Đặng ș \x00\x1b\u202e\ud800 ^^5c #1 $x$ ~ }{ -- << '' \n\n ά",
    "".join(map(chr, [*range(0x20, 0x180), *range(0x370, 0x460), *range(0x2010, 0x2040)])),
    "W" * 300,
]


def with_text_everywhere(text):
    short = text[:90]
    blocks = [
        doc.Contents(2),
        text,
        Heading(short),
        doc.Paragraph(doc.Strong(short), doc.Code(text), doc.Link(short, "here")),
        doc.Items([text]),
        doc.Table(short, (short, "Value"), [(text, Measure(-1.5e-7, "mm")), (text, "")]),
        doc.Verbatim(text),
        Check(short, Measure(2.0), Measure(1.0), short),
        Plot(short, Axis(short), Axis(short), (Series(short, [0, 1], [0, 1]),)),
    ]
    return doc.Chapter(short, blocks, "here")


@pytest.mark.parametrize("name", example_names() if THOROUGH else ["tastani", "check_aci", "check_ec8"])
def test_every_example_compiles_with_its_title_block_on_every_page(name, compiled):
    assessment = assess(example_wall(name))
    twice = name == "tastani"
    pages = compiled(assessment.document(), units=assessment.system(), twice=twice)
    for number, page in enumerate(pages, 1):
        assert f"Page {number} of {len(pages) if twice else ''}" in page
        assert {"Project", "Wall", "By", "Checked", "Date"} <= set(page.split())


@pytest.mark.parametrize("units", ["SI", "US"])
def test_the_whole_catalog_compiles_and_no_formula_needs_scaling(units, compiled):
    text = "".join(compiled(catalog_sheet(list(catalog.values())), units=units))
    assert "tastani.5b" in text


@pytest.mark.parametrize("engine", ENGINES)
def test_any_text_compiles_and_stays_text(engine, compiled):
    symbols = [Symbol(name, "", NAME, (0, 9)) for name in ("ширина", "σ_y")]
    own = Equation(NAME, NAME, "σ_y = 2*ширина", symbols=symbols)
    blocks = [*map(with_text_everywhere, ODD_TEXTS), doc.EquationCard(own), own.working(ширина=1)]
    pages = compiled(doc.Document(NAME, blocks, doc.TitleBlock(*ODD_TEXTS, NAME)), engine)
    assert r"W_1 & 50% <b> \input{x}" in pages[-1]
    assert re.search(r"\^\^5c\s+#1\s+\$x\$\s+~\s+}{\s+--\s+<<", "".join(pages))
    assert "U+1F9F1" in "".join(pages)


def test_greek_and_cyrillic_have_a_fallback_without_their_fonts(compiled):
    def without_fonts(source):
        return source.replace("lgrenc.def", "absent.def").replace("t2aenc.def", "absent.def")

    (page,) = compiled(doc.Document("Note", ["Τοίχος Ж"]), edit=without_fonts)
    assert "χ" in page
    assert "U+0416" in page


def test_long_and_wide_tables_and_dense_plots_fit(compiled):
    x, y = np.random.default_rng(0).lognormal(12, 1, (2, 500))
    axis = Axis("Force", "N", log=True)
    blocks = [
        doc.Table("Long", ("wall", "force"), [(f"W{n}", Measure(n, "N")) for n in range(150)]),
        doc.Table("Wide", ["Measurement"] * 16, [[Measure(-123456.0, "N*mm")] * 16] * 2),
        Plot("Cloud", axis, axis, (Series("walls", x, y, "points"),)),
    ]
    pages = compiled(doc.Document("Report", blocks))
    assert sum(bool(re.search(r"wall\s+force", page)) for page in pages) >= 3


def test_a_pdf_is_written_and_nothing_else(tmp_path):
    if not any(map(shutil.which, ENGINES)):
        pytest.skip("no TeX is installed")
    write_document(doc.Document(NAME, ["Text."]), tmp_path / "a note & more.pdf", engine="tex")
    assert [file.read_bytes()[:4] for file in tmp_path.iterdir()] == [b"%PDF"]


def test_without_tex_the_source_is_kept_and_no_file_is_replaced(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    (tmp_path / "note.pdf").write_text("signed")
    with pytest.raises(InputError, match=r"no TeX was found.*Install TeX Live.*note\.tex"):
        write_document(doc.Document("First", []), tmp_path / "note.pdf", engine="tex")
    with pytest.raises(InputError, match=r"note-2\.tex"):
        write_document(doc.Document("Second", []), tmp_path / "note.pdf", engine="tex")
    assert (tmp_path / "note.pdf").read_text() == "signed"
    assert "First" in (tmp_path / "note.tex").read_text()


def test_a_failure_of_tex_leaves_the_note_as_it_was(tmp_path):
    if not any(map(shutil.which, ENGINES)):
        pytest.skip("no TeX is installed")
    (tmp_path / "note.pdf").write_text("signed")
    broken = doc.Document("Note", [doc.Paragraph(doc.Math(r"\nosuchcommand"))])
    with pytest.raises(InputError, match="Undefined control sequence"):
        write_document(broken, tmp_path / "note.pdf", engine="tex")
    assert (tmp_path / "note.pdf").read_text() == "signed"
