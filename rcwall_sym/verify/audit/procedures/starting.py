"""The walls that an audit starts from: for a code, those of one edition, designed so that they pass."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.errors import InputError
from rcwall_sym.core.language.measures import System
from rcwall_sym.design.code import Code
from rcwall_sym.design.engine import check_walls
from rcwall_sym.models.inputs.wall import Wall
from rcwall_sym.models.inputs.wall_array import Walls
from rcwall_sym.verify.audit.procedures.causes import is_yours
from rcwall_sym.verify.audit.procedures.clause_causes import speaks_of
from rcwall_sym.verify.cases.wall_moves import real_walls, stacked, with_load_as_force
from rcwall_sym.verify.wall_search.editions import by_edition, choices_for, edition_named, with_choices
from rcwall_sym.verify.wall_search.far_walls import searchable
from rcwall_sym.verify.wall_search.population import Population, effort_for
from rcwall_sym.verify.wall_search.subject import Subject

#: So many walls with these keys, designed to a code. It gives those that pass.
Designer = Callable[[Code, int, dict[str, Any], Sequence[Equation]], list[Wall]]

DESIGNED = 14
#: With a smaller share of walls that pass, the code is not one for ordinary buildings.
_LEAST_SHARE = 0.3


@dataclass(frozen=True)
class Start:
    """`passing` counts the walls whose whole check passes, and `others` those of other editions, which are left out."""

    walls: Walls
    source: Literal["designed", "generated", "given"]
    edition: Code | None = None
    passing: int = 0
    others: int = 0

    @property
    def sentence(self) -> str:
        """For a code."""
        count = f"{len(self.walls)} wall{'s' * (len(self.walls) != 1)}"
        if self.source == "designed":
            return f"The audit starts from {count} of ordinary buildings. Each was designed to this code, and passes."
        whose = "that you gave" if self.source == "given" else "generated without a design"
        others = f" {self.others} more belong to other editions, and are left out." * bool(self.others)
        return f"The audit starts from {count} {whose}, with a pass of the whole check for {self.passing}.{others}"


def start_of(
    subject: Subject,
    walls: Walls | int | None,
    system: System,
    *,
    result: str | None,
    edition: str | None,
    design: Designer | None,
) -> Start:
    if (code := subject.code) is None:
        return _undesigned(subject, walls, system)
    chosen = edition_named(code, edition) if edition else None if isinstance(walls, Walls) else code.editions[0]
    choices = choices_for(code, chosen, real_walls(code.name, 8)) if chosen and not isinstance(walls, Walls) else {}
    count = DESIGNED if walls is None else walls
    start = None
    if design and isinstance(count, int) and count > 0 and (result is None or speaks_of(code, result)):
        keys = choices | ({"units": system} if system == "US" else {})
        designed = Walls.of(design(code, count, keys, subject.variants))
        if (numbers := subject.numbers(designed)).active.sum() >= _LEAST_SHARE * count:
            taken = Population(designed.take(rows := np.flatnonzero(numbers.active)), numbers.take(rows))
            start = Start(taken.lean(subject, keys).walls, "designed")
    start = start or _undesigned(subject, walls, system)
    editions = by_edition(code, every := with_choices(start.walls, choices))
    chosen = chosen if chosen and edition else next(iter(editions))
    if chosen not in editions:
        raise InputError(f"none of the walls belongs to the edition {edition!r}: expected walls with {chosen.selects}")
    own = every.take(editions[chosen])
    passing = np.sum(check_walls(own, codes=[code], variants=subject.variants).verdicts == "passes")
    return Start(own, start.source, chosen, int(passing), len(every) - len(own))


def _undesigned(subject: Subject, walls: Walls | int | None, system: System) -> Start:
    """The walls that the model takes. Generated ones are joined by some from all over the ranges of a user's keys."""
    if isinstance(walls, Walls):
        return Start(Population.of(subject, with_load_as_force(walls)).walls, "given")
    count = effort_for(subject).walls if walls is None else walls
    near = Population.ordinary(subject, count, system)
    names = [name for equation in filter(is_yours, near.numbers.equations) for name in equation.symbols]
    if not (names := searchable(near.numbers.inputs.intersection(names))):
        return Start(near.walls, "generated")
    far = near.far(subject, count // 2 + 1, names)
    return Start(stacked(near.walls, far.walls.take(far.numbers.active)), "generated")
