"""The written form of a formula: the source's order, grouping and digits, as a tree.

sympy reorders and multiplies out whatever it is given. So a formula is kept as typed, in
sympy's syntax, and the canonical sympy expression is derived from this tree.
"""

import ast
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache, reduce
from typing import Any

from rcwall_sym.core.errors import InputError, suggestion
from rcwall_sym.core.language.symbols import Symbol, declared_name
from rcwall_sym.core.language.unit_reader import formula_unit
from rcwall_sym.core.units import UNIT_CONSTANTS

#: Marks a unit whose name a symbol has taken, such as `m`.
UNIT_PREFIX = "unit__"
COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
TRANSCENDENTAL = (
    *("exp", "log", "log10", "sin", "cos", "tan", "cot", "asin", "acos", "atan"),
    *("sinh", "cosh", "tanh", "asinh", "acosh", "atanh"),
)
ROUNDINGS = ("floor", "ceiling")
_ARITY: dict[str, int | None] = {
    **dict.fromkeys((*TRANSCENDENTAL, *ROUNDINGS, "sqrt", "Abs", "sign", "Heaviside"), 1),
    **{"atan2": 2, "Min": None, "Max": None},
}
_ALIASES = {
    **{"min": "Min", "max": "Max", "abs": "Abs", "ln": "log", "ceil": "ceiling"},
    **{"Eq": "==", "Ne": "!="},
}
_OPERATORS: dict[type, str] = {
    **{ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"},
    **{ast.And: "and", ast.BitAnd: "and", ast.Or: "or", ast.BitOr: "or"},
    **{ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!="},
    **{ast.USub: "neg", ast.Not: "not", ast.Invert: "not"},
}
_PRECEDENCE = {
    **{"or": 1, "and": 2, "not": 3, **dict.fromkeys(COMPARISONS, 4)},
    **{"+": 5, "-": 5, "*": 6, "/": 6, "neg": 7, "**": 8},
}
_ATOM = 9


@dataclass(frozen=True, slots=True)
class Node:
    """One operation of a formula.

    `op` is a leaf (`number`, `name`, `unit`, `pi`, `true`, with its `text`), a binary operator,
    `neg`, `not` or a function. The arguments of `Piecewise` alternate value and condition; for `Table`, see
    `tables`. A number that stands for a choice of a category keeps that `word`.
    """

    op: str
    args: tuple["Node", ...] = ()
    text: str = ""
    word: str = ""

    def __setstate__(self, state: list[Any]) -> None:
        """The release pickled no `word`."""
        for name, value in zip(("op", "args", "text", "word"), (*state, ""), strict=False):
            object.__setattr__(self, name, value)

    @property
    def precedence(self) -> int:
        return _PRECEDENCE.get(self.op, _ATOM)

    @property
    def is_condition(self) -> bool:
        return self.op in (*COMPARISONS, "and", "or", "not", "true")

    @property
    def cube_root_power(self) -> int:
        """1 for `x**(1/3)` and -1 for `x**(-1/3)`, which are the real roots. Otherwise 0."""
        if self.op != "**" or (exponent := _fraction(self.args[1])) is None:
            return 0
        return exponent.numerator if abs(exponent) == Fraction(1, 3) else 0

    @property
    def branches(self) -> list[tuple["Node", "Node"]]:
        """The (value, condition) pairs of a Piecewise."""
        return list(zip(self.args[::2], self.args[1::2], strict=True))

    def walk(self) -> Iterator["Node"]:
        """This node and all below it, in reading order."""
        waiting = [self]
        while waiting:
            yield (node := waiting.pop())
            waiting += node.args[::-1]

    def names(self) -> list[str]:
        """The symbols used, in reading order."""
        return list(dict.fromkeys(node.text for node in self.walk() if node.op == "name"))

    def rewritten(self, rule: Callable[["Node"], "Node | None"]) -> "Node":
        """Replace the outermost nodes for which `rule` gives a replacement."""
        replacement = rule(self)
        if replacement is not None:
            return replacement
        if not self.args:
            return self
        return Node(self.op, tuple(arg.rewritten(rule) for arg in self.args), self.text)

    def substituted(self, definitions: Mapping[str, "Node"]) -> "Node":
        if not definitions:
            return self
        return self.rewritten(lambda n: definitions.get(n.text) if n.op == "name" else None)

    def __str__(self) -> str:
        if not self.args:
            return repr(self.word) if self.word else self.text
        if self.op == "Table":
            axes, cells = table_parts(self)
            return f"Table({', '.join(str(axis.args[0]) for axis in axes)}, {_nested(axes, iter(cells))})"
        if self.op == "axis":
            return f"{self.args[0]} at {', '.join(map(str, self.args[1:]))}"
        if self.op == "used":
            return f"[{self.args[0]}]"
        if self.op == "Piecewise":
            return f"Piecewise({', '.join(f'({v}, {c})' for v, c in self.branches)})"
        if self.op not in _PRECEDENCE:
            return f"{self.op}({', '.join(map(str, self.args))})"
        if len(self.args) == 1:
            sign = "-" if self.op == "neg" else "not "
            return sign + _bracketed(self.args[0], self.precedence + 1)
        is_power = self.op == "**"
        left = _bracketed(self.args[0], self.precedence + is_power)
        right = _bracketed(self.args[1], self.precedence + (not is_power))
        space = "" if self.op in ("*", "/", "**") else " "
        return f"{left}{space}{self.op}{space}{right}"


TRUE = Node("true", (), "True")


def table_parts(table: Node) -> tuple[list[Node], list[Node]]:
    """Its axes and its cells."""
    count = sum(part.op == "axis" for part in table.args)
    return list(table.args[:count]), list(table.args[count:])


def _nested(axes: list[Node], cells: Iterator[Node]) -> str:
    if not axes:
        return str(next(cells))
    return "{" + ", ".join(f"{key}: {_nested(axes[1:], cells)}" for key in axes[0].args[1:]) + "}"


def choice(category: Symbol, word: str) -> Node:
    index = category.index_of(word)
    return Node("number", (), str(index), category.choices[index])


def _fraction(node: Node) -> Fraction | None:
    """The value of a quotient of two numbers, with any signs."""
    sign, parts = 1, []
    while node.op == "neg":
        sign, node = -sign, node.args[0]
    for part in node.args if node.op == "/" else ():
        negated = part.op == "neg"
        if (leaf := part.args[0] if negated else part).op == "number":
            parts.append(Fraction(leaf.text) * (-1 if negated else 1))
    return sign * parts[0] / parts[1] if len(parts) == 2 and parts[1] else None


def _bracketed(node: Node, least_precedence: int) -> str:
    return f"({node})" if node.precedence < least_precedence else str(node)


def number(value: float | str) -> Node:
    text = str(value)
    return Node("neg", (number(text[1:]),)) if text.startswith("-") else Node("number", (), text)


def parse(text: str, names: Collection[str], result: Symbol | None = None) -> Node:
    """Read a formula or a condition in sympy's syntax. Nothing in it is executed.

    If it gives a `result` that is a category, its values are words.
    """
    source = " ".join(text.split())
    try:
        tree = _syntax_tree(source)
    except (SyntaxError, RecursionError) as error:
        raise InputError(f"cannot read the formula {source!r}: {error.args[0]}") from None
    return _Reader(source, names).value(tree.body, result if getattr(result, "choices", ()) else None)


@lru_cache(maxsize=2048)
def _syntax_tree(source: str) -> ast.Expression:
    return ast.parse(source, mode="eval")


class _Reader:
    def __init__(self, source: str, names: Collection[str]) -> None:
        self.source, self.encoded, self.names = source, source.encode(), names

    def typed(self, tree: ast.expr) -> str:
        return self.encoded[tree.col_offset : tree.end_col_offset].decode()

    def value(self, tree: ast.expr, category: Symbol | None) -> Node:
        """A formula, which may choose among the words of `category`."""
        match tree:
            case ast.Constant(value=str() | bool() as word) if category is not None:
                return choice(category, str(word))
            case ast.Name(id=word) if category is not None and word in category.choices and word not in self.names:
                return choice(category, word)
            case ast.Call(func=ast.Name(id="Piecewise" | "Table" as function), args=arguments, keywords=[]):
                return self.call(function, arguments, category)
        return self.read(tree)

    def read(self, tree: ast.expr) -> Node:
        match tree:
            case ast.Constant(value=True):
                return TRUE
            case ast.Constant(value=int() | float() as value) if value is not False:
                text = self.typed(tree).replace("_", "")
                return number(value if text.lower().startswith(("0x", "0b", "0o")) else text)
            case ast.Name():
                return self.leaf(declared_name(self.typed(tree), self.names))
            case ast.UnaryOp(op=ast.UAdd(), operand=operand):
                return self.read(operand)
            case ast.UnaryOp(op=op, operand=operand):
                return Node(_OPERATORS[type(op)], (self.read(operand),))
            case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
                return Node(_OPERATORS[type(op)], (self.read(left), self.read(right)))
            case ast.BoolOp(op=logic, values=values):
                return _joined(_OPERATORS[type(logic)], [self.read(value) for value in values])
            case ast.Compare(
                left, [ast.In() | ast.NotIn() as test], [ast.Tuple(words) | ast.List(words) | ast.Set(words)]
            ) if words:
                relation, joint = ("==", "or") if isinstance(test, ast.In) else ("!=", "and")
                return _joined(joint, [self.comparison(relation, left, word) for word in words])
            case ast.Compare(ops=ops) if all(type(op) in _OPERATORS for op in ops):
                links = zip(ops, (tree.left, *tree.comparators), tree.comparators, strict=False)
                return _joined("and", [self.comparison(_OPERATORS[type(op)], a, b) for op, a, b in links])
            case ast.Constant(value=str() as word):
                raise InputError(
                    f"in {self.source!r}, {word!r} is compared with no Categorical: expected `name == {word!r}`"
                )
            case ast.Call(func=ast.Name(id=function), args=arguments, keywords=[]):
                return self.call(_ALIASES.get(function, function), arguments)
        hint = " Write a power as `**`." if "^" in self.typed(tree) else ""
        raise InputError(f"`{self.typed(tree)}` cannot stand in the formula {self.source!r}.{hint}")

    def category(self, tree: ast.expr) -> Symbol | None:
        if isinstance(tree, ast.Name) and isinstance(self.names, Mapping):
            symbol = self.names.get(declared_name(self.typed(tree), self.names))
            return symbol if getattr(symbol, "choices", ()) else None
        return None

    def beside(self, tree: ast.expr, other: ast.expr) -> Node:
        """A value, which may be a word if `other` is a category."""
        if (category := self.category(other)) is not None:
            if isinstance(tree, ast.Constant) and isinstance(tree.value, str | bool):
                return choice(category, str(tree.value))
            if isinstance(tree, ast.Name) and tree.id in category.choices and tree.id not in self.names:
                raise InputError(f'in {self.source!r}, write {tree.id} in quotes: "{tree.id}"')
        return self.read(tree)

    def comparison(self, op: str, left: ast.expr, right: ast.expr) -> Node:
        sides = self.beside(left, right), self.beside(right, left)
        if op not in ("==", "!=") and any(side.word for side in sides):
            raise InputError(f"in {self.source!r}, choices have no order: expected ==, != or `in`, not {op}")
        return Node(op, sides[::-1] if sides[0].word else sides)

    def table(self, inputs: list[ast.expr], content: ast.expr, result: Symbol | None) -> Node:
        axes, parts = [], [content]
        for given in inputs:
            rows = []
            for part in parts:
                if not isinstance(part, ast.Dict) or len(part.keys) < 2 or None in part.keys:
                    raise InputError(
                        f"in a Table, `{self.typed(part)}` should hold two or more keys of {self.typed(given)}, "
                        "as in Table(x, y, {1: {10: 0.5, 20: 0.6}, 2: {10: 0.7, 20: 0.9}})"
                    )
                keys = [self.beside(key, given) for key in part.keys if key]
                rows.append(list(zip(keys, part.values, strict=True)))
            axis = Node("axis", (self.read(given), *(key for key, _ in rows[0])))
            for row in rows:
                if list(map(_spelling, axis.args[1:])) != [_spelling(key) for key, _ in row]:
                    other = ", ".join(str(key) for key, _ in row)
                    raise InputError(f"one row of a Table has {axis}, another at {other}: expected the same keys")
            if (category := self.category(given)) is not None and (
                sorted(key.word for key in axis.args[1:]) != sorted(category.choices)
            ):
                raise InputError(f"a Table has {axis}: expected each of {', '.join(category.choices)} once")
            axes.append(axis)
            parts = [part for row in rows for _, part in row]
        return Node("Table", (*axes, *(self.value(part, result) for part in parts)))

    def leaf(self, name: str) -> Node:
        if name in self.names:
            return Node("name", (), name)
        if name.removeprefix(UNIT_PREFIX) in UNIT_CONSTANTS:
            return Node("unit", (), name.removeprefix(UNIT_PREFIX))
        if name == "pi":
            return Node("pi", (), "pi")
        try:
            powers = formula_unit(name)
        except InputError as error:
            raise InputError(f"in {self.source!r}, {error}") from None
        if powers:
            return _unit_product(powers)
        known = [*self.names, *UNIT_CONSTANTS] if isinstance(self.names, Mapping) else []
        raise InputError(
            f"{name!r} in {self.source!r} is neither a declared symbol nor a unit." + suggestion(name, known)
        )

    def call(self, function: str, arguments: list[ast.expr], result: Symbol | None = None) -> Node:
        if function == "Piecewise":
            pairs = [a.elts for a in arguments if isinstance(a, ast.Tuple) and len(a.elts) == 2]
            if not pairs or len(pairs) != len(arguments):
                raise InputError(f"Piecewise takes (value, condition) pairs, in {self.source!r}")
            return Node(
                function, tuple(n for value, when in pairs for n in (self.value(value, result), self.read(when)))
            )
        if function == "Table":
            if len(arguments) < 2:
                raise InputError(
                    f"Table takes its inputs, then its cells, as in Table(x, {{1: 3, 2: 5}}): {self.source!r}"
                )
            return self.table(arguments[:-1], arguments[-1], result)
        if function == "cbrt" and len(arguments) == 1:
            return Node("**", (self.read(arguments[0]), Node("/", (number(1), number(3)))))
        if function == "log" and len(arguments) == 2:
            value, base = map(self.read, arguments)
            if base == number(10):
                return Node("log10", (value,))
            return Node("/", (Node("log", (value,)), Node("log", (base,))))
        if function not in (*_ARITY, *COMPARISONS, "cbrt"):
            raise InputError(
                f"the function {function!r} is not supported: expected Piecewise, Table, cbrt, {', '.join(_ARITY)}"
            )
        arity = _ARITY.get(function, 1 if function == "cbrt" else 2)
        if len(arguments) < 2 if arity is None else len(arguments) != arity:
            wanted = arity or "two or more"
            raise InputError(f"{function} takes {wanted} argument(s), in {self.source!r}")
        return Node(function, tuple(map(self.read, arguments)))


def _spelling(key: Node) -> list[object]:
    """The same for 4 and 4.0."""
    return [float(part.text) if part.op == "number" else (part.op, part.text) for part in key.walk()]


def _unit_product(powers: tuple[tuple[str, int], ...]) -> Node:
    def raised(unit: str, power: int) -> Node:
        leaf = Node("unit", (), unit)
        return leaf if power == 1 else Node("**", (leaf, number(power)))

    above = [raised(unit, power) for unit, power in powers if power > 0]
    below = [raised(unit, -power) for unit, power in powers if power < 0]
    return _joined("/", [_joined("*", above or [number(1)]), *below])


def _joined(op: str, parts: list[Node]) -> Node:
    return reduce(lambda left, right: Node(op, (left, right)), parts)
