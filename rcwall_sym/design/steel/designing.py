"""The steel of whole walls: the base first, since capacity design makes the levels above depend on it."""

from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np

from rcwall_sym.core.equation import Equation
from rcwall_sym.design.steel.search import IDLE, Trial
from rcwall_sym.design.steel.space import Choice
from rcwall_sym.design.steel.stack import Stack, Zone
from rcwall_sym.design.steel.trials import Request, try_all

#: A change of steel up the height must save this share of a storey's steel.
WORTH_A_CHANGE = 0.1
_ATTEMPTS = 4


def design_all(
    stacks: Sequence[Stack],
    variants: Mapping[str, Equation],
    *,
    any_will_do: bool = False,
    progress: Callable[[float], None] = lambda share: None,
) -> None:
    """Leaves each zone with its choice. All the walls advance together, so that the engine works on arrays."""
    running, left = [_design(stack, any_will_do) for stack in stacks], 1.0
    while asked := [(each, request) for each in running if (request := next(each, None))]:
        running = [each for each, _ in asked]
        try_all([request for _, request in asked], variants)
        # How many rounds a wall takes is not known beforehand.
        left *= 0.9
        progress(1 - left * len(running) / len(stacks))


def _design(stack: Stack, any_will_do: bool) -> Iterator[Request]:
    base, *above = stack.zones
    # The last candidate repeats the second above a heavier base, to show which levels feel the base's steel.
    extra = {zone: [zone.space.starts[-1 if zone is base else 1]] * bool(above) for zone in stack.zones}
    yield (first := Request(stack, {zone: [*zone.space.starts, *extra[zone]] for zone in stack.zones}, whole=True))
    if above:
        asked = stack.height_asked(first.found[base][1].utilisation)
        stack.join_confined(asked if asked < stack.height or "confined_height" in stack.given else 0.0)
    waiting = [zone for zone in stack.zones[1:] if _differ(first.found[zone][1], first.found[zone][-1])]
    yield from _searched(stack, [zone for zone in stack.zones if zone not in waiting], waiting, any_will_do)
    if not any_will_do:
        _even_out(stack)
        yield from _least_height(stack)


def _differ(one: Trial, other: Trial) -> bool:
    used = np.fmax([one.utilisation, other.utilisation], IDLE)
    return one.is_worse_than(other) or other.is_worse_than(one) or not np.allclose(used[0], used[1], rtol=1e-3)


def _searched(stack: Stack, zones: list[Zone], waiting: list[Zone], any_will_do: bool) -> Iterator[Request]:
    """Searches under the rows that govern, and again where a whole trial proves worse. `waiting` follow the base."""
    base = stack.zones[0]
    for attempt in range(_ATTEMPTS):
        saw_all = len(stack.zones) == 1
        for choices in _rounds(zones, base, any_will_do):
            yield (request := Request(stack, choices, whole=attempt >= _ATTEMPTS - 2))
            saw_all &= request.whole
        for zone in zones:
            zone.choice = zone.search.best
        before = {zone: zone.search.tried[zone.choice] for zone in stack.zones if zone not in waiting}
        if saw_all or (any_will_do and not all(trial.passes for trial in before.values())):
            return
        # What the levels above might share is tried at the same time.
        pools = {zone: [zone.choice] if any_will_do or zone is base else _pool(stack, zone) for zone in before}
        for zone in waiting:
            pools[zone] = zone.space.starts
            zone.search.forget()
        yield Request(stack, pools, whole=True)
        zones = [zone for zone, trial in before.items() if zone.search.tried[zone.choice].is_worse_than(trial)]
        for zone in zones:
            zone.search.forget(but=[*pools[zone], *zone.space.starts])
        zones, waiting = ([*zones, *waiting], []) if base not in zones or attempt else (zones, waiting)
        if not zones:
            return
    for zone in zones:
        zone.choice = zone.search.best


def _rounds(zones: list[Zone], base: Zone, any_will_do: bool) -> Iterator[dict[Zone, list[Choice]]]:
    """The zones' searches, side by side."""

    def together(searches: dict[Zone, Iterator[list[Choice]]]) -> Iterator[dict[Zone, list[Choice]]]:
        while choices := {zone: own for zone, search in searches.items() if (own := next(filter(None, search), None))}:
            yield choices

    yield from together({zone: zone.search.descend(any_will_do=any_will_do) for zone in zones})
    widely = all(zone.search.passes for zone in (base, *zones))
    yield from together({zone: zone.search.refine(any_will_do=any_will_do, widely=widely) for zone in zones})


def _pool(stack: Stack, zone: Zone) -> list[Choice]:
    """Its own steel, and that of other zones which it might take."""
    near = (other.choice for other in stack.zones if other.space is zone.space and _is_near(zone, other))
    return list(dict.fromkeys([zone.choice, *near]))


def _even_out(stack: Stack) -> None:
    """Each zone may take the steel of another, where that spares a change which is not worth making."""
    base, *above = stack.zones
    paths: list[tuple[float, list[Choice]]] = [(0.0, [base.choice])]
    for below, zone in zip(stack.zones, above, strict=False):
        own = zone.search.tried[zone.choice]
        price = WORTH_A_CHANGE * own.area * zone.height
        paths = [
            min(
                (
                    cost + trial.area * zone.height + price * (below.space is zone.space and path[-1] != choice),
                    [*path, choice],
                )
                for cost, path in paths
            )
            for choice in _pool(stack, zone)
            if (trial := zone.search.tried.get(choice)) and trial.rank()[:-1] <= own.rank()[:-1]
        ]
    for zone, choice in zip(stack.zones, min(paths)[1], strict=True):
        zone.choice = choice


def _is_near(zone: Zone, other: Zone) -> bool:
    own, others = (each.space.area(each.choice, 1.0) for each in (zone, other))
    return bool(0.95 * own <= others <= (1 + 2 * WORTH_A_CHANGE) * own)


def _least_height(stack: Stack) -> Iterator[Request]:
    """The height that the clauses seem to ask for, or else as far as the base's hoops go, if the clauses accept it."""
    before, whole = {zone: zone.search.tried[zone.choice] for zone in stack.zones}, stack.confined_height
    heights = {stack.height_asked(before[stack.zones[0]].utilisation), stack.hoops_reach()}
    for height in sorted(heights - {whole}) if "confined_height" not in stack.given else ():
        stack.confined_height = height
        yield Request(stack, {zone: [zone.choice] for zone in stack.zones}, whole=True)
        if not any(zone.search.tried[zone.choice].is_worse_than(trial) for zone, trial in before.items()):
            break
    else:
        stack.confined_height = whole
    for zone, trial in before.items():
        zone.search.record(zone.choice, trial)
