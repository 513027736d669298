"""The procedure of a design code's model: its mean strengths, if it has any, and then its clauses."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rcwall_sym.core import plugins
from rcwall_sym.core.errors import InputError
from rcwall_sym.core.numeric.arrays import Mask
from rcwall_sym.core.plugins import DeclaredCode
from rcwall_sym.models.engine.run import Run
from rcwall_sym.models.inputs.fields.design import has_demands
from rcwall_sym.models.inputs.view import WallView

#: The result that holds a wall's verdict, as `rcwall check` gives it.
VERDICT = "design_verdict"


def codes_for(wall: WallView, given: Sequence[DeclaredCode] = ()) -> NDArray[Any]:
    """The name of the code that each wall is held to, or None: a wall without demands is held only to a `given` one."""
    if len(given) == 1:
        return np.full(len(wall), given[0].name, object)
    if not (is_asked := has_demands(wall) | bool(given)).any():
        return np.full(len(wall), None)
    names = np.where(is_asked, wall.fresh().design_code, np.array(None))
    taken = {name: code.name for name in set(names[is_asked]) if (code := standing_for(name, given))}
    return np.array([taken.get(name, name) for name in names], object) if taken else names


def standing_for(name: str, given: Sequence[Any]) -> Any:
    """Of the given codes, the one of this name, or else the revision of it. None if there is neither."""
    found = [code for code in given if code.name == name] or [code for code in given if code.stands_for(name)]
    if len(found) > 1:
        raise InputError(f"{found[0].title} and {found[1].title} both stand for design_code = {name}: keep one")
    return next(iter(found), None)


@dataclass(frozen=True)
class CodeProcedure:
    """`given` are the codes that the user gave, in place of those that the walls name.

    Without `with_clauses` it stops after the mean strengths, for a search that looks at one of those alone.
    """

    name: str
    mean: Callable[[Run], Any] | None = None
    given: tuple[DeclaredCode, ...] = ()
    with_clauses: bool = True

    @property
    def code(self) -> DeclaredCode:
        return next((code for code in self.given if code.name == self.name), None) or plugins.load_code(self.name)

    def __call__(self, run: Run) -> None:
        if (chosen := self.before_the_clauses(run)).any() and self.with_clauses:
            self.code.add_checks(run, chosen)

    def before_the_clauses(self, run: Run) -> Mask:
        """Returns the walls that are held to this code."""
        if self.mean:
            self.mean(run)
        chosen = codes_for(run.wall, self.given) == self.name
        if self.mean is None:
            run.skip(~chosen, f"is only for walls with demands and design_code = {self.name}")
            return chosen
        if not self.given and (relevant := run.active & (has_demands(run.wall) | run.wall.has("design_code"))).any():
            idle = relevant & (run.wall.read("design_code", relevant) == self.name) & ~chosen
            run.warn("Nothing is checked: design_code needs demands, such as [[loads]] or V_Ed.", where=idle)
        run.assume("The results that are not marked as design values have no factors.", where=chosen)
        return chosen & run.active
