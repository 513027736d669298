"""A derivation as a document: each step with its formulas, and with how far it was checked."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from typing import Any, Literal

import sympy as sp
from sympy.core.relational import Relational
from sympy.printing.latex import LatexPrinter
from sympy.printing.precedence import PRECEDENCE

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.language.measures import Measure, System
from rcwall_sym.core.language.symbols import Symbol
from rcwall_sym.core.printing.formula_latex import filled
from rcwall_sym.core.printing.leaf_latex import symbol_latex
from rcwall_sym.core.printing.page_latex import Aligned, Math, formulas
from rcwall_sym.core.printing.tex_width import width
from rcwall_sym.core.trace import Heading
from rcwall_sym.notes import document as doc
from rcwall_sym.notes.inline_text import parts_of

Status = Literal["stated", "assumed", "proved", "numerical"]
#: Words and the values between them, which a note shows in its own units.
Remark = tuple[str | Measure, ...]

_LABELS = {
    "stated": "Stated. ",
    "assumed": "Assumed. ",
    "proved": "Proved. ",
    "numerical": "Confirmed only numerically. ",
}
# As in "$5 or $6", a dollar sign between a space and a digit closes nothing.
_MATH = re.compile(r"(?<!\\)\$((?:[^$]|(?<=\\)\$)+?)(?<!\\)(?!(?<=\s)\$\d)\$", re.S)
_ESCAPES = {r"\,": " ", r"\S": "§", "~": " ", **{f"\\{sign}": sign for sign in "%&#_$"}}
# A tilde ties two words, but after a space it means "about".
_ESCAPE = re.compile(r"\\[,%&#_$]|\\S(?![a-zA-Z])|(?<![\s(])(?<!^)~")
_COMMAND = re.compile(r"\\(?:begin|end)(?:\{\w+\*?\})+|\\[a-zA-Z]+\*?|\\\\|[{}]")
# A backslash alone, as in the name of a folder, does not make text LaTeX.
_IS_TEX = re.compile(r"\\[a-zA-Z]+\*?\{|\{\\[a-z]+|\\(?:par|q?quad|l?dots|item|noindent|newline|newpage|\w+skip)\b")
_SIGNS = {"==": "=", "<=": r"\leq", ">=": r"\geq", "!=": r"\neq"}
_SPELLED = {"leq": "≤", "geq": "≥", "neq": "≠", "vee": "or", "wedge": "and"}
#: The width of a row in ems, which suits Word too.
_ROOM = 35.0


@dataclass(frozen=True)
class DerivedStep:
    """`text` has LaTeX between dollar signs, and so has the `remark` on where the step holds."""

    status: Status
    text: str
    formulas: tuple[sp.Basic | Equation, ...] = ()
    remark: Remark = ()
    #: The header, and then the rows, of a table whose caption is `text`.
    table: tuple[tuple[str, ...], ...] = ()

    @property
    def conditions(self) -> str:
        """The remark, with each value in the system that it was declared in."""
        return "".join(map(str, self.remark))


def inlines(text: str) -> tuple[doc.Inline, ...]:
    """Words and `$math$`. Other LaTeX commands go to a .tex file as they are, and are dropped elsewhere."""
    pieces = _MATH.split(text)
    # After math, as in `$5$~mm`, a tilde ties too.
    tied = [re.sub("^~", " ", piece) if index else piece for index, piece in enumerate(pieces[::2])]
    words = [_ESCAPE.sub(lambda found: _ESCAPES[found[0]], piece) for piece in tied]
    is_tex = any(map(_IS_TEX.search, words))
    pieces[::2] = [_COMMAND.sub(" ", piece) for piece in words] if is_tex else words
    parts = tuple(Math(piece) if index % 2 else piece for index, piece in enumerate(pieces) if piece)
    return (doc.TexSource(text, parts),) if is_tex else parts


def without_markup(text: str) -> str:
    """For a title or a terminal."""
    parts = [inner for part in inlines(text) for inner in parts_of(getattr(part, "otherwise", part))]
    return " ".join("".join(_spelled(p.latex) if isinstance(p, Math) else str(p) for p in parts).split())


def _spelled(math: str) -> str:
    math = _ESCAPE.sub(lambda found: _ESCAPES[found[0]], math).replace(r"^\circ", "°").replace(r"\varepsilon", r"\eps")
    math = re.sub(r"\\(?:left|right|mathrm|mathit|text)\b", "", math)
    math = re.sub(r"\\(leq|geq|neq|vee|wedge)\b", lambda found: _SPELLED[found[1]], math)
    while (inner := re.sub(r"\{([^{}]*)\}", lambda found: f"⟨{_on_one_line(found[1])}⟩", math)) != math:
        math = inner
    spelled = " ".join(_on_one_line(math).replace("\\", " ").split())
    return spelled.replace("( ", "(").replace(" )", ")").replace("_ ", "_")


def _on_one_line(math: str) -> str:
    """Of LaTeX whose groups, between ⟨ and ⟩, are so already. What was stacked gets brackets."""

    def term(group: str) -> str:
        return group.strip() if re.fullmatch(r"[\\\w.,']+", group.strip()) else f"({group})"

    math = re.sub(r"\\frac⟨(.*?)⟩⟨(.*?)⟩", lambda found: f"{term(found[1])}/{term(found[2])} ", math)
    math = re.sub(r"\^⟨(.*?)⟩", lambda found: f"^{term(found[1])}", math)
    return re.sub("[⟨⟩{}]", "", re.sub(r"\\sqrt⟨(.*?)⟩", r"sqrt(\1)", math))


def _decimal(number: sp.Basic) -> str:
    """A code's 0.035, which sympy holds as 7/200. Nothing for a fraction that reads better as one."""
    is_decimal = isinstance(number, sp.Rational) and number.q >= 25 and abs(number.p) > 1 and 10**6 % number.q == 0
    return str(Decimal(number.p) / number.q) if is_decimal else ""


class _Printer(LatexPrinter):
    def _print_Rational(self, expr: sp.Rational) -> str:
        return _decimal(expr) or str(super()._print_Rational(expr))

    def _print_Mul(self, expr: sp.Mul) -> str:
        if all(part.is_Mul and sp.denom(part) != 1 and not part.could_extract_minus_sign() for part in expr.args):
            return r" \cdot ".join(map(self._print, expr.args))  # Side by side, fractions read as one.
        if not _decimal(factor := expr.args[0]) or expr.args[1].is_number:
            return str(super()._print_Mul(expr))
        rest = sp.Mul(*expr.args[1:], evaluate=False)
        printed = self.parenthesize(rest, PRECEDENCE["Mul"], strict=True)
        return rf"{_decimal(factor)} \, {printed}"


def latex(formula: sp.Basic) -> str:
    names = {symbol: symbol_latex(symbol) for symbol in formula.atoms(Symbol)}
    return str(_Printer({"symbol_names": names, "inv_trig_style": "full"}).doprint(formula))


def _pieces(side: sp.Basic) -> list[str]:
    """The parts between which a row may break: the terms of a sum, also of one that is a factor."""
    if width(whole := latex(side)) <= _ROOM - 3:
        return [whole]
    if isinstance(side, sp.Add):
        found: list[str] = []
        for first, *rest in map(_pieces, side.as_ordered_terms()):
            found += [f"+ {first}" if found and not first.startswith("-") else first, *rest]
        return found
    if isinstance(side, sp.Mul) and isinstance(inner := max(side.args, key=lambda f: width(latex(f))), sp.Add):
        others = list(side.args)
        others.remove(inner)
        outer, inside = sp.Mul(*others), _pieces(inner)
        inside[0] = rf"{'-' if outer == -1 else latex(outer)} \Bigl[ {inside[0]}"
        inside[-1] += r" \Bigr]"
        return [whole] if isinstance(outer, sp.Add) else inside
    return [whole]


def _aligned(chain: Sequence[sp.Basic]) -> Aligned:
    """One formula, or equalities that follow from each other, broken where a row is too short."""
    if isinstance(first := chain[0], Relational):
        sides = [("", first.lhs), *((_SIGNS.get(link.rel_op, link.rel_op), link.rhs) for link in chain)]
    else:
        sides = [("", first)]
    if width(whole := " ".join(f"{sign} {latex(side)}" for sign, side in sides).strip()) <= _ROOM:
        return Aligned("", (whole,))
    left = latex(sides.pop(0)[1]) if len(sides) > 1 and sides[0][1].is_Symbol else ""
    rows: list[str] = []
    for sign, side in sides:
        opening, *rest = _pieces(side)
        rows += filled([f"{sign} {opening}".strip(), *rest], _ROOM - 3)
    return Aligned(left, tuple(rows))


def _chains(shown: Sequence[sp.Basic | Equation]) -> list[list[Any]]:
    """`a = b` and `b = c` stand together."""
    chains: list[list[Any]] = []
    for before, formula in pairwise([None, *shown]):
        if isinstance(before, sp.Eq) and isinstance(formula, sp.Eq) and before.rhs == formula.lhs:
            chains[-1].append(formula)
        else:
            chains.append([formula])
    return chains


def _label(step: DerivedStep) -> str:
    """A plain remark needs none, unless its own words could pass for one."""
    is_remark = step.status == "stated" and not step.formulas
    return (
        "" if is_remark and not without_markup(step.text).startswith(("Proved", "Confirmed")) else _LABELS[step.status]
    )


def _step_blocks(step: DerivedStep) -> list[doc.Block]:
    label = (doc.Strong(_label(step)),) if _label(step) else ()
    blocks: list[doc.Block] = [doc.Paragraph(*label, *inlines(step.text))]
    for chain in _chains(step.formulas):
        blocks += map(doc.Formula, formulas(chain[0], _ROOM) if isinstance(chain[0], Equation) else [_aligned(chain)])
    if step.table:
        header, *rows = ([inlines(cell) if "$" in cell else cell for cell in row] for row in step.table)
        blocks.append(doc.Table("", header, rows))
    remark = [inline for part in step.remark for inline in (inlines(part) if isinstance(part, str) else [part])]
    return [*blocks, doc.Paragraph(*remark)] if remark else blocks


def _symbols(steps: Sequence[DerivedStep]) -> list[doc.Block]:
    """An identity is proved for the signs that its symbols were declared with."""
    rows: dict[str, tuple[doc.Text, ...]] = {}
    bare: dict[str, dict[str, None]] = {}
    for formula in (formula for step in steps for formula in step.formulas):
        found = formula.symbols.values() if isinstance(formula, Equation) else formula.free_symbols
        for symbol in sorted(found, key=str):
            sign = "positive" if symbol.is_positive else "not negative" if symbol.is_nonnegative else "any sign"
            if isinstance(symbol, Symbol):
                rows.setdefault(latex(symbol), (Math(latex(symbol)), symbol.meaning, sign))
            elif symbol.is_nonnegative:
                bare.setdefault(sign, {})[latex(symbol)] = None
    blocks: list[doc.Block] = [doc.Table("Symbols", ("symbol", "meaning", "taken as"), [*rows.values()])] * bool(rows)
    for sign, names in bare.items():
        blocks.append(doc.Paragraph(f"Taken as {sign}: ", *_listed(map(Math, names)), "."))
    return blocks


def _listed(parts: Iterable[doc.Inline]) -> list[doc.Inline]:
    return [each for part in parts for each in (part, ", ")][:-1]


def derivation_blocks(
    steps: Sequence[DerivedStep], outcomes: Mapping[str, str], known: Sequence[Equation]
) -> list[doc.Block]:
    """The steps, and then the `known` equations in their source's order and digits, to compare with."""
    opening = [doc.Paragraph(doc.Code(id), f" {outcome}.") for id, outcome in outcomes.items()]
    cards: list[doc.Block] = [Heading("As it is declared")] if known else []
    cards += [doc.EquationCard(equation, brief=True) for equation in known]
    return [*opening, *(block for step in steps for block in _step_blocks(step)), *_symbols(steps), *cards]


def derivation_lines(steps: Sequence[DerivedStep], outcomes: Mapping[str, str], system: System | None) -> list[str]:
    """The same for a terminal, with formulas in sympy's syntax."""
    lines = [f"{id} {outcome}." for id, outcome in outcomes.items()]
    for step in steps:
        lines += ["", _label(step) + without_markup(step.text)]
        for first, *rest in _chains(step.formulas):
            lines.append(f"    {first.lhs} = {first.rhs}" if isinstance(first, sp.Eq) else f"    {first}")
            lines += [f"      = {link.rhs}" for link in rest]
        cells = [list(map(without_markup, row)) for row in step.table]
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        lines += [f"    {'  '.join(map(str.ljust, row, widths))}".rstrip() for row in cells]
        remark = "".join(part if isinstance(part, str) else part.text(system) for part in step.remark)
        lines += [without_markup(remark)] if remark else []
    return lines
