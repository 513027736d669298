"""Generated walls that give what a declared code asks for."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from rcwall_sym.core.language.symbols import Symbol
from rcwall_sym.core.plugins import own_code_names
from rcwall_sym.design.code import Code
from rcwall_sym.design.engine import check_walls
from rcwall_sym.design.quantity import ACTIONS
from rcwall_sym.design.registry import codes
from rcwall_sym.models.inputs.field_kinds import Choice, Number
from rcwall_sym.models.inputs.field_registry import all_fields
from rcwall_sym.models.inputs.wall import Wall, as_typed
from rcwall_sym.models.inputs.wall_array import Walls
from rcwall_sym.models.model import Model
from rcwall_sym.verify.cases.decimals import significant
from rcwall_sym.verify.cases.wall_moves import valid_rows

_WALLS_ASKED = 24
#: A clause names the keys of one case at a time.
_ROUNDS = 3


def code_of(model: Model[Any]) -> Code | None:
    """The code of a model that is nothing but its declaration."""
    return None if getattr(model.procedure, "mean", None) else getattr(model.procedure, "code", None)


def with_keys_of(code: Code, walls: Walls) -> Walls:
    """With the code's own keys, and the others that its clauses lack, drawn from their ranges where a wall allows."""
    random, tried = np.random.default_rng(0), {*walls.columns, *ACTIONS}
    own = (key.name for key in _keys(code))
    wanted = list(dict.fromkeys(name for name in own if name not in tried))
    valid = valid_rows(walls)
    for _ in range(_ROUNDS):
        for name in wanted:
            if (values := _drawn(name, len(walls), random)) is not None:
                more = Walls.unchecked({**walls.columns, name: values}, len(walls))
                if (still := valid_rows(more)).sum() >= valid.sum():
                    walls, valid = more, still
        tried |= set(wanted)
        asked = check_walls(walls.take(np.flatnonzero(valid)[:_WALLS_ASKED]), codes=[code])
        lacking = (c.lacking for _, group in asked.groups for c in group.checks.values())
        if not (wanted := sorted({key for keys in lacking for key, mask in keys.items() if mask.any()} - tried)):
            break
    return walls


def own_keys(code: Code, walls: Sequence[Wall]) -> list[dict[str, Any]]:
    """For each wall, as typed: the keys of a user's code that it lacks and that have no default, from their ranges."""
    ours = {key.name for name in own_code_names() if code.stands_for(name) for key in _keys(codes[name])}
    wanted = [name for name in dict.fromkeys(key.name for key in _keys(code)) if name not in ours]
    found = []
    for wall in walls:
        random = np.random.default_rng(list(wall.values.get("name", "").encode()))
        drawn = {name: _drawn(name, 1, random) for name in wanted if name not in wall.values}
        found.append({n: as_typed(all_fields()[n], v.tolist()[0]) for n, v in drawn.items() if v is not None})
    return found


def _keys(code: Code) -> list[Symbol]:
    return [key for edition in code.editions for key in edition.keys if key.name not in edition.defaults]


def _drawn(name: str, count: int, random: np.random.Generator) -> Any:
    field = all_fields()[name]
    if isinstance(field, Choice):
        return np.array(field.options, object)[random.integers(len(field.options), size=count)]
    if not isinstance(field, Number):
        return None
    low, high = field.symbol.range.low, field.symbol.range.high
    values = np.exp(random.uniform(np.log(low), np.log(high), count)) if low > 0 else random.uniform(low, high, count)
    return np.clip(np.round(values) if field.symbol.whole else significant(values, 2), low, high)
