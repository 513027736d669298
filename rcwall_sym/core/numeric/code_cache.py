"""Generated functions and markup, kept from one run to the next as Python keeps its bytecode.

Nothing is kept until `keep_in` is called. An entry is found by the content of what it was made
from, never by an id, and the whole file is void once any source file of the package, Python, sympy,
mpmath or pint has changed. No number of a wall is in it.
"""

import atexit
import marshal
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache, wraps
from hashlib import sha256
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any, TypeVar

import mpmath
import pint
import sympy as sp

from rcwall_sym.core.atomic_write import replacing
from rcwall_sym.core.errors import InputError
from rcwall_sym.core.language.relation import Relation
from rcwall_sym.core.numeric.codegen import ARRAY_NAMES
from rcwall_sym.core.units import exact_factor

Made = TypeVar("Made")

_PACKAGE = Path(__file__).parents[2]
_MOST_ENTRIES = 5000
_NAMESPACE = {**ARRAY_NAMES, "abs": abs}


class _Store:
    """The file is a seal, followed by the marshalled entries."""

    def __init__(self, file: Path) -> None:
        self.file, self.makers = file, _makers()
        self.entries = self._read()
        self.has_grown = False

    def _read(self) -> dict[bytes, Any]:
        with suppress(OSError):
            seal, _, content = self.file.read_bytes().partition(b"\n")
            if seal == self._seal(content):
                return marshal.loads(content)
        return {}

    def _seal(self, content: bytes) -> bytes:
        return sha256(self.makers + content).hexdigest().encode()

    def save(self) -> None:
        with suppress(OSError, InputError):
            # The package may have been upgraded during this run.
            if self.has_grown and self.makers == _makers():
                entries = self._read() | self.entries  # Another process may have added its own.
                content = marshal.dumps(dict(list(entries.items())[-_MOST_ENTRIES:]))
                with replacing(self.file) as draft:
                    draft.write_bytes(self._seal(content) + b"\n" + content)


_store: _Store | None = None


def keep_in(file: Path) -> None:
    """Use the functions in `file`, and add the new ones at exit if it can be written."""
    global _store
    with suppress(OSError):
        _store = _Store(file)
        atexit.register(save)


def save() -> None:
    if _store is not None:
        _store.save()


def kept(make: Callable[..., Made]) -> Callable[..., Made]:
    """For a function of its arguments alone, which gives an `array_function`, text, a number, or tuples of such."""

    @wraps(make)
    def found_or_made(*arguments: Any) -> Any:
        if _store is None:
            return make(*arguments)
        key = _digest((make.__module__, make.__qualname__, *arguments))
        if key in _store.entries:
            return _unpacked(_store.entries[key])
        made = make(*arguments)
        with suppress(NameError):
            _store.entries[key], _store.has_grown = _packed(made), True
        return made

    return found_or_made


def _packed(made: Any) -> Any:
    if isinstance(made, tuple):
        return tuple(map(_packed, made))
    if not isinstance(made, FunctionType):
        return made
    if not _NAMESPACE.keys() >= set(made.__code__.co_names):
        raise NameError("the code uses a name that lambdify imported for it")
    return made.__code__


def _unpacked(entry: Any) -> Any:
    if isinstance(entry, tuple):
        return tuple(map(_unpacked, entry))
    return FunctionType(entry, _NAMESPACE) if isinstance(entry, CodeType) else entry


def _makers() -> bytes:
    """A digest of all that turns a formula into code."""
    versions = (sys.version, sp.__version__, mpmath.__version__, pint.__version__)
    return sha256(repr(versions).encode() + digest_of_package(_PACKAGE)).digest()


def digest_of_package(folder: Path) -> bytes:
    if not (sources := sorted(folder.rglob("*.py"), key=str)):
        raise FileNotFoundError(folder)
    digest = sha256()
    for source in sources:
        digest.update(source.read_bytes())
    return digest.digest()


def _digest(item: str | tuple[Any, ...] | Relation) -> bytes:
    if isinstance(item, str):
        return sha256(b"text" + item.encode()).digest()
    if isinstance(item, tuple):
        return sha256(b"".join([b"tuple", *map(_digest, item)])).digest()
    return _digest(_content(item))


def _content(relation: Relation) -> str:
    """All that `Relation.exact` and its `requires` are built from, and the order of the inputs."""
    trees = [list(formula.walk()) for formula in (relation.inlined, *relation.domain.requires)]
    units = [relation.result.unit, *(relation.names[name].unit for name in relation.symbols)]
    units += [node.text for nodes in trees for node in nodes if node.op == "unit"]
    shapes = [[(node.op, node.text, node.word, len(node.args)) for node in nodes] for nodes in trees]
    inputs = [symbol._hashable_content() for symbol in relation.symbols.values()]
    return repr((shapes, inputs, [_factor(unit) for unit in units]))


@cache
def _factor(unit: str) -> str:
    return repr(exact_factor(unit))
