"""Measures of the section and its steel, as seen from the compressed end."""

from collections.abc import Callable

import numpy as np

from rcwall_sym.core import ties
from rcwall_sym.core.numeric.arrays import Floats, Mask
from rcwall_sym.design.declaration import Computed, Term
from rcwall_sym.design.end_geometry import END
from rcwall_sym.design.evaluation import Inputs
from rcwall_sym.design.out_of_plane import OUT_OF_PLANE
from rcwall_sym.design.symbols import condition, plain
from rcwall_sym.models.inputs.field_registry import own_fields
from rcwall_sym.models.inputs.strips import END_1, Strips
from rcwall_sym.models.section import Section
from rcwall_sym.models.section.ends import is_rectangular


def _of_concrete(name: str, unit: str, meaning: str, measure: Callable[[Section], Floats]) -> Computed:
    return Computed(plain(name, meaning, unit), lambda at: at.pairs.of_side(measure))


def _of_steel(name: str, unit: str, meaning: str, measure: Callable[[Section], Floats]) -> Computed:
    return Computed(plain(name, meaning, unit), lambda at: at.pairs.of_side(measure), ["steel_is_described"])


def _weakest(steel: Strips) -> Floats:
    return np.where(steel.area > 0, steel.strength, np.inf).min(axis=0)


def _strongest(steel: Strips) -> Floats:
    return np.where(steel.area > 0, steel.strength, 0).max(axis=0)


def _strongest_at_end(side: Section) -> Floats:
    end = side.compression_steel
    return np.where(end.total_area > 0, _strongest(end), _strongest(side.steel))


def _is_under_its_class(at: Inputs) -> Mask:
    """The default of each key is the least for the class."""
    wall, fields = at.pairs.levels.view.fresh(), own_fields()
    under = [ties.below(wall.given(key), fields[key].default(wall)) for key in ("eps_su", "f_u_ratio")]
    return np.any(under, axis=0)[at.pairs.level]


SECTION: list[Term | Computed] = [
    Term("web_width", "Width of all the webs together", "webs*thickness", quiet=True),
    _of_concrete("gross_area", "mm**2", "area of the whole section", lambda side: side.A_c),
    _of_concrete(
        "section_modulus",
        "mm**3",
        "elastic modulus of the gross section, to the compressed edge",
        lambda side: side.concrete.second_moment / side.centroid,
    ),
    _of_concrete("edge_width", "mm", "width at the compressed edge, of all the webs", lambda side: side.b),
    _of_concrete("end_area", "mm**2", "area of the end region", lambda side: side.concrete.only(END_1).total_area),
    Computed(condition("ends_differ", "the two ends differ"), lambda at: at.pairs.ends_differ[at.pairs.level]),
    Computed(
        condition("is_rectangular", "the section is one web with plain ends"),
        lambda at: is_rectangular(at.pairs.levels.view.fresh())[at.pairs.level],
    ),
    Computed(
        condition("steel_has_a_force", "every bar has an area and a yield stress"),
        lambda at: ~np.isnan(at.pairs.of_side(lambda side: side.F_s)),
    ),
    Term(
        "steel_is_described",
        "the vertical steel is given, as bars or as ratios",
        "True",
        needs={"rho_v": "not given(bars)", "f_yb": "(given(rho_v) or given(bars)) and not steel_has_a_force"},
    ),
    _of_steel("steel_area", "mm**2", "area of all the vertical bars", lambda side: side.A_s),
    _of_steel("steel_force", "N", "yield force of all the vertical bars", lambda side: side.F_s),
    _of_steel("web_steel_area", "mm**2", "area of the web's vertical bars", lambda side: side.web_steel.total_area),
    _of_steel("web_steel_force", "N", "yield force of those bars", lambda side: side.web_steel.total_force),
    _of_steel("web_steel_stress", "MPa", "mean yield stress of those bars", lambda side: side.f_y_web),
    _of_steel("placed_web_ratio", "", "those bars over the web's area", lambda side: side.rho_web),
    # Up to three layers may be missed: for where the first one falls, and for two that count as ends.
    Term(
        "bare_web",
        "Length of web for which the listed bars fall short of rho_v",
        "(1 - placed_web_ratio/rho_v)*(length - boundary_length - boundary_length_2)",
        quiet=True,
    ),
    Term(
        "web_ratio",
        "ratio of the vertical web steel: as given, else of the bars listed",
        {"given(bars) and not given(rho_v)": "placed_web_ratio", "True": "rho_v"},
        unit="%",
        tex=r"\rho_v",
        in_doubt={
            "given(bars) and given(rho_v) and placed_web_ratio < rho_v and bare_web > 3*Piecewise((web_bar_spacing_v, "
            "given(web_bar_spacing_v)), (300*mm, True))": "[[bars]] puts a ratio of {placed_web_ratio} in the web, but "
            "rho_v is {rho_v}: list all the bars, or leave rho_v out"
        },
    ),
    _of_steel("end_steel_area", "mm**2", "area of the compressed end's bars", lambda s: s.compression_steel.total_area),
    _of_steel("end_steel_force", "N", "yield force of those bars", lambda s: s.compression_steel.total_force),
    _of_steel("tension_steel_area", "mm**2", "area of the other end's bars", lambda s: s.tension_steel.total_area),
    _of_steel("tension_steel_force", "N", "yield force of those bars", lambda s: s.tension_steel.total_force),
    _of_steel("tension_steel_stress", "MPa", "mean yield stress of those bars", lambda side: side.f_y),
    _of_steel("effective_depth", "mm", "depth of the tension chord", lambda side: side.d),
    _of_steel("chord_distance", "mm", "distance between the two chords", lambda side: side.z),
    _of_steel("last_bar_depth", "mm", "depth of the bars farthest from the edge", lambda side: side.last_bar[0]),
    _of_steel("last_bar_stress", "MPa", "yield stress of those bars", lambda side: side.last_bar[1]),
    _of_steel("weakest_bar_stress", "MPa", "least yield stress of any vertical bar", lambda s: _weakest(s.steel)),
    _of_steel("strongest_bar_stress", "MPa", "greatest yield stress of any of them", lambda s: _strongest(s.steel)),
    _of_steel("end_bar_stress", "MPa", "greatest yield stress of the end's bars, else of any", _strongest_at_end),
    Computed(
        condition("steel_is_under_its_class", "eps_su or f_u_ratio is less than steel_class guarantees"),
        _is_under_its_class,
    ),
    *END,
    *OUT_OF_PLANE,
]
