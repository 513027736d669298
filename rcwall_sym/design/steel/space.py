"""Every way to reinforce one section, and the mass of each."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from rcwall_sym.core import ties
from rcwall_sym.core.errors import InputError
from rcwall_sym.core.numeric.arrays import Floats
from rcwall_sym.design.steel import parts
from rcwall_sym.design.steel.parts import Keys
from rcwall_sym.design.steel.stock import Stock

#: An option of each part: the two meshes, then the cage and the hoops of each end that differs.
Choice = tuple[int, ...]
#: In place of a cage: the web's bars run on to the edge.
BARE = -1
#: kg/mm³.
DENSITY = 7.85e-6

_OF_AN_END = (
    *("boundary_length", "boundary_width", "end_bars", "end_bars_across", "bar_diameter", "hoops", "hoop_diameter"),
    *("hoop_spacing", "hoop_legs_along", "hoop_legs_across", "stem_length", "stem_bars", "stem_legs_along"),
    "stem_legs_across",
    "hoop_leg_length",
    "hoop_overlap",
)
_OF_THE_WEB = (
    *("length", "thickness", "webs", "clear_cover", "curtains", "web_vertical", "web_horizontal", "rho_v", "rho_h"),
    *("web_bar_diameter_v", "web_bar_diameter_h", "web_bar_spacing_v", "web_bar_spacing_h"),
)
#: All that a space follows from.
READ = (*_OF_THE_WEB, *_OF_AN_END, *(f"{key}_2" for key in _OF_AN_END))
#: These follow from the bars that are chosen.
_UNDRAWN = (
    *("bars", "rho_b", "core_length", "core_width", "held_bar_spacing", "held_bar_squares", "hoop_volume_ratio"),
    *("omega_wd", "rho_hoop", "confinement_effectiveness", "cover", "end_bar_spacing", "unheld_bars"),
)
#: Ordinary steel from light to heavy: the web's ratio, the end's share of the length and its ratio, and the hoops'
#: diameter and spacing. They are only where the search starts.
_LADDER = (
    (0.003, 0.15, 0.008, 8, 100),
    (0.003, 0.22, 0.016, 10, 100),
    (0.003, 0.09, 0.03, 10, 75),
    (0.004, 0.3, 0.028, 12, 75),
    (0.02, 0.4, 0.04, 16, 60),
)
#: The place there of a short and heavy end.
SHORT_END = 2


def refuse_undrawn(given: Keys) -> None:
    if stated := [key for key in given if key.removesuffix("_2") in _UNDRAWN]:
        raise InputError(
            f"{', '.join(stated)} would follow from the bars that are designed: leave that out, or fix the steel "
            "as on a drawing, with end_bars, hoops and clear_cover"
        )


def refuse_width_alone(given: Keys) -> None:
    """A designed end is as wide as the web, so the width of a barbell would be lost."""
    webs = given.get("webs", 1) * given["thickness"]
    for end in ("", "_2") if not (given.get("boundary_length") or given.get("boundary_length_2")) else ():
        if ties.above(given.get(f"boundary_width{end}", 0.0), webs):
            raise InputError(
                f"boundary_width{end} is wider than the web, and the outline is not designed: give boundary_length{end}"
            )


class Space:
    """`given` are the keys of a level, which stay as they are. A boundary_length of zero is left to the design."""

    def __init__(self, given: Keys, stock: Stock, step: float, *, overlaps: bool) -> None:
        self.given, self.parts = given, [parts.mesh(way, given, stock) for way in "vh"]
        first = {key: value for key, value in given.items() if not key.endswith("_2")}
        second = first | {key[:-2]: value for key, value in given.items() if key.endswith("_2")}
        if first.get("boundary_length") and not second.get("boundary_length"):
            kept = {key for key in second if key not in _OF_AN_END or f"{key}_2" in given or key.startswith("bound")}
            second = {key: second[key] for key in kept}
        self.ends = [first] if first == second else [first, second]
        self.may_be_bare = len(self.ends) == 1 and not any(given.get(key) for key in _OF_AN_END)
        self.is_too_thin = False
        for number, end in enumerate(self.ends, 1):
            name = f" of end {number}" * (len(self.ends) > 1)
            hoops = parts.hoops(name, end, stock)
            try:
                self.parts += [parts.cage(name, end, stock, step, hoops.sizes["diameter"], overlaps=overlaps), hoops]
            except InputError:
                if not self.may_be_bare:
                    raise
                self.parts += parts.no_end(given["clear_cover"])
                self.is_too_thin, self.may_be_bare = True, False
        self.cages = range(2, len(self.parts), 2)
        #: Each trait, with the end that has it. Those of the web have none.
        self.traits = list(dict.fromkeys((name, i // 2) for i, part in enumerate(self.parts) for name in part.traits))
        #: For each part, the logarithms of its options' traits. Those of a choice are their sum.
        self.logs = [np.zeros((len(self.traits), len(part)), np.float32) for part in self.parts]
        for index, part in enumerate(self.parts):
            for name, values in part.traits.items():
                self.logs[index][self.traits.index((name, index // 2))] = np.log(values)
        self.traits.append((parts.AMOUNT, 0))

    def place(self, choice: Choice) -> Floats:
        summed = np.sum([logs[:, option] for logs, option in zip(self.logs, choice, strict=True)], 0, float)
        return np.append(summed, self.web_amount(choice))

    def keys(self, choice: Choice) -> dict[str, Any]:
        found = {**self.parts[0].keys(choice[0]), **self.parts[1].keys(choice[1])}
        for index, twin in zip(self.cages, ("", "_2"), strict=False):
            if choice[index] != BARE:
                own = {**self.parts[index].keys(choice[index]), **self.parts[index + 1].keys(choice[index + 1])}
                if twin:
                    own = {"boundary_length": self.ends[1].get("boundary_length", 0.0)} | own
                    own |= {"stem_length": 0.0} if "stem_length" in found and "stem_length" not in own else {}
                    if "hoop_leg_length" in found and "hoop_leg_length" not in own | self.ends[1]:
                        own["hoop_leg_length"] = float(self.parts[index].traits["hoop_leg_length"][choice[index]])
                found |= {key + twin: value for key, value in own.items()}
        return found

    def described(self, choice: Choice, length: Callable[[float], str]) -> dict[str, str]:
        """Each part in words, by its name."""
        own, found = [part.keys(option) for part, option in zip(self.parts, choice, strict=True)], {}
        for part, keys in zip(self.parts[:2], own, strict=False):
            found[part.name] = next(iter(keys.values()), "as given")
        if self.is_too_thin:
            return found | {"end bars": "none, since no allowed bars fit"}
        for index, end in zip(self.cages, self.ends, strict=True):
            keys = {**end, **own[index], **own[index + 1]}
            if choice[index] != BARE:
                bars = f"{keys['end_bars']} over {length(keys['boundary_length'])}"
                stem = (
                    keys.get("stem_length") and f", and {keys['stem_bars']} in a stem of {length(keys['stem_length'])}"
                )
                legs = f"{keys['hoop_legs_along']:g} legs along the wall and {keys['hoop_legs_across']:g} across"
                legs += ", in overlapping hoops" * ("hoop_overlap" in keys)
                found[self.parts[index].name] = bars + (stem or "")
                found[self.parts[index + 1].name] = f"{keys['hoops']}, {legs}"
        return found

    def _layers(self, choice: Sequence[Any]) -> Floats:
        """Of the web's vertical bars, as the drawing sets them out."""
        between = self.given["length"]
        for index in self.cages:
            reach = (
                self.parts[index].sizes["reach"][choice[index]]
                - self.parts[index + 1].sizes["diameter"][choice[index + 1]]
            )
            between = between - 2 / len(self.ends) * np.where(choice[index] == BARE, self.given["clear_cover"], reach)
        at_edges = 2 * (self.is_too_thin | (choice[2] == BARE))
        return np.ceil(between / self.parts[0].sizes["spacing"][choice[0]] - 1e-9) - 1 + at_edges

    def web_amount(self, choice: Sequence[Any]) -> Floats:
        """The last of the traits. It is no sum over the parts, since the ends take room from the web."""
        area = self._layers(choice) * self.parts[0].sizes["area"][choice[0]]
        return area / (parts.LITTLE * self.given["length"] * self.given["thickness"])

    def area(self, choice: Sequence[Any], hooped: float) -> Floats:
        """The steel's volume over the height, of which the share `hooped` has hoops. Options may be arrays."""
        (vertical, horizontal, *_), given, ends = (part.sizes for part in self.parts), self.given, 0.0
        for index in self.cages:
            cage, hoops = ({n: v[choice[i]] for n, v in self.parts[i].sizes.items()} for i in (index, index + 1))
            legs = cage["leg_length"] - cage["legs"] * hoops["diameter"]
            ends = ends + (choice[index] != BARE) * (cage["area"] + hooped * legs * hoops["per_height"])
        across = (horizontal["area"] / horizontal["spacing"])[choice[1]] * (given["length"] - 2 * given["clear_cover"])
        web = self._layers(choice) * vertical["area"][choice[0]] + across
        return 2 / len(self.ends) * ends + given.get("webs", 1) * web

    @cached_property
    def starts(self) -> list[Choice]:
        found, thickness = [], self.given["thickness"]
        for web, share, ratio, diameter, spacing in _LADDER:
            reach = share * self.given["length"]
            wanted = {"rho_v": web, "rho_h": web, "web_bar_spacing_v": 180, "web_bar_spacing_h": 180}
            wanted |= {"core_length": reach, "rho_b": ratio * reach / thickness, "held_bar_spacing": 150}
            wanted |= {
                "hoop_leg_length": thickness,
                "unheld_bars": 1,
                "hoop_diameter": diameter,
                "hoop_spacing": spacing,
            }
            misses = (
                sum((np.log(v / wanted[n]) ** 2 for n, v in part.traits.items() if n in wanted), np.zeros(len(part)))
                for part in self.parts
            )
            found.append(tuple(int(miss.argmin()) for miss in misses))
        return found

    def neighbours(self, choice: Choice, *ways: int) -> Iterator[Choice]:
        """For each step of each part, the nearest option that is greater (1) or less (-1) in it, else the reverse."""
        for index, part in enumerate(self.parts):
            moves = part.steps - part.steps[choice[index]]
            distance = np.abs(moves).sum(axis=1)
            near = np.argpartition(distance, min(400, len(part) - 1))[:401]
            for move in moves[near].T:
                for way in ways:
                    among = way * move > 1e-9 if (way * move > 1e-9).any() else np.abs(move) > 1e-9
                    if among.any():
                        cost = np.where(among, 3 * distance[near] - 2 * np.abs(move), np.inf)
                        yield swapped(choice, index, near[cost.argmin()])


def swapped(choice: Choice, index: int, option: Any) -> Choice:
    return (*choice[:index], int(option), *choice[index + 1 :])
