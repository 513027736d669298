"""The attributes of `Wall` with their types, from the table of wall keys."""

from rcwall_sym import Wall
from rcwall_sym.models.inputs.field_kinds import Number, Rows
from rcwall_sym.models.inputs.field_registry import own_fields

BARE = Wall(length="2 m", thickness="200 mm", height="4 m", f_c="30 MPa")
OPENING = '''"""Generated from the modules of `fields`: python -m tests.docs.pages"""

from rcwall_sym.core.result_types import Quantity


class WallKeys:
    """The attributes of a wall, for type checkers and editors."""

'''


def wall_keys():
    def line(field):
        kind = "Quantity" if isinstance(field, Number) else "str"
        kind = "list[dict[str, Quantity | str]]" if isinstance(field, Rows) else kind
        return f"    {field.name}: {kind}{' | None' * (getattr(BARE, field.name) is None)}\n"

    return OPENING + "".join(map(line, own_fields().values()))
