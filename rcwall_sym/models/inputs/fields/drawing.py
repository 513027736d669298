"""Steel as a drawing gives it, and the sizes and spacings that follow."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from rcwall_sym.core import ties
from rcwall_sym.core.language.measures import Measure
from rcwall_sym.core.language.symbols import Symbol
from rcwall_sym.models.inputs.drawing.notation import counted, spaced
from rcwall_sym.models.inputs.field_kinds import CallOut, Field, Number, number
from rcwall_sym.models.inputs.field_registry import all_fields
from rcwall_sym.models.inputs.fields import detailing, reinforcement
from rcwall_sym.models.inputs.fields.geometry import AGREEMENT
from rcwall_sym.models.inputs.strips import WEB, concrete_outline, vertical_steel
from rcwall_sym.models.inputs.view import WallView
from rcwall_sym.models.notices import Notice

TITLE = "Steel as on a drawing"


def _count(name: str, meaning: str, usual: tuple[int, int], possible: str) -> Number:
    return number(name, "", meaning, usual, possible=possible, whole=True)


_WEB = [
    CallOut("web_vertical", "vertical web bars", example="`2 curtains of 10 mm at 200 mm`", parse=spaced),
    CallOut("web_horizontal", "horizontal web bars", example="`#5 @ 12 in each face`", parse=spaced),
    number("clear_cover", "mm", "concrete outside the hoops, or outside the horizontal bars", (5, 150)),
    _count("curtains", "number of curtains of bars in one web", (1, 4), "[1, 10]"),
    number("web_bar_diameter_v", "mm", "diameter of the vertical web bars", (3, 60)),
    number("web_bar_spacing_v", "mm", "spacing of the vertical web bars", (20, 1000)),
    number("web_bar_diameter_h", "mm", "diameter of the horizontal web bars", (3, 60)),
    number("web_bar_spacing_h", "mm", "spacing of the horizontal web bars", (20, 1000)),
    number("confined_height", "mm", "height above the base over which the hoops are kept", (100, 100_000)),
]
_END = [
    CallOut(
        "end_bars",
        "vertical bars of one end region, all its webs together",
        example="`8 #8` or `4Ø25 + 6Ø16`",
        parse=counted,
    ),
    _count("end_bars_across", "bars in the row across the wall's end, else the most even layout", (2, 60), "[2, 500]"),
    CallOut("hoops", "hoops and cross-ties of an end region", example="`8 mm at 100 mm`", parse=spaced),
    _count("hoop_legs_along", "legs of one set of hoops that run along the wall, in all webs", (2, 60), "[2, 500]"),
    _count("hoop_legs_across", "legs of one set of hoops that run across the wall", (2, 60), "[2, 500]"),
    number("least_bar_diameter", "mm", "diameter of the thinnest vertical bar at the ends", (3, 60)),
    number("end_bar_spacing", "mm", "greatest distance between the centres of the end bars", (10, 1000)),
    number("end_bar_clear", "mm", "least clear distance between the end bars", (5, 1000)),
    _count("unheld_bars", "most end bars in a row that no hoop or cross-tie holds", (0, 10), "[0, 500]"),
    number("hoop_diameter", "mm", "diameter of the hoops and cross-ties", (2, 30)),
    number("hoop_leg_length", "mm", "longest leg of a hoop, to its outside, where several overlap", (50, 5000)),
    number("hoop_overlap", "mm", "least length by which those hoops overlap", (0, 2000)),
    number("hoop_bar_area", "mm**2", "area of one leg of the hoops", (3, 750)),
    number("held_bar_squares", "mm**2", "sum of the squared distances between held bars, around the core", (1e2, 1e8)),
    number(
        "hoop_volume_ratio",
        "",
        "volume of the hoops over that of the core, to the hoop centreline",
        (0, 0.1),
        possible="[0, 0.3]",
        display="%",
    ),
]
_STEM = [
    number("stem_length", "mm", "length of the web that is hooped together with a flange", (0, 5000)),
    CallOut("stem_bars", "vertical bars of that stem", example="`6 x 20 mm`", parse=counted),
    _count("stem_legs_along", "legs of the stem's hoops that run along the wall", (2, 10), "[2, 500]"),
    _count("stem_legs_across", "legs across the stem, outside the flange", (1, 60), "[1, 500]"),
]
#: A drawing gives these, and nothing else may.
_OF_A_STEM = [
    number("stem_core_width", "mm", "width of the stem's core", (10, 5000)),
    number("stem_steel_area", "mm**2", "area of the stem's bars", (10, 1e6)),
    number("stem_bar_squares", "mm**2", "sum of the squared distances between the stem's held bars", (1e2, 1e8)),
    number("stem_volume_ratio", "", "volume of the stem's hoops over that of its core", (0, 0.1), display="%"),
]
_SHARED = ("core_width", "core_length", "hoop_spacing", "held_bar_spacing", "bar_diameter")
_TWINNED = [
    *_END,
    *_STEM,
    *_OF_A_STEM,
    *(field for field in (*detailing.FIELDS, *reinforcement.FIELDS) if field.name in _SHARED),
]


def _as_end_1(name: str) -> Callable[[WallView], Any]:
    def derived(wall: WallView) -> Any:
        values = wall.read(name)
        bare = (wall.given("boundary_length") > 0) & (wall.given("boundary_length_2") == 0)
        # What the drawing fixes for end 1, it either fixes for end 2 as well or leaves unknown.
        bare |= wall.drawings().drawn.get(name, False)
        return np.where(bare, np.nan if values.dtype.kind == "f" else np.array(None), values)

    return derived


def _twin(field: Field) -> Field:
    name, meaning = f"{field.name}_2", f"{field.name} of end 2, where it differs"
    twin = replace(field, name=name, meaning=meaning, derived=_as_end_1(field.name), default=None, because="")
    if not isinstance(twin, Number):
        return twin
    like = twin.symbol
    options: dict[str, Any] = {"possible": str(like.possible), "display": like.display, "whole": like.whole}
    return replace(twin, symbol=Symbol(name, like.unit, meaning, (like.range.low, like.range.high), **options))


FIELDS = [*_WEB, *_END, *_STEM, *_OF_A_STEM, *map(_twin, _TWINNED)]


def faults(wall: WallView) -> Iterator[Notice]:
    drawings = wall.drawings()
    for name in (field.name + end for field in _OF_A_STEM for end in ("", "_2") if field.name + end in drawings.given):
        typed = wall.has(name) & np.logical_not(drawings.drawn.get(name, False))
        said = f"{name} follows from stem_length and stem_bars: give those instead"
        yield Notice.about(typed, said, "stem_length", "stem_bars")
    if not drawings.details:
        return
    for row, detail in drawings.details.items():
        for fault in detail.faults:
            shown = {n: (v.value, v.unit) if isinstance(v, Measure) else str(v) for n, v in fault.values.items()}
            yield Notice.about(np.arange(len(wall)) == row, fault.template, *fault.subjects, **shown)
    for name, drawn in drawings.drawn.items():
        if isinstance(field := all_fields()[name], Number):
            yield from _of_a_drawn_value(wall, field, drawn)
    yield _against_the_layers(wall)
    yield _against_the_hoop_ratio(wall)


def _differ(stated: Any, drawn: Any) -> Any:
    return ties.above(np.abs(stated - drawn), AGREEMENT * drawn)


def _of_a_drawn_value(wall: WallView, field: Number, drawn: Any) -> Iterator[Notice]:
    drawings, name = wall.drawings(), field.name
    values = drawings.columns[name]
    sources = sorted(drawings.sources[name] & drawings.given.keys())
    said = f"the drawing ({', '.join(sources)}) gives {name} = {{drawn}}"
    shown = {"drawn": (values, field.symbol)}
    yield Notice.about(
        drawn & field.impossible(values), f"{said}, which cannot be built: check its sizes", name, *sources, **shown
    )
    if (stated := drawings.given.get(name)) is not None:
        yield Notice.about(
            drawn & _differ(stated, values),
            f"{said}, but {name} = {{stated}} is given too: give only one",
            *sources,
            stated=(stated, field.symbol),
            **shown,
        )


def _against_the_layers(wall: WallView) -> Notice:
    """Listed layers may differ from the web's call-out by one layer, for where the first one falls."""
    drawn = wall.drawings().drawn
    both = wall.has("bars") & drawn.get("rho_v", False) & ~np.asarray(drawn.get("bars", False))
    if not both.any():
        return Notice.about(both, "")
    web = vertical_steel(wall).only(WEB)
    layer = wall.rho_v * wall.webs * wall.thickness * wall.web_bar_spacing_v
    expected = wall.rho_v * concrete_outline(wall).area[WEB]
    # Without end regions the outermost layers count as ends, not as web.
    bare = (wall.boundary_length == 0).astype(float) + (wall.boundary_length_2 == 0)
    return Notice.about(
        both & ties.above(np.abs(web.total_area - expected), (1 + bare) * layer + AGREEMENT * expected),
        "[[bars]] puts {listed} in the web, but the size and spacing of its vertical bars give {expected}",
        listed=(web.total_area, "mm**2"),
        expected=(expected, "mm**2"),
    )


def _against_the_hoop_ratio(wall: WallView) -> Notice:
    strengths = (wall.f_y_hoop / wall.gamma_s) / (wall.alpha_cc * wall.f_c / wall.gamma_c)
    drawn = wall.hoop_volume_ratio * strengths
    return Notice.about(
        _differ(wall.given("omega_wd"), drawn),
        "the hoops give omega_wd = {drawn} at design strengths, but omega_wd = {omega_wd} is given too: give only one",
        drawn=(drawn, ""),
        **wall.shown("omega_wd"),
    )
