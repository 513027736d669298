"""Models, and running them on one wall or a million."""

from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Literal

from rcwall_sym.core import plugins
from rcwall_sym.core.catalog import submodules
from rcwall_sym.core.equation import Equation
from rcwall_sym.core.errors import InputError, UnknownName, suggestion
from rcwall_sym.core.numeric.arrays import usable_cores
from rcwall_sym.core.plugins import DeclaredCode
from rcwall_sym.models.engine.code_procedure import CodeProcedure, codes_for
from rcwall_sym.models.engine.outcome import Outcome, joined
from rcwall_sym.models.engine.run import Analysis, Session, State
from rcwall_sym.models.inputs.combinations import one_axial_load
from rcwall_sym.models.inputs.wall import Wall
from rcwall_sym.models.inputs.wall_array import Walls

WALLS_PER_SLICE = 16_384


@dataclass(frozen=True)
class Model(Analysis[State]):
    """A procedure that chains equations. `scope` says which walls it is for.

    A `strength` model reports `shear_strength` and `strength`. A `shared` one is an analysis
    that others draw on through `Run.use`. A slow one names the `sources` of all its equations,
    so that it need not be run to learn that a variant does not reach it.
    """

    scope: str
    kind: Literal["strength", "other", "shared"] = "strength"
    sources: tuple[str, ...] | None = None

    def may_use(self, equations: Iterable[Equation]) -> bool:
        """False only if it takes none of these, for any wall."""
        ids = (id for equation in equations for id in (equation.id, *variants_by_target([equation])))
        return self.sources is None or any(id.partition(".")[0] in self.sources for id in ids)

    def __call__(
        self,
        walls: Wall | Walls | Iterable[Wall],
        *,
        variants: Iterable[Equation] = (),
        curves: bool = False,
    ) -> Outcome:
        return run_models(walls, [self], variants=variants, curves=curves)[self.name]


@cache
def all_models() -> dict[str, Model[Any]]:
    """Every model by name: the papers first, then codes and peer formulas."""
    papers = ["tastani", "grammatikou", "salonikios", "massone", "trost"]

    def rank(model: Model[Any]) -> int:
        source = model.name.partition(".")[0]
        return papers.index(source) if source in papers else len(papers)

    found = [m for module in submodules("rcwall_sym.models.procedures") for m in module.MODELS]
    return {model.name: model for model in sorted(found, key=rank)}


def code_model(code: DeclaredCode, given: Sequence[DeclaredCode] | None = None) -> Model[Any]:
    """A code's clauses, on every wall unless other codes are `given`. It has no mean strengths."""
    procedure = CodeProcedure(code.name, given=(code,) if given is None else tuple(given))
    return Model(code.name, code.title, procedure, "Design values and checks, with no mean strengths.", "other")


def with_codes(models: Iterable[Model[Any]], given: Sequence[DeclaredCode]) -> list[Model[Any]]:
    """The models, joined by the given codes, which take the place of those that the walls name."""
    found = {model.name: model for model in models}
    for code in given:
        model = found.setdefault(code.name, all_models().get(code.name) or code_model(code))
        if not isinstance(model.procedure, CodeProcedure):
            raise InputError(f"the code {code.name!r} has the name of a model: choose another")
    return [
        replace(model, procedure=replace(model.procedure, given=tuple(given)))
        if given and isinstance(model.procedure, CodeProcedure)
        else model
        for model in found.values()
    ]


def with_named_codes(models: Sequence[Model[Any]], walls: Walls, given: Sequence[DeclaredCode]) -> list[Model[Any]]:
    """The models, joined by each installed code that some of the walls are held to."""
    names = set(codes_for(walls.view(), given)) - {None, *(model.name for model in models)}
    return [*models, *(code_model(plugins.load_code(name), given) for name in sorted(names))]


def load_codes_with_keys() -> None:
    """Those that are no models of ours, so that a table can have their keys as columns."""
    for name in (name for name in plugins.code_names() if name not in all_models()):
        # A faulty code is reported to those who use it.
        with suppress(InputError):
            plugins.load_code(name)


def select_models(names: str | Iterable[str | Model[Any]] | None = None) -> list[Model[Any]]:
    """Models or installed codes by name; `massone` stands for all of `massone.*`, and None for every model."""
    if names is None:
        return list(all_models().values())
    chosen: list[Model[Any]] = []
    for name in [names] if isinstance(names, str) else names:
        if isinstance(name, Model):
            chosen.append(name)
            continue
        found = [m for m in all_models().values() if name in (m.name, m.name.partition(".")[0])]
        if not found and name in plugins.code_names():
            found = [code_model(plugins.load_code(name))]
        if not found:
            raise UnknownName(
                f"there is no model {name!r}: expected one of {', '.join(all_models())}."
                + suggestion(name, all_models())
            )
        chosen += found
    return list(dict.fromkeys(chosen))


def variants_by_target(variants: Iterable[Equation]) -> Mapping[str, Equation]:
    """Each variant under the ids of the equations that it stands in for: its ancestors."""
    targets: dict[str, Equation] = {}
    for variant in variants:
        ancestor = variant.parent
        while ancestor is not None:
            if (rival := targets.setdefault(ancestor.id, variant)) is not variant:
                raise InputError(f"{rival.id} and {variant.id} both replace {ancestor.id}: keep one")
            ancestor = ancestor.parent
    return targets


def run_models(
    walls: Wall | Walls | Iterable[Wall],
    models: Sequence[Model[Any]],
    *,
    variants: Iterable[Equation] = (),
    curves: bool = False,
    traces: bool = False,
) -> dict[str, Outcome]:
    """Run models side by side. A single `Wall` gets its trace and curves. For `traces`, see `Outcome.trace_at`."""
    single = isinstance(walls, Wall)
    array, targets = Walls.of(walls), variants_by_target(variants)

    def on_slice(start: int) -> list[Outcome]:
        view = array.take(slice(start, start + WALLS_PER_SLICE)).view()
        session = Session(view, targets, recording=single, curves=curves or single, traces=traces)
        outcomes = [session.perform(model)[0] for model in models]
        if view.has("loads").any():
            for outcome in (outcome for outcome in outcomes if "axial_load" in outcome.inputs):
                outcome.warnings += one_axial_load(view.fresh(), outcome.active)
        return outcomes

    starts = range(0, max(len(array), 1), WALLS_PER_SLICE)
    # The first slice compiles the equations, which threads would only do twice.
    slices = [on_slice(0)]
    if len(starts) > 1:
        with ThreadPoolExecutor(usable_cores()) as pool:
            slices += pool.map(on_slice, starts[1:])
    return {m.name: joined(parts) for m, parts in zip(models, zip(*slices, strict=True), strict=True)}
