"""The search for one section's steel. It yields the choices to try, and finds their outcomes in `tried`."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from rcwall_sym.core.numeric.arrays import Floats, Indices, Mask
from rcwall_sym.design.quantity import Rule
from rcwall_sym.design.steel import forecast
from rcwall_sym.design.steel.space import BARE, SHORT_END, Choice, Space, swapped
from rcwall_sym.models.engine.outcome import EXEMPT, FAILS, PASSES, UNCHECKED

_ROUNDS, _ROUNDS_WITHOUT_A_PASS, _POLISHES, _PROPOSALS = 6, 10, 4, 4
#: The logarithm of the utilisation that stands for a rule which is only broken or met, and that of a hopeless one.
_BROKEN, _HOPELESS = 0.2, 4.0
#: Below this utilisation a clause is not expected to decide anything. A whole trial has the last word.
IDLE = 0.3
#: A round that saves less than this share of the steel is not followed by another like it.
_WORTH_A_ROUND = 0.005
#: If small steps still save this share, the descent had stalled.
_STALLED = 0.03


@dataclass(frozen=True)
class Trial:
    """A `status` and a utilisation for each clause at each end. `hooped` is the share of the height with hoops."""

    status: Indices
    utilisation: Floats
    fits: bool
    hooped: float
    area: float

    @property
    def excess(self) -> Floats:
        """The logarithm of the utilisation, kept on the side of zero that the status says."""
        with np.errstate(all="ignore"):
            logs = np.log(np.clip(self.utilisation, 1e-3, np.exp(_HOPELESS)))
        met = np.minimum(np.nan_to_num(logs, nan=-_BROKEN), 0)
        return np.where(self.status == FAILS, np.maximum(np.nan_to_num(logs, nan=_BROKEN), 1e-3), met)

    @property
    def passes(self) -> bool:
        return self.fits and FAILS not in self.status

    def with_level(self, other: "Trial") -> "Trial":
        """Of the same steel at two levels."""
        status, used = np.maximum(self.status, other.status), np.fmax(self.utilisation, other.utilisation)
        return replace(self, status=status, utilisation=used, fits=self.fits and other.fits)

    def is_worse_than(self, other: "Trial") -> bool:
        return bool((self.status > np.maximum(other.status, PASSES)).any())

    def rank(self) -> tuple[float, ...]:
        """A clause that is not checked is no way round it, so fewer of those come before less steel."""
        failure = 0.0 if self.passes else np.ceil(50 * self.excess[self.status == FAILS]).sum()
        return not self.fits, failure, int(np.count_nonzero(self.status == UNCHECKED)), self.area


class Search:
    def __init__(self, space: Space, rules: Sequence[Rule]) -> None:
        self.space, self.tried = space, dict[Choice, Trial]()
        self._labels = np.repeat([rule.label for rule in rules], len(space.ends))
        self._weights = forecast.likely(rules, space)
        self._ranks: dict[Choice, tuple[float, ...]] = {}
        #: Where the first descent set out.
        self._first: Choice = ()

    def record(self, choice: Choice, trial: Trial) -> None:
        if BARE in choice and (self.tried[self._best_caged].status != UNCHECKED)[trial.status == UNCHECKED].any():
            # Leaving the ends out must not hide a clause that asks for them.
            trial = replace(trial, fits=False)
        self.tried[choice], self._ranks[choice] = trial, trial.rank()

    def forget(self, but: Iterable[Choice] = ()) -> None:
        self.tried = {choice: self.tried[choice] for choice in but}
        self._ranks = {choice: self._ranks[choice] for choice in self.tried}

    @property
    def best(self) -> Choice:
        return min(self._ranks, key=self._ranks.__getitem__)

    @property
    def _best_caged(self) -> Choice:
        return min((choice for choice in self._ranks if BARE not in choice), key=self._ranks.__getitem__)

    def _new(self, choices: Iterable[Choice]) -> list[Choice]:
        return [choice for choice in dict.fromkeys(choices) if choice not in self.tried]

    @property
    def passes(self) -> bool:
        return self.tried[self.best].passes

    def descend(self, *, any_will_do: bool) -> Iterator[list[Choice]]:
        """From what it has tried so far, among which is some steel with end regions."""
        self._first = self._best_caged
        return self._untried(self._descent(self._first, any_will_do), any_will_do)

    def refine(self, *, any_will_do: bool, widely: bool) -> Iterator[list[Choice]]:
        """After `descend`. Only a wall that passes is worth a wide search."""
        return self._untried(self._refinement(any_will_do, widely), any_will_do)

    def _untried(self, rounds: Iterator[list[Choice]], any_will_do: bool) -> Iterator[list[Choice]]:
        for choices in rounds:
            if any_will_do and self.passes:
                return
            yield self._new(choices)

    def _refinement(self, any_will_do: bool, widely: bool) -> Iterator[list[Choice]]:
        """A descent stays on its side of a step in a clause, such as whether the ends need hoops. So others follow."""
        for start in self._other_starts() if widely else ():
            yield from self._descent(start, any_will_do)
        before = self.tried[self.best]
        yield from self._polish()
        if widely and self.tried[self._best_caged].area < (1 - _STALLED) * before.area:
            yield from self._descent(self._best_caged, any_will_do)
            yield from self._polish()

    def _other_starts(self) -> Iterator[Choice]:
        """The lightest steel, and a short heavy end where the best so far is a long one."""
        space = self.space
        if self._first != space.starts[0]:
            yield space.starts[0]
        if space.is_too_thin:
            return
        both = self._best_caged, space.starts[SHORT_END]
        long, short = (np.array([space.parts[i].traits["core_length"][own[i]] for i in space.cages]) for own in both)
        if (long / short).max() > 2:
            yield space.starts[SHORT_END]

    def _polish(self) -> Iterator[list[Choice]]:
        for _ in range(_POLISHES):
            before = self.best
            yield [*self._lighter(before), *self._bare(before)]
            if not self._gains_on(self.tried[before]):
                break

    def _gains_on(self, before: Trial) -> bool:
        return self._ranks[self.best] < replace(before, area=before.area * (1 - _WORTH_A_ROUND)).rank()

    def _stuck(self) -> Mask:
        """The clauses that no trial has met or even moved, such as a limit on the thickness."""
        trials = [trial for trial in self.tried.values() if trial.fits] or list(self.tried.values())
        excess = np.array([trial.excess for trial in trials])
        return (excess.min(axis=0) > 0) & (excess.min(axis=0) < _HOPELESS) & (np.ptp(excess, axis=0) < 1e-9)

    def _descent(self, centre: Choice, any_will_do: bool) -> Iterator[list[Choice]]:
        """Learns the clauses' slopes round one choice, then moves to the lightest that they forecast to pass."""
        space, others = self.space, list[Choice]()
        slopes, offsets = np.zeros(self._weights.shape), np.full(len(self._weights), -1.0)
        # The limits that earlier centres broke. A limit such as Min(a, b) shows one of its sides at a time.
        walls: list[tuple[Floats, Floats]] = []
        idle_turns = 0
        for turn in range(_ROUNDS_WITHOUT_A_PASS):
            before = self.tried[self.best]
            probes = list(dict.fromkeys(space.neighbours(centre, 1 if turn % 2 else -1)))
            yield [centre, *probes, *others]
            here, best = space.place(centre), self.tried[self.best]
            stuck = self._stuck()
            passes = best.fits and not (best.status == FAILS)[~stuck].any()
            idle_turns = 0 if best.rank()[:2] < before.rank()[:2] else idle_turns + 1
            if (turn >= _ROUNDS and passes) or (any_will_do and stuck.any() and turn):
                return
            if self.tried[centre].fits and probes:
                values = self._values([centre, *probes])
                moves = np.array([space.place(probe) for probe in probes]) - here
                clear = np.where(values < _HOPELESS, values, np.nan)
                fresh = forecast.powers(moves, clear[1:] - clear[0], self._weights)
                is_blind = (values[0] > 0) & ~fresh.any(axis=1)
                forecasted = np.maximum(slopes @ here + offsets, _BROKEN)
                slopes = np.where(is_blind[:, None], slopes, fresh)
                offsets = np.where(is_blind, forecasted, np.nan_to_num(values[0], nan=-1)) - slopes @ here
                walls.append((slopes[values[0] > 0], offsets[values[0] > 0]))
            every, shifts = (np.concatenate(each) for each in zip((slopes, offsets), *walls, strict=True))
            if passes and BARE not in self.best:
                shifts = np.minimum(shifts, -every @ space.place(self.best))
            expected = forecast.Forecast(space, every, shifts, centre, best.hooped)
            proposed = expected.lightest()
            settled = passes and not (self._values([self.best])[0, ~stuck] > 0).any()
            fresh_choices = self._new(
                choice
                for choice, meets in proposed
                if not settled or (meets and space.area(choice, best.hooped) < (1 - _WORTH_A_ROUND) * best.area)
            )
            if not fresh_choices or (not passes and not proposed[0][1] and (turn >= _ROUNDS or idle_turns > 1)):
                return
            centre, *others = fresh_choices[:_PROPOSALS]
            if not settled or turn:
                others.append(expected.lightest(margin=0.03)[0][0])

    def _values(self, choices: Sequence[Choice]) -> Floats:
        """`Trial.excess`, or NaN where it says nothing. Not checked counts as broken, if other steel passes."""
        passed = np.any([(trial.status <= PASSES) & trial.fits for trial in self.tried.values()], axis=0)
        trials = [self.tried[choice] for choice in choices]
        status, fits = np.array([trial.status for trial in trials]), np.array([[trial.fits] for trial in trials])
        values = np.where((status == UNCHECKED) & passed, _BROKEN, [trial.excess for trial in trials])
        return np.where(fits & (status != EXEMPT), values, np.nan)

    def _lighter(self, choice: Choice) -> list[Choice]:
        """A little less of each part, and the least of it, where some clause may cease to apply."""
        space, trial = self.space, self.tried[choice]
        found = [] if BARE in choice else list(space.neighbours(choice, -1, 1))
        for index in (index for index in range(len(choice)) if index not in space.cages):
            areas = space.area(
                [*choice[:index], np.arange(len(space.parts[index])), *choice[index + 1 :]], trial.hooped
            )
            lighter = [option for option in np.argsort(-areas) if areas[option] < trial.area - 1e-6]
            found += [swapped(choice, index, option) for option in (*lighter[:2], *lighter[-1:])]
        return [other for other in found if space.area(other, trial.hooped) < trial.area - 1e-6]

    def _bare(self, choice: Choice) -> list[Choice]:
        """Without end regions: the same vertical bars, and others up to the heaviest that would still save steel."""
        if not self.space.may_be_bare or BARE in choice:
            return []
        bare, trial = swapped(choice, 2, BARE), self.tried[choice]
        areas = self.space.area([np.arange(len(self.space.parts[0])), *bare[1:]], 0)
        heavier = [option for option in np.argsort(areas) if areas[choice[0]] < areas[option] < trial.area]
        return [bare, *(swapped(bare, 0, option) for option in heavier[:: 1 + len(heavier) // 4])]

    def deciding(self, choice: Choice) -> dict[str, list[str]]:
        """For each part, the clauses that the nearest lighter options broke, with the other parts as they are."""
        found, own = {}, self.tried[choice]
        for index, part in enumerate(self.space.parts):
            lighter = [
                (trial.area, self._labels[(trial.status == FAILS) & (own.status != FAILS)].tolist())
                for other, trial in self.tried.items()
                if trial.fits and trial.area < own.area and other == swapped(choice, index, other[index])
            ]
            nearest = [labels for _, labels in sorted(lighter, reverse=True) if labels][:3]
            if nearest:
                found[part.name] = list(dict.fromkeys(label for labels in nearest for label in labels))
        return found
