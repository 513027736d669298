"""What several models found for one wall, gathered without repeats."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.language.measures import Measure
from rcwall_sym.core.plugins import DeclaredCode
from rcwall_sym.core.result_types import WallVerdict
from rcwall_sym.core.trace import Check, Sentence
from rcwall_sym.models.engine.code_procedure import VERDICT, codes_for
from rcwall_sym.models.engine.outcome import Outcome
from rcwall_sym.models.engine.roles import guess_about
from rcwall_sym.models.inputs.wall import Wall
from rcwall_sym.models.notices import sentences_about
from rcwall_sym.notes import provenance
from rcwall_sym.notes.document import Text
from rcwall_sym.notes.reports.default_effects import Ranking


def results_of(outcome: Outcome) -> dict[str, Measure | str]:
    """The results that apply to the wall."""
    found = {name: result.at(0) for name, result in outcome.results.items()}
    return {name: value for name, value in found.items() if value is not None}


def equations_of(outcome: Outcome) -> list[Equation]:
    """All that a model's results rest on: in its steps, its solvers and the analyses it used."""
    return [e for part in (*_all_used([outcome]), outcome) for e in part.equations.values()]


@dataclass(frozen=True)
class Record:
    wall: Wall
    outcomes: Mapping[str, Outcome]
    scopes: Mapping[str, str]
    variants: tuple[Equation, ...] = ()
    ranking: Ranking | None = None
    #: The codes that were given in place of the wall's own.
    codes: Sequence[DeclaredCode] = ()

    @cached_property
    def ran(self) -> list[Outcome]:
        return [outcome for outcome in self.outcomes.values() if outcome.active[0]]

    @cached_property
    def skipped(self) -> dict[str, Sentence]:
        reasons = {name: outcome.skipped() for name, outcome in self.outcomes.items()}
        return {name: reason for name, reason in reasons.items() if reason is not None}

    @cached_property
    def shared(self) -> list[Outcome]:
        """The analyses that the models drew on, each after those it needs itself."""
        found = {used.model: used for used in _all_used(self.ran) if used.active[0]}
        return [outcome for name, outcome in found.items() if name not in self.outcomes]

    @property
    def worked(self) -> list[Outcome]:
        """The models that ran, with each shared analysis just before the first that uses it."""
        known = {outcome.model: outcome for outcome in (*self.shared, *self.ran)}
        order = (part.model for model in self.ran for part in (*_all_used([model]), model))
        return [known[name] for name in dict.fromkeys(order) if name in known]

    @cached_property
    def checks(self) -> list[tuple[str, Check]]:
        return [(outcome.model, check) for outcome in self.worked for check in outcome.checks_at(0)]

    @cached_property
    def not_checked(self) -> list[str]:
        """The labels of the checks that apply and have no verdict."""
        return [check.label for outcome in self.ran for check in outcome.unchecked_at(0)]

    @cached_property
    def code(self) -> str | None:
        """The name of the code that the wall is held to."""
        return codes_for(self.wall.view(), self.codes)[0]

    @cached_property
    def verdict(self) -> WallVerdict | Literal["no checks"]:
        """`passes`, `fails` or `incomplete`; or `no checks` for a wall that asks for none."""
        if not all(check.passed for _, check in self.checks):
            return "fails"
        of_codes = [results_of(outcome).get(VERDICT) for outcome in self.ran]
        is_idle = self.code is None and "design_code" in self.wall.values
        if self.not_checked or self.unchecked_demands or is_idle or "incomplete" in of_codes:
            return "incomplete"
        return "passes" if self.checks else "no checks"

    @property
    def demands_refused(self) -> bool:
        """Whether the wall has demands and its design code skipped it."""
        return self.code in self.skipped

    @cached_property
    def unchecked_demands(self) -> list[Text]:
        """A warning, if the wall has demands and its design code did not run."""
        if (code := self.code) is None or any(code == o.model for o in self.ran):
            return []
        if code not in self.skipped:
            return [f"The demands are NOT checked, as {code} is not among the chosen models."]
        opening = f"The demands are NOT checked, as {code} skipped the wall: "
        return [(opening, self.skipped[code], ".")]

    @cached_property
    def equations(self) -> list[Equation]:
        return list({e.id: e for outcome in self.worked for e in equations_of(outcome)}.values())

    @cached_property
    def assumptions(self) -> list[Text]:
        return self._gathered("assumptions")

    @cached_property
    def warnings(self) -> list[Text]:
        return [*self.wall_warnings, *provenance.caveats(self.equations)]

    @cached_property
    def wall_warnings(self) -> list[Text]:
        """Those about this wall, without the caveats that its equations carry everywhere."""
        # A model that skipped the wall may have done so because of a variant.
        tried = [equation for outcome in self.outcomes.values() for equation in equations_of(outcome)]
        used = {equation.id for equation in provenance.with_intermediates(tried)}
        idle = [
            f"{variant.id} changes nothing: no model that ran uses it.{_why_no_model(variant)}"
            for variant in self.variants
            if variant.id not in used
        ]
        nothing = [] if self.ran else ["No model applies to this wall."]
        return [*self.unchecked_demands, *nothing, *idle, *self._gathered("warnings")]

    @cached_property
    def doubts(self) -> dict[str, list[str]]:
        """The models that rest on a variant, or on an equation that is reconstructed, and so on."""
        found: dict[str, list[str]] = {}
        for outcome in self.ran:
            for word in provenance.doubts(equations_of(outcome)):
                found.setdefault(word, []).append(outcome.model)
        return found

    def _gathered(self, kind: str) -> list[Text]:
        """Each sentence once, with the models that it comes from unless that is all of them."""
        said: dict[str, tuple[Sentence, list[str]]] = {}
        for outcome in self.worked:
            for sentence in sentences_about(0, getattr(outcome, kind)):
                models = said.setdefault(sentence.text(), (sentence, []))[1]
                if not any(used.model in models for used in outcome.uses):
                    models.append(outcome.model)
        everyone = {outcome.model for outcome in self.ran}
        return [
            sentence if everyone <= set(models) else (sentence, f" [{', '.join(models)}]")
            for sentence, models in said.values()
        ]


def _why_no_model(equation: Equation) -> str:
    if equation.parent is not None:
        return ""
    return f" The last equation of a chain runs with --model and its id. {guess_about(equation)}".rstrip()


def _all_used(outcomes: Iterable[Outcome]) -> list[Outcome]:
    return [u for outcome in outcomes for used in outcome.uses for u in (*_all_used([used]), used)]
