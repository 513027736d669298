"""How wide TeX will set a formula, in ems, erring on the wide side.

Lines are broken here and not by TeX, so that they break in HTML and Markdown too.
"""

import re
from functools import lru_cache

# A group without another in it is one token, as the same few are in every formula. So is a number.
_TOKEN = re.compile(
    r"\\begin\{array\}\{[c|]+\}|\\(?:begin|end)\{\w+\}|\\\\(?:\[\w+\])?|\\[a-zA-Z]+|\\."
    r"|\{[^{}\\&]+\}|(?<![_^])(?<!frac)[\d.]+|\S"
)
_SCRIPT, _UPRIGHT = 0.8, 0.97
_OPENING = ("{", "^", "_", r"\mathrm", r"\frac", r"\dfrac")
_CLOSING = ("}", "&", "\\\\", r"\end")
_WIDTHS = {
    **dict.fromkeys("0123456789/", 0.5),
    **dict.fromkeys(("+", "-", r"\times"), 1.23),
    **dict.fromkeys(("=", "<", ">", r"\le", r"\ge", r"\ne", r"\approx"), 1.34),
    **dict.fromkeys(".'|il", 0.3),
    **dict.fromkeys("()[]rt", 0.42),
    **dict.fromkeys(("m", "w", r"\%"), 0.85),
    **dict.fromkeys((r"\left", r"\right"), 0.38),
    **dict.fromkeys((r"\Bigl", r"\Bigr", r"\Big"), 0.2),
    **dict.fromkeys(("c", "e", "s", "z", r"\varepsilon"), 0.48),
    **dict.fromkeys((r"\mathit", r"\text", r"\operatorname", r"\hline"), 0.0),
    r"\boxed": 0.7,
    **{",": 0.45, r"\,": 0.17, r"\ ": 0.34, r"\cdot": 0.73, r"\quad": 1.0, r"\sqrt": 1.0},
    **{f"\\{name}": 0.55 * len(name) + 0.2 for name in ("min", "max", "exp", "ln", "log")},
    **dict.fromkeys((r"\sinh", r"\cosh", r"\tanh"), 2.4),
    **{f"\\{name}": 1.7 for name in ("sin", "cos", "tan", "cot")},
    **{f"\\arc{name}": 3.1 for name in ("sin", "cos", "tan")},
}


@lru_cache(maxsize=8192)
def width(latex: str) -> float:
    return _run(_TOKEN.findall(latex)[::-1])


def _run(tokens: list[str]) -> float:
    """Consume tokens from the end of the list, up to the close of the group or the cell."""
    total = 0.0
    while tokens:
        if (size := _plain(mark := tokens[-1])) is not None:
            total += size
            tokens.pop()
            continue
        if mark.startswith(_CLOSING):
            break
        size = _item(tokens)
        # A superscript stands above the subscript before it.
        is_stacked = mark == "_" and tokens[-1:] == ["^"]
        total += max(size, _item(tokens)) if is_stacked else size
    return total


def _item(tokens: list[str]) -> float:
    token = tokens.pop() if tokens else ""
    if token == "{":
        inside = _run(tokens)
        del tokens[-1:]
        return inside
    if token in ("^", "_"):
        return _SCRIPT * _item(tokens) + 0.05
    if token == r"\mathrm":
        return _UPRIGHT * _item(tokens)
    if token in (r"\frac", r"\dfrac"):
        return max(_item(tokens), _item(tokens)) + 0.25
    if token.startswith(r"\begin"):
        return _table(tokens)
    return _sign(token) if (size := _plain(token)) is None else size


@lru_cache(maxsize=8192)
def _plain(token: str) -> float | None:
    """The width of a token that takes no argument and closes nothing."""
    if token in _OPENING or token.startswith((r"\begin", *_CLOSING)):
        return None
    if token.startswith("{"):
        return width(token[1:-1])
    return sum(map(_sign, token)) if token[1:] and token[0] != "\\" else _sign(token)


def _sign(token: str) -> float:
    return _WIDTHS.get(token, 0.82 if token.lstrip("\\")[:1].isupper() else 0.57)


def _table(tokens: list[str]) -> float:
    widest: dict[int, float] = {}
    column, separator = 0, ""
    while tokens and not separator.startswith(r"\end"):
        widest[column] = max(widest.get(column, 0.0), _run(tokens))
        separator = tokens.pop() if tokens else ""
        column = column + 1 if separator == "&" else 0
    return sum(widest.values()) + 1.2 * len(widest)
