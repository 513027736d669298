"""The keys of a designed wall, as its file has them."""

from collections.abc import Mapping
from typing import Any

from rcwall_sym.api.check_loads import Member
from rcwall_sym.design.steel.stack import Stack
from rcwall_sym.design.steel.stock import Practice
from rcwall_sym.files.toml_file import read_toml
from rcwall_sym.files.wall_writer import typed_keys
from rcwall_sym.models.inputs.field_kinds import NONE
from rcwall_sym.models.inputs.field_registry import all_fields


def designed_keys(member: Member, assumed: Mapping[str, str], stack: Stack, practice: Practice) -> dict[str, Any]:
    """The user's keys stay as they were typed. The base's steel stands among them, and each change on its level."""

    def typed(changes: Mapping[str, Any]) -> dict[str, Any]:
        return {key: _typed(key, value, practice) for key, value in changes.items()}

    stored = typed_keys(member.wall)
    keys = read_toml(member.path) if member.path else stored
    # A table of loads may have given the wall its levels, or have cut some off.
    if len(keys.get("levels", ())) != len(stack.entries):
        keys = stored
    if "name" not in keys and "pier" not in keys:
        keys = {"name": member.label} | keys
    levels = [dict(entry) for entry in keys.get("levels", ())]
    base, *above = map(typed, stack.changes({}))
    if levels:
        for entry, changes in zip(levels[1:], above, strict=False):
            entry |= changes
        levels[0] |= {key: base.pop(key) for key in list(base) if key in levels[0] or base[key] == NONE}
    keys = {**keys, **assumed, **base}
    if "confined_height" not in keys and any(key.startswith("hoops") for key in (*keys, *stack.stated[0])):
        keys["confined_height"] = practice.text(stack.confined_height)
    return keys | ({"levels": levels} if levels else {})


def _typed(key: str, value: Any, practice: Practice) -> Any:
    if isinstance(value, str):
        return value
    return practice.text(value) if all_fields()[key].symbol.unit else int(value)  # type: ignore[attr-defined]
