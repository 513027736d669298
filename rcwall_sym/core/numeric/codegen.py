"""Lambdified functions: one for arrays, and a quicker one for plain floats."""

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import numpy as np
import sympy as sp
from sympy.printing.pycode import PythonCodePrinter

from rcwall_sym.core import ties
from rcwall_sym.core.language.symbols import by_declared_name
from rcwall_sym.core.numeric.arrays import in_blocks
from rcwall_sym.core.numeric.tied_code import rebuilt, with_ties

_SHARED = (
    *("sqrt", "cbrt", "exp", "log", "sin", "cos", "tan", "asin", "acos", "atan", "atan2"),
    *("sinh", "cosh", "tanh", "asinh", "acosh", "atanh"),
)
ARRAY_NAMES = {
    **{name: getattr(np, name) for name in (*_SHARED, "minimum", "maximum", "where", "sign")},
    **{"power": np.power, "logical_not": np.logical_not, "nan": math.nan, "inf": math.inf},
    **{name: getattr(ties, name) for name in ("zero_within", "one_within", "pole_within")},
}
_FLOAT_NAMES = {
    **{name: getattr(math, name) for name in _SHARED},
    **{"power": math.pow, "sign": np.sign, "nan": math.nan, "inf": math.inf},
}
_LARGEST_PRODUCT = 4
_THIRD = sp.Rational(1, 3)


class _Printer(PythonCodePrinter):
    """What code for arrays and for floats has in common. Powers take the cheapest form."""

    def __init__(self) -> None:
        super().__init__({"fully_qualified_modules": False, "inline": True, "order": "none"})
        self._temporaries = sp.numbered_symbols("_t")

    def _print(self, expr: Any, **settings: Any) -> str:
        if isinstance(expr, sp.Expr) and expr.is_number and not expr.is_Integer:
            value = complex(expr)
            return "nan" if value.imag or not math.isfinite(value.real) else repr(value.real)
        return super()._print(expr, **settings)

    def _print_Mul(self, expr: sp.Mul) -> str:
        """Constants are multiplied out, and all exponentials, and all cube roots, take one call."""
        numbers, exponents, radicands, others = [], [], [], []
        for factor in expr.args:
            base, exponent = factor.as_base_exp()
            if factor.is_number:
                numbers.append(factor)
            elif base.is_number and base.is_positive:
                exponents.append(f"{math.log(base)!r}*({self._print(exponent)})")
            elif exponent in (_THIRD, -_THIRD):
                radicands.append(sp.Pow(base, -1, evaluate=False) if exponent < 0 else base)
            else:
                others.append(factor)
        constant = sp.Mul(*numbers)
        above = [] if constant == 1 else [self._print(constant)]
        above += [f"exp({' + '.join(exponents)})"] if exponents else []
        above += [f"cbrt({self._quotient([], radicands)})"] if radicands else []
        return self._quotient(above, others)

    def _quotient(self, above: list[str], factors: list[sp.Expr]) -> str:
        below = []
        for factor in factors:
            if factor.is_Pow and factor.exp.is_Rational and factor.exp < 0:
                below.append(self._print(sp.Pow(factor.base, -factor.exp, evaluate=False)))
            else:
                above = [*above, self._print(factor)]
        product = "*".join(f"({part})" for part in above) or "1.0"
        return "/".join([product, *(f"({part})" for part in below)])

    def _print_Pow(self, expr: sp.Pow, rational: bool = False) -> str:
        base, exponent = self._print(expr.base), expr.exp
        if expr.base.is_number and expr.base.is_positive:
            return f"exp({math.log(expr.base)!r}*({self._print(exponent)}))"
        if not exponent.is_Rational:
            return f"power({base}, {self._print(exponent)})"
        if exponent < 0:
            return f"(1.0/({self._print(sp.Pow(expr.base, -exponent, evaluate=False))}))"
        if exponent == 1:
            return f"({base})"
        if exponent == sp.S.Half:
            return f"sqrt({base})"
        if exponent == sp.Rational(3, 2) and expr.base.is_Symbol:
            return f"({base}*sqrt({base}))"
        if exponent == _THIRD:
            return f"cbrt({base})"
        if exponent.is_Integer and exponent <= _LARGEST_PRODUCT and expr.base.is_Symbol:
            return f"({'*'.join([base] * int(exponent))})"
        if exponent.is_Integer:
            return f"({base})**{exponent}"
        return f"power({base}, {float(exponent)!r})"

    def _print_floor(self, expr: sp.Expr) -> str:
        return f"(({self._print(expr.args[0])})//1)"

    def _print_cbrt(self, expr: sp.Expr) -> str:
        return f"cbrt({self._print(expr.args[0])})"

    def _within(self, expr: sp.Expr, function: str, choice: str) -> str:
        """`choice` is what the function of `ties` does, written out for one float."""
        value, margin = map(self._print, expr.args)
        name = next(self._temporaries)
        return f"({choice.format(x=name, value=f'({name} := {value})', margin=margin)} else {name})"

    def _print_ZeroWithin(self, expr: sp.Expr) -> str:
        return self._within(expr, "zero_within", "0.0 if abs({value}) < ({margin})")

    def _print_OneWithin(self, expr: sp.Expr) -> str:
        return self._within(expr, "one_within", "sign({x}) if abs(abs({value}) - 1) < ({margin})")

    def _print_PoleWithin(self, expr: sp.Expr) -> str:
        return self._within(expr, "pole_within", "inf if abs({value})*({margin}) > 1")

    def _print_IfEqual(self, expr: sp.Expr) -> str:
        left, right, then, otherwise = map(self._print, expr.args)
        return f"({self._choice(f'({left}) == ({right})', then, otherwise)})"

    def _print_cot(self, expr: sp.Expr) -> str:
        return f"(1.0/tan({self._print(expr.args[0])}))"

    def _print_sign(self, expr: sp.Expr) -> str:
        return f"sign({self._print(expr.args[0])})"

    def _print_Heaviside(self, expr: sp.Expr) -> str:
        return f"(0.5 + 0.5*sign({self._print(expr.args[0])}))"

    def _print_ITE(self, expr: sp.Expr) -> str:
        return self._print(expr.to_nnf(simplify=False))

    def _print_Piecewise(self, expr: sp.Piecewise) -> str:
        code = "nan"
        for value, condition in reversed(expr.args):
            taken = self._print(value)
            code = taken if condition == sp.true else self._choice(self._print(condition), taken, code)
        return f"({code})"

    def _choice(self, condition: str, if_true: str, if_false: str) -> str:
        return f"({if_true}) if ({condition}) else ({if_false})"


class _ArrayPrinter(_Printer):
    def _choice(self, condition: str, if_true: str, if_false: str) -> str:
        return f"where({condition}, {if_true}, {if_false})"

    def _within(self, expr: sp.Expr, function: str, choice: str) -> str:
        return f"{function}({', '.join(map(self._print, expr.args))})"

    def _nested(self, function: str, expr: sp.Expr) -> str:
        first, *others = map(self._print, expr.args)
        for other in others:
            first = f"{function}({first}, {other})"
        return first

    def _print_Min(self, expr: sp.Expr) -> str:
        return self._nested("minimum", expr)

    def _print_Max(self, expr: sp.Expr) -> str:
        return self._nested("maximum", expr)

    def _print_And(self, expr: sp.Expr) -> str:
        return f"({' & '.join(f'({self._print(part)})' for part in expr.args)})"

    def _print_Or(self, expr: sp.Expr) -> str:
        return f"({' | '.join(f'({self._print(part)})' for part in expr.args)})"

    def _print_Not(self, expr: sp.Expr) -> str:
        return f"logical_not({self._print(expr.args[0])})"


class _FloatPrinter(_Printer):
    def _extreme(self, comparison: str, expr: sp.Expr) -> str:
        # Several times quicker than the built-in min and max.
        code, *others = map(self._print, expr.args)
        for other in others:
            a, b = next(self._temporaries), next(self._temporaries)
            code = f"({a} if ({a} := {code}) {comparison} ({b} := {other}) or {a} != {a} else {b})"
        return code

    def _print_Min(self, expr: sp.Expr) -> str:
        return self._extreme("<", expr)

    def _print_Max(self, expr: sp.Expr) -> str:
        return self._extreme(">", expr)


def _shared_subexpressions(outputs: Any) -> tuple[Any, Any]:
    """As `sympy.cse`, which takes far longer and re-evaluates every Min and Max."""
    single = not isinstance(outputs, list)
    seen: set[sp.Basic] = set()
    repeated: set[sp.Basic] = set()

    def count(expr: sp.Basic) -> None:
        if expr in seen:
            repeated.add(expr)
            return
        seen.add(expr)
        if expr.is_Pow and expr.exp.is_Rational and expr.exp > 1:
            repeated.add(expr.base)
        for part in expr.args:
            count(part)

    names = sp.numbered_symbols("_s")
    steps: list[tuple[sp.Symbol, sp.Basic]] = []

    @cache
    def rebuild(expr: sp.Basic) -> sp.Basic:
        if not expr.args or (isinstance(expr, sp.Expr) and expr.is_number):
            return expr
        shorter = rebuilt(expr, tuple(map(rebuild, expr.args)))
        if expr not in repeated or not isinstance(expr, sp.Expr):
            return shorter
        steps.append((next(names), shorter))
        return steps[-1][0]

    for output in [outputs] if single else outputs:
        count(output)
    return steps, rebuild(outputs) if single else [rebuild(output) for output in outputs]


def _lambdify(inputs: Sequence[sp.Symbol], outputs: Any, printer: _Printer, names: Any) -> Any:
    # Numbered arguments, so that a symbol called `sign` or `power` hides no function.
    arguments = {symbol: f"_a{index}" for index, symbol in enumerate(inputs)}
    printer._print_Symbol = printer._print_Dummy = lambda s: arguments.get(s, s.name)
    return sp.lambdify(
        [sp.Symbol(name) for name in arguments.values()],
        outputs,
        modules=[names],
        printer=printer,
        cse=_shared_subexpressions,
        use_imps=False,
        docstring_limit=0,
    )


def array_function(inputs: Sequence[sp.Symbol], outputs: Any) -> Callable[..., Any]:
    """Lambdify an expression, or a list of them with their common parts computed once.

    The function is raw NumPy: call it under `numpy.errstate`, and expect a scalar wherever an
    output does not depend on an array.
    """
    if isinstance(outputs, list):
        ready = [with_ties(output) for output in outputs]
    else:
        ready = with_ties(outputs, is_result=True)
    return _lambdify(inputs, ready, _ArrayPrinter(), ARRAY_NAMES)


def row_function(inputs: Sequence[sp.Symbol], outputs: list[Any]) -> Callable[..., Any]:
    """As `array_function`, and to the same digits, for one NumPy scalar of each input. It is ten times as quick."""
    return _lambdify(inputs, [with_ties(output) for output in outputs], _FloatPrinter(), ARRAY_NAMES)


class _Guarded(sp.Basic):
    """A value, followed by the conditions under which it holds."""


class _GuardedPrinter(_ArrayPrinter):
    """Tests every limit, since a loop without branches is the quicker one."""

    def _choice(self, condition: str, if_true: str, if_false: str) -> str:
        return _Printer._choice(self, condition, if_true, if_false)

    def _within(self, expr: sp.Expr, function: str, choice: str) -> str:
        # numba cannot read `:=`. The compiler finds the value that is written twice.
        value, margin = (f"({self._print(part)})" for part in expr.args)
        return f"({choice.format(x=value, value=value, margin=margin)} else {value})"

    def _print__Guarded(self, guarded: _Guarded) -> str:
        value, *limits = map(self._print, guarded.args)
        return f"({value}) + (0.0 if {' & '.join(f'({limit})' for limit in limits)} else nan)"


def guarded_float_function(
    inputs: Sequence[sp.Symbol], output: sp.Expr, limits: Sequence[sp.Basic]
) -> Callable[..., Any]:
    """A function of floats, for numba to compile, that gives NaN unless all `limits` hold.

    The limits are tested as they stand, without ties.
    """
    guarded = _Guarded(with_ties(output, is_result=True), *limits)
    return _lambdify(inputs, guarded, _GuardedPrinter(), ARRAY_NAMES)


_DISPATCH = """
def numeric({arguments}):
    if {all_floats}:
        try:
            return _on_floats({arguments})
        except (ArithmeticError, ValueError):
            pass
    return _in_blocks(_on_arrays, [{arguments}])[()]
"""


def numeric_function(inputs: Sequence[sp.Symbol], output: sp.Expr, on_arrays: Callable[..., Any]) -> Callable[..., Any]:
    """A function of named floats or arrays that takes the quickest route for what it is given."""
    names = [symbol.name for symbol in inputs]
    ready = with_ties(output, is_result=True)
    namespace = {
        "_on_floats": _lambdify(inputs, ready, _FloatPrinter(), _FLOAT_NAMES),
        "_on_arrays": on_arrays,
        "_in_blocks": in_blocks,
        "_plain": frozenset({float, int}),
    }
    all_floats = " and ".join(f"{name}.__class__ in _plain" for name in names) or "True"
    exec(_DISPATCH.format(arguments=", ".join(names), all_floats=all_floats), namespace)
    numeric: Any = namespace["numeric"]
    parameters = numeric.__code__.co_varnames[: len(names)]
    if list(parameters) == names:
        return numeric
    # Python respells `ϕ` in the code, but not among the keys of `**inputs`.
    return lambda *values, **named: numeric(*values, **by_declared_name(named, parameters))
