"""The inputs that a variant adds. A solver that has a value of that name passes it as a plain number."""

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.language.symbols import Symbol
from rcwall_sym.core.units import dimension_of, same_dimension
from rcwall_sym.equations import catalog
from rcwall_sym.models.inputs.field_kinds import Number
from rcwall_sym.models.inputs.field_registry import all_fields


def with_added_inputs(variant: Equation, printed: Equation) -> Equation:
    """`variant`, taking each added input in the unit that it has in the source of `printed`."""
    added, source = variant.symbols.keys() - printed.symbols.keys(), printed.id.partition(".")[0]
    if not added or source not in catalog.sources:
        return variant
    meant = {s.name: s for e in catalog.of(source) for s in (e.result, *e.symbols.values()) if s.name in added}
    return variant.in_units_of({name: s for name, s in meant.items() if not _is_the_walls(variant.symbols[name], s)})


def _is_the_walls(own: Symbol, namesake: Symbol) -> bool:
    """Whether it can only be the wall's input, as the source means something else by that name."""
    field = all_fields().get(own.name)
    if own.choices or not isinstance(field, Number):
        return field is not None
    kind = dimension_of(own.unit)
    return same_dimension(kind, dimension_of(field.symbol.unit)) and not same_dimension(
        kind, dimension_of(namesake.unit)
    )
