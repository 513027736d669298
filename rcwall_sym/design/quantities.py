"""The quantities that the engine offers to every code: the combination, its place, and the section."""

from collections.abc import Callable
from typing import Any

import numpy as np

from rcwall_sym.core.language.symbols import Categorical
from rcwall_sym.core.numeric.arrays import Floats
from rcwall_sym.design import geometry
from rcwall_sym.design.declaration import Computed, Term
from rcwall_sym.design.evaluation import Inputs
from rcwall_sym.design.scope import Scope
from rcwall_sym.design.symbols import condition, plain
from rcwall_sym.models.inputs.fields.design import KINDS

#: Each force of a combination, and the quantity through which every formula gets it.
FORCES = {
    **{"N": "load_N_or_zero", "M": "M_Ed", "V": "V_Ed"},
    **{force: f"load_{force}" for force in ("M_out", "V_out", "T")},
}


def _force(force: str, unit: str, meaning: str, *takes: str) -> Computed:
    symbol = plain(f"load_{force}", meaning, unit, tex=force.replace("_out", r"_\text{out}"))
    return Computed(symbol, lambda at: getattr(at.pairs.loads, force), takes, loads=True)


def _of_rows(name: str, meaning: str, function: Callable[[Any], Any]) -> Computed:
    return Computed(condition(name, meaning), lambda at: function(at.pairs), loads=True)


def _height(at: Inputs) -> Floats:
    levels, level = at.pairs.levels, at.pairs.level
    return np.where(at.pairs.is_at_top, levels.top[level], levels.bottom[level])


def _is_bent_both_ways(pairs: Any) -> Any:
    """Wind is no reverse of an earthquake, and an earthquake is that of wind only if it is as strong."""
    size, seismic = np.abs(pairs.loads.M), pairs.of_kind("seismic")
    is_either_way = pairs.loads.magnified | np.isnan(size)

    def at_other_end(rows: Any) -> Floats:
        most = np.zeros(2 * len(pairs.levels))
        np.maximum.at(most, pairs.side[rows], np.nan_to_num(size[rows]))
        return most[pairs.side ^ 1]

    by_quake, by_wind = at_other_end(seismic), at_other_end(pairs.of_kind("wind"))
    return is_either_way | (size == 0) | np.where(seismic, by_quake > 0, (by_wind > 0) | (by_quake >= size))


def _lacks_a_combination(pairs: Any) -> Any:
    group, is_at_base = pairs.groups("same at base")
    of_base = np.isin(group, group[is_at_base & pairs.of_kind("seismic") & ~pairs.loads.magnified])
    found = np.unique((pairs.level * len(pairs) + group // 2)[of_base & ~pairs.is_at_top])
    count = np.bincount(found // len(pairs), minlength=len(pairs.levels))
    return pairs.carried_up & (count < count[pairs.levels.base])[pairs.level]


LOADS: list[Term | Computed] = [
    Computed(
        plain("load_N_or_zero", "axial force, or zero where the wall gives none", "N", tex="N"),
        lambda at: at.run.wall.read("axial_load", at.where),
        loads=True,
        unchecked={"has_no_loads": "the level has no loads at its bottom"},
        needs={"loads": "not is_magnified and not given(axial_load)"},
        assumes={
            "is_magnified and given(V_Ed)": "V_Ed is the design shear as it stands: no overstrength or dynamic "
            "magnification is added.",
            "is_magnified": "axial_load is that of one seismic combination. To check them all, give [[loads]].",
        },
        warns={
            "not given(axial_load)": "axial_load is not given. Bending and shear are checked without one, which "
            "covers neither tension nor heavy compression. Give it, even if it is 0."
        },
    ),
    Term("load_N", "axial force, compression positive", "load_N_or_zero", rests_on="axial_load", tex="N"),
    Term("axial_load", "the same as load_N", "load_N", tex="N"),
    Term("axial_load_ratio", "Axial load ratio", "load_N/(gross_area*f_c)"),
    _force("M", "N*mm", "moment in plane, positive where it compresses end 1. M_Ed is its size", "M_Ed"),
    _force("V", "N", "shear in plane, with its sign. V_Ed is its size", "V_Ed"),
    _force("M_out", "N*mm", "moment out of plane, with its sign; zero if not given"),
    _force("V_out", "N", "shear out of plane, with its sign; zero if not given"),
    _force("T", "N*mm", "torsion, with its sign; zero if not given"),
    Computed(Categorical("load_kind", "kind of the combination", KINDS), lambda at: at.pairs.kind, loads=True),
    _of_rows(
        "is_magnified", "the forces are the wall's M_Ed and V_Ed, not from [[loads]]", lambda p: p.loads.magnified
    ),
    _of_rows("is_unfactored", "the table has single load cases alone for this wall", lambda p: p.loads.unfactored),
    _of_rows("has_unread_force", "the table has a force in a column that is not read", lambda p: p.loads.unread),
    _of_rows("is_at_base", "the combination acts at the wall's base", lambda pairs: pairs.is_at_base),
    _of_rows("is_bent_both_ways", "a like combination compresses the other end of this level", _is_bent_both_ways),
    _of_rows("has_no_loads", "the level's bottom has no loads", lambda p: np.isnan(p.loads.N) & ~p.loads.magnified),
    _of_rows("lacks_a_combination", "the level lacks a seismic combination of the base", _lacks_a_combination),
    Computed(
        plain("load_height", "height above the base at which the combination acts", "mm"),
        _height,
        loads=True,
        needs={"storey_height": "not is_at_base"},
    ),
    Computed(
        plain("level_bottom", "height of the level's bottom above the base", "mm"),
        lambda at: at.pairs.levels.bottom[at.pairs.level],
        needs={"storey_height": "not is_lowest_level"},
    ),
    Computed(
        condition("is_lowest_level", "the level is the wall's lowest"),
        lambda at: at.pairs.levels.base[at.pairs.level] == at.pairs.level,
    ),
    Computed(
        condition("is_understated", "height or storeys is less than the levels make it"),
        lambda at: at.pairs.levels.is_understated[at.pairs.level],
    ),
    Computed(
        plain("tallest_storey", "height of the wall's tallest storey, with loads or without", "mm"),
        lambda at: at.pairs.levels.tallest[at.pairs.level],
        ["storey_height"],
    ),
    Term(
        "base_hoop_spacing",
        "Spacing of the hoops at the base",
        "greatest_in_wall_at_end(hoop_spacing, is_lowest_level)",
        quiet=True,
    ),
    *(
        Term(
            name,
            f"Whether the level has only the hoops of the base, and confined_height ends them {where}",
            f"not is_lowest_level and given(confined_height) and {is_past} and known(base_hoop_spacing) and "
            "hoop_spacing == base_hoop_spacing",
            quiet=True,
        )
        for name, where, is_past in (
            ("hoops_have_ended", "below it", "level_bottom >= confined_height"),
            ("hoops_fall_short", "below its top", "level_top > confined_height"),
        )
    ),
    Term("base_moment", "Moment of this combination at the base, with its sign", "at_base(load_M)", quiet=True),
    Term(
        "moment_has_turned",
        "Whether the ends differ, and this seismic moment compresses another end than it does at the base",
        'ends_differ and load_kind == "seismic" and not is_at_base and load_M*base_moment < 0',
        quiet=True,
    ),
    Term("level_top", "Height of the level's top above the base", "level_bottom + storey_height", quiet=True),
    *(
        _of_rows(f"takes_{force}", f"a clause of the code has taken {force}", lambda p, f=force: p.taken.get(f, False))  # type: ignore[misc]
        for force in FORCES
    ),
]

QUANTITIES = Scope([*LOADS, *geometry.SECTION])
QUANTITIES.read_all()
