"""Small results as a notebook shows them."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import Protocol, TypeVar

# Without these classes, a notebook would set the text between two dollar signs as math.
_PLAIN = 'class="tex2jax_ignore mathjax_ignore"'
# In a wide table, a long sentence would be squeezed into a column a word wide.
_CELL = "text-align:left;white-space:nowrap;padding:0.2em 0.6em"


def html_table(caption: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    def line(tag: str, cells: Sequence[object]) -> str:
        return "<tr>" + "".join(f'<{tag} style="{_CELL}">{escape(str(c))}</{tag}>' for c in cells) + "</tr>"

    body = "".join(line("td", row) for row in rows)
    top = f'<caption style="{_CELL}">{escape(caption)}</caption>{line("th", header)}'
    return f'<div style="overflow-x:auto"><table {_PLAIN}>{top}{body}</table></div>'


def html_card(title: str, text: str, replay: Sequence[str] = ()) -> str:
    lines = f"<pre>{escape(chr(10).join(replay))}</pre>" if replay else ""
    return f"<div {_PLAIN}><strong>{escape(title)}</strong><p>{escape(text)}</p>{lines}</div>"


class _Displayed(Protocol):
    def _repr_html_(self) -> str: ...


_Card = TypeVar("_Card", bound=_Displayed)


class Cards(list[_Card]):
    """A list whose entries a notebook shows one under the other."""

    def _repr_html_(self) -> str:
        return "".join(entry._repr_html_() for entry in self) or "<p>None.</p>"
