"""The parts of a section's steel, each with every option that fits: two meshes, and an end's cage and hoops."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from rcwall_sym.core import ties
from rcwall_sym.core.errors import InputError
from rcwall_sym.core.numeric.arrays import Floats
from rcwall_sym.design.steel.stock import Stock, bar, length
from rcwall_sym.models.inputs.drawing.notation import Bar, counted, spaced
from rcwall_sym.models.inputs.drawing.placing import CORNERS, separate_ends

Keys = Mapping[str, Any]
#: Good practice, whatever the code: the least clear distance between end bars, and their greatest pitch.
LEAST_CLEAR, GREATEST_PITCH = 40.0, 460.0
#: The share of the wall's length that one end may take.
LONGEST_END = 0.45
_MOST_LENGTHS = 24
#: A trait whose logarithm is the area of vertical steel, to which a section's strength is nearly linear.
AMOUNT, LITTLE = "amount of vertical steel", 0.005
#: Hoops overlap by so many steps at least. Their legs are up to twice as long as the end or its core is thick.
_OVERLAP_STEPS = 3
#: Of the bars along one side: every number up to 15, and then one in every 7 %.
_COUNTS = np.unique(np.geomspace(2, 250, 72).round())


@dataclass(frozen=True)
class Part:
    """Arrays with a value per option. `keys` gives the wall keys of one.

    `steps` are the choices that make an option, a column each. `traits` are what clauses may depend on, named
    by the wall keys that measure them. `sizes` give its mass.
    """

    name: str
    keys: Callable[[int], Keys]
    steps: Floats
    traits: dict[str, Floats]
    sizes: dict[str, Floats]

    def __len__(self) -> int:
        return len(self.steps)


def _only(fixed: float | None, sizes: Sequence[Any], measure: Callable[[str], float]) -> list[str]:
    """The size that the wall gives, as the stock calls it if it has it."""
    if fixed is None:
        return list(sizes)
    return [text for text in sizes if abs(measure(text) - fixed) < 0.01] or [f"{fixed:.12g} mm"]


def _diameter(text: str) -> float:
    return bar(text).diameter


def _spaced(key: str, given: Keys, fixed: Sequence[Any], stock: Sequence[Any], count: str = "") -> tuple[Any, ...]:
    """The call-outs of bars at a spacing, with the diameter, area and spacing of each."""
    sizes = product(_only(fixed[0], stock[0], _diameter), _only(fixed[1], stock[1], length))
    texts = [given[key]] if key in given else [f"{count}{size} at {spacing}" for size, spacing in sizes]
    rows = [(found.bar.diameter, found.bar.area, found.spacing) for found in map(spaced, texts)]
    return texts, *np.array(rows).T


def mesh(way: str, given: Keys, stock: Stock) -> Part:
    key, ratio = {"v": "web_vertical", "h": "web_horizontal"}[way], f"rho_{way}"
    name = f"{key[4:]} web bars"
    if ratio in given and key not in given:
        # As bars so close that their number does not matter.
        sizes = {"area": np.array([given[ratio] * given["thickness"]]), "spacing": np.ones(1)}
        return Part(name, lambda _: {}, np.zeros((1, 1)), {}, sizes)
    stated = [spaced(given[other]).count for other in ("web_vertical", "web_horizontal") if other in given]
    curtains = int(next(filter(None, [*stated, given.get("curtains")]), 2))
    fixed = given.get(f"web_bar_diameter_{way}"), given.get(f"web_bar_spacing_{way}")
    count = f"{curtains} curtain{'s' * (curtains > 1)} of "
    texts, diameter, area, spacing = _spaced(key, given, fixed, (stock.web_bars, stock.web_spacings), count)
    return Part(
        name,
        lambda option: {key: texts[option]},
        np.log([diameter, spacing]).T,
        {
            ratio: curtains * area / spacing / given["thickness"],
            f"web_bar_spacing_{way}": spacing,
            f"web_bar_diameter_{way}": diameter,
        },
        {"area": curtains * area, "spacing": spacing},
    )


def hoops(name: str, given: Keys, stock: Stock) -> Part:
    fixed = given.get("hoop_diameter"), given.get("hoop_spacing")
    texts, diameter, area, spacing = _spaced("hoops", given, fixed, (stock.hoop_bars, stock.hoop_spacings))
    return Part(
        f"hoops{name}",
        lambda option: {"hoops": texts[option]},
        np.log([diameter, spacing]).T,
        {"hoop_diameter": diameter, "hoop_spacing": spacing, "hoop_volume_ratio": area / spacing},
        {"diameter": diameter, "per_height": area / spacing},
    )


def no_end(cover: float) -> list[Part]:
    """In place of a cage and its hoops, where the web is too thin for any."""
    sizes = dict.fromkeys(("area", "leg_length", "legs", "diameter", "per_height"), np.zeros(1))
    sizes["reach"] = np.array([cover])
    return [
        Part(name, lambda _: {}, np.zeros((1, 1)), {"hoop_spacing": np.ones(1)}, sizes)
        for name in ("end bars", "hoops")
    ]


def _lengths(given: Keys, stock: Stock, step: float, least: float, most: float) -> list[float]:
    if stock.end_lengths:
        return [size for size in map(length, stock.end_lengths) if size <= given["length"] / 2]
    first, last = int(ties.ceiling(least / step)), int(most / step)
    spread = np.geomspace(first, max(first, last), 2 * _MOST_LENGTHS if last < 4 * _MOST_LENGTHS else _MOST_LENGTHS)
    return list(step * np.unique(spread.round()))


def _crossed(table: dict[str, Any], **more: Any) -> dict[str, Any]:
    """Every row of the table with every value of one more column."""
    ((name, values),), count = more.items(), len(next(iter(table.values()), [0]))
    return {key: np.repeat(column, len(values)) for key, column in table.items()} | {name: np.tile(values, count)}


def _where(table: dict[str, Any], mask: Any) -> dict[str, Any]:
    return {key: column[mask] for key, column in table.items()}


def _side(table: dict[str, Any], bars: str, span: Floats, legs: str, given: Keys, copies: int = 1) -> dict[str, Any]:
    """With the bars along one side and the legs that hold them: every bar, or every second or third."""
    counts = np.arange(2.0, 250) if "end_bars" in given else _COUNTS
    table = _crossed(table | {"span": span}, **{bars: counts[counts <= 2 + span.max(initial=0) / 20]})
    pitch, diameter = table["span"] / (table[bars] - 1), table["diameter"]
    roomy = pitch >= diameter + np.maximum(diameter, 0 if "end_bars" in given else LEAST_CLEAR)
    table = _where(table | {f"{bars} pitch": pitch}, roomy & ((pitch <= GREATEST_PITCH) | ("end_bars" in given)))
    if legs in given:
        table[legs] = np.full(len(table[bars]), max(given[legs] // copies, 2))
    else:
        table = _crossed(table, every=[1, 2, 3])
        table[legs] = np.ceil((table[bars] - 1) / table["every"]) + 1
        table = _where(table, np.ceil((table[bars] - 1) / (table[legs] - 1)) == table["every"])
    table[f"{bars} held"] = np.ceil((table[bars] - 1) / (table[legs] - 1))
    return _where(table, table[legs] <= table[bars])


def cage(name: str, given: Keys, stock: Stock, step: float, diameters: Floats, *, overlaps: bool) -> Part:
    """The bars of an end and the legs that hold them. With `overlaps`, several hoops may stand for a long one."""
    # A thicker hoop may leave the bars no room. The drawing then refuses that candidate.
    hoop = diameters.min()
    webs, thickness, cover = given.get("webs", 1), given["thickness"], given["clear_cover"]
    stated, longest = given.get("boundary_length", 0.0), LONGEST_END * given["length"]
    whole = given.get("boundary_width", webs * thickness) if stated else webs * thickness
    copies = separate_ends(stated or thickness, whole, int(webs), thickness)
    width = whole / copies
    fixed: list[Bar] = counted(given["end_bars"]).bars if "end_bars" in given else []
    sizes = _only(given.get("bar_diameter"), stock.end_bars or (), _diameter)
    thickest = [max(fixed, key=lambda each: each.diameter)] if fixed else [bar(size) for size in sizes]
    t = _crossed({}, length=[stated] if stated else _lengths(given, stock, step, min(thickness, longest), longest))
    t = _crossed(t, size=np.arange(len(thickest)))
    t["diameter"], t["bar"] = (np.array([getattr(b, n) for b in thickest])[t["size"]] for n in ("diameter", "area"))
    t["inset"] = cover + hoop + t["diameter"] / 2
    t = _side(t, "across", width - 2 * t["inset"], "hoop_legs_along", given, copies)
    t = _side(t, "rows", t["length"] - 2 * t["inset"], "hoop_legs_across", given)
    t["count"] = copies * (2 * t["rows"] + 2 * t["across"] - CORNERS)
    odd = len(fixed) // copies % 2
    t = _where(t, (t["count"] == len(fixed) - odd * copies) | (not fixed))
    t["outer"] = copies * (t["across"] + odd)
    t = _where(t, t["outer"] == given.get("end_bars_across", t["outer"]))
    t["area"] = np.full(len(t["count"]), sum(each.area for each in fixed)) if fixed else t["count"] * t["bar"]
    has_stem = webs == 1 and ties.above(width, thickness) and given.get("stem_length") != 0
    t = _stems(t, given, _lengths(given, stock, 2 * step, 2 * step, longest - stated) if has_stem else [])
    for side in ("rows", "across"):
        t[f"{side} gap"] = t[f"{side} pitch"] * t[f"{side} held"]
    t["long"], t["wide"] = t["length"] + t["stem"] - 2 * cover, np.full(len(t["count"]), width - 2 * cover)
    t["leg"], t["lapped"] = np.maximum(t["long"], t["wide"]), np.zeros(len(t["count"]))
    if overlaps and "hoop_leg_length" not in given:
        side = min(width, stated or width) if not has_stem or stated > width else min(thickness, stated)
        lapped = [_overlapping(t, 2 * size, _OVERLAP_STEPS * step, diameters) for size in (side, side - 2 * cover)]
        t = {key: np.concatenate([table[key] for table in (t, *lapped)]) for key in t}
    if not len(t["count"]):
        raise InputError(f"no allowed bars fit in the end{name}, with the keys that the wall gives for it")

    def keys(option: int) -> Keys:
        o = {column: float(values[option]) for column, values in t.items()}
        found: dict[str, Any] = {} if stated else {"boundary_length": o["length"]}
        found |= {"boundary_width": whole} if not stated and "boundary_width" in given else {}
        size = sizes[int(o["size"])]
        found |= {"end_bars": f"{o['count']:.0f} x {size}", "end_bars_across": o["outer"]}
        found |= {"hoop_legs_along": copies * o["hoop_legs_along"], "hoop_legs_across": o["hoop_legs_across"]}
        if o["stem"]:
            found |= {"stem_length": o["stem"], "stem_bars": f"{o['stem bars']:.0f} x {size}"}
            found |= {"stem_legs_along": o["stem along"], "stem_legs_across": o["stem across"]}
        if o["lapped"]:
            found |= {"hoop_leg_length": o["leg"], "hoop_overlap": _OVERLAP_STEPS * step}
        return found | {key: given[key] for key in found if key in given and not key.startswith("boundary")}

    steps = ("diameter", "rows", "across", "rows held", "across held", "stem along", "stem across")
    core, web = (t["length"] - 2 * cover - hoop, width - 2 * cover - hoop), thickness - 2 * cover - hoop
    legs = t["hoop_legs_along"] * core[0] + t["hoop_legs_across"] * core[1]
    stem_legs = np.where(t["stem"] > 0, t["stem along"] * (core[0] + t["stem"]) + t["stem across"] * web, 0)
    gaps = t["rows gap"], t["across gap"]
    reach = t["length"] + t["stem"]
    traits = {
        "core_length": core[0] + t["stem"],
        "rho_b": (t["area"] + t["stem area"]) / (whole * thickness),
        AMOUNT: np.exp((t["area"] + t["stem area"]) / (LITTLE * given["length"] * thickness * webs)),
        "bar_diameter": t["diameter"],
        "end_bar_spacing": np.maximum(t["rows pitch"], t["across pitch"]),
        "held_bar_spacing": np.maximum(*gaps),
        "held_bar_squares": np.exp(np.minimum((gaps[0] / core[1] + gaps[1] / core[0]) / 3, 3)),
        "unheld_bars": np.maximum(t["rows held"], t["across held"]),
        "hoop_legs_along": t["hoop_legs_along"],
        "hoop_legs_across": t["hoop_legs_across"],
        "hoop_volume_ratio": legs / (core[0] * core[1]),
    }
    if overlaps:
        traits["hoop_leg_length"] = t["leg"]
    if has_stem:
        traits |= {"stem_legs_along": t["stem along"], "stem_legs_across": t["stem across"] + t["hoop_legs_across"]}
    return Part(
        f"end bars{name}",
        keys,
        np.log(
            [
                reach,
                *(np.maximum(t[column], 1) for column in steps),
                np.where(t["lapped"] > 0, 1.2 * t["leg"] / thickness, 2),
            ]
        ).T,
        traits,
        {
            "area": t["area"] + t["stem area"],
            "reach": reach - cover - t["diameter"] / 2,
            # To the outside of the hoops, so that each leg is a diameter shorter.
            "leg_length": copies * (legs + t["lapped"]) + stem_legs + hoop * (count := _leg_count(t, copies)),
            "legs": count,
        },
    )


def _overlapping(t: dict[str, Any], leg: float, overlap: float, diameters: Floats) -> dict[str, Any]:
    """The cages with hoops of this longest leg, where their corners can stand at held bars."""
    lapped, fits = np.zeros(len(t["leg"])), t["leg"] > leg
    for size, gap, other in ((t["long"], t["rows gap"], t["wide"]), (t["wide"], t["across gap"], t["long"])):
        spanned = np.floor((leg - t["diameter"] - 2 * diameters.max()) / gap)
        shared = np.maximum(np.ceil((overlap - t["diameter"] - 2 * diameters.min()) / gap), 1)
        joints = np.ceil(((size - t["diameter"]) // gap - shared) / np.maximum(spanned - shared, 1)) - 1
        joints = np.where(size > leg, np.maximum(joints, 1), 0)
        # Where hoops overlap by half, each meets the next but one, and a leg is doubled.
        doubled = np.maximum(joints - 1, 0) * (spanned == 2 * shared) * np.minimum(other, leg)
        lapped += 2 * joints * (shared * gap + t["diameter"]) + doubled
        fits &= (joints == 0) | (spanned > shared)
    return _where(t | {"leg": np.full(len(fits), leg), "lapped": lapped}, fits)


def _leg_count(t: dict[str, Any], copies: int) -> Floats:
    return (
        copies * (t["hoop_legs_along"] + t["hoop_legs_across"]) + (t["stem"] > 0) * t["stem along"] + t["stem across"]
    )


def _stems(t: dict[str, Any], given: Keys, lengths: list[float]) -> dict[str, Any]:
    """A stem has the flange's size of bar, each one held, and no farther apart than the flange's held bars."""
    if given.get("stem_length"):
        bars = counted(given["stem_bars"]).bars
        own = {"stem": given["stem_length"], "stem bars": len(bars), "stem area": sum(each.area for each in bars)}
        own |= {"stem along": given["stem_legs_along"], "stem across": given["stem_legs_across"]}
        return t | {name: np.full(len(t["count"]), float(value)) for name, value in own.items()}
    if lengths:
        t = _where(t, (np.maximum(t["rows held"], t["across held"]) < 3) | ("end_bars" in given))
    t = _crossed(_crossed(t, stem=[0.0, *lengths[:: 1 + len(lengths) // 12]]), **{"stem along": [2, 3, 4]})
    pitch = np.maximum(t["rows pitch"] * t["rows held"], t["across pitch"] * t["across held"])
    t["stem across"] = np.ceil(t["stem"] / pitch)
    t["stem bars"] = np.where(t["stem"] > 0, t["stem along"] + 2 * t["stem across"] - 2, 0)
    t["stem area"] = t["stem bars"] * t["bar"]
    along = t["stem"] / np.maximum(t["stem across"], 1)
    least = np.minimum(along, (given["thickness"] - 2 * t["inset"]) / (t["stem along"] - 1))
    fits = (least >= t["diameter"] + np.maximum(t["diameter"], LEAST_CLEAR)) & (along > t["inset"])
    return _where(t, np.where(t["stem"] > 0, fits, t["stem along"] == 2))
