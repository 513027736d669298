"""The least thickness at which some steel will do."""

from collections.abc import Generator
from typing import Any

from rcwall_sym.core import ties
from rcwall_sym.design.steel.parts import Keys
from rcwall_sym.design.steel.stack import stated_levels

#: The search stays within these, in mm, and within the wall's length.
THINNEST, THICKEST = 100.0, 1500.0


def thickened(given: Keys, thickness: float, *, thinner_too: bool) -> dict[str, Any]:
    """Every level at this thickness at least; with `thinner_too`, exactly. An end that is no wider follows the web."""
    found = []
    for own, level in zip([given, *given.get("levels", ())], [given, *stated_levels(given)], strict=False):
        new, webs = thickness if thinner_too else max(thickness, level["thickness"]), level.get("webs", 1)
        changes = {"thickness": new} if "thickness" in own else {}
        for key in (key for key in ("boundary_width", "boundary_width_2") if key in level):
            is_plain = ties.at_most(level[key], webs * max(new, level["thickness"]))
            changes |= {key: webs * new if is_plain else level[key]} if key in own or changes else {}
        found.append({**own, **changes})
    return found[0] | ({"levels": tuple(found[1:])} if found[1:] else {})


def least_steps(
    start: int, works: bool, least: int, most: int, guess: int | None = None
) -> Generator[list[int], list[bool], int | None]:
    """Yields counts of steps, is told whether each works, and returns one that does where one less does not.

    It tries a `guess` with the step below it, then strides on until the answer changes, and then narrows the gap.
    Above a `start` that fails it tries two at once, as few walls fail and each round has a fixed cost.
    """
    low, high, stride = (least - 1, start, 1) if works else (start, most + 1, 1)
    while high - low > 1:
        if guess is not None:
            guess = min(max(guess, low + 1), high - 1)
            tried, guess = [steps for steps in (guess - 1, guess) if steps > low], None
        elif high > most:
            tried, stride = sorted({min(low + times * stride, most) for times in (1, 2)}), 4 * stride
        elif not works:
            tried = sorted({low + max((high - low) * share // 3, 1) for share in (1, 2)})
        else:
            tried, stride = [max(high - stride, (low + high) // 2 if low >= least else least)], 2 * stride
        answers = dict(zip(tried, (yield tried), strict=True))
        high = min([high, *(steps for steps in tried if answers[steps])])
        low = max([low, *(steps for steps in tried if steps < high)])
    return high if works or high <= most else None
