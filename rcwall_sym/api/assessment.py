"""Every model that applies to one wall, and its calc note."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, Unpack

from rcwall_sym.api.appendices import with_derivations
from rcwall_sym.api.model_choice import Models, given_codes, with_variants
from rcwall_sym.core.errors import InputError, UnknownName, excerpt, suggestion
from rcwall_sym.core.language.measures import Measure, System
from rcwall_sym.core.result_types import Results, WallVerdict
from rcwall_sym.core.trace import Check
from rcwall_sym.core.units import Q, unit_of
from rcwall_sym.core.version import version_keys
from rcwall_sym.files.variant_file import FilePath, Variants
from rcwall_sym.models.engine.outcome import Outcome
from rcwall_sym.models.inputs.wall import Wall
from rcwall_sym.models.inputs.wall_array import Walls
from rcwall_sym.models.model import run_models, with_named_codes
from rcwall_sym.models.uncertainty import uncertainty_model
from rcwall_sym.notes.document import Document
from rcwall_sym.notes.inline_text import plain
from rcwall_sym.notes.output import NoteOptions, unit_system, write_document
from rcwall_sym.notes.reports.assessment_record import Record, results_of
from rcwall_sym.notes.reports.default_effects import ranking_of_defaults

if TYPE_CHECKING:
    from rcwall_sym.files.code_file import CodeSources
    from rcwall_sym.files.measured_curve import MeasuredCurve


def assess(
    wall: Wall,
    models: Models = None,
    variants: Variants = (),
    *,
    measured: "MeasuredCurve | FilePath | None" = None,
    code: "CodeSources" = None,
) -> "Assessment":
    """Run the named models, or all of them, on one wall.

    `variants` are equations, or Python files that define some. Each replaces its parent;
    one with no parent that gives a force from wall inputs runs as a model.
    `measured` is the force-displacement record of a test, or its file, to draw over the models' curves.
    `code` is a `Code`, or its file, module or name, to take the place of the one that the wall names.

    >>> from rcwall_sym import Wall
    >>> size = {"length": "2 m", "thickness": "150 mm", "height": "2 m", "f_c": "25 MPa"}
    >>> wall = Wall(**size, rho_v=0.005, rho_h=0.005, f_yv="400 MPa")
    >>> round(assess(wall, "aci318")["aci318"]["shear_strength"].m_as("kN"))
    975
    """
    if not isinstance(wall, Wall):
        raise InputError(f"wall = {excerpt(wall)}: expected one Wall, such as Wall.load(path)")
    codes = given_codes(code)
    chosen, equations = with_variants(models, variants, codes)
    if models is None:
        chosen = with_named_codes(chosen, Walls.of(wall), codes)
    if isinstance(measured, str | os.PathLike):
        from rcwall_sym.files.measured_curve import read_curve

        measured = read_curve(measured)
    ranking = ranking_of_defaults(wall, tuple(chosen), equations)
    outcomes = run_models(wall, chosen, variants=equations)
    if measured is not None:
        from rcwall_sym.experiments.measured_response import measured_model

        chosen.append(measured_model(measured, list(outcomes.values())))
        outcomes |= run_models(wall, chosen[-1:])
    if "uncertain" in wall.values:
        ran = [m for m in chosen if m.kind == "strength" and outcomes[m.name].active[0]]
        chosen.append(uncertainty_model(wall, ran, equations))
        outcomes |= run_models(wall, chosen[-1:])
    return Assessment(Record(wall, outcomes, {m.name: m.scope for m in chosen}, tuple(equations), ranking, codes))


class Assessment(Mapping[str, Results]):
    """The results of the models that ran: `assessment["grammatikou"]["strength"]` is a quantity.

    A shared analysis, such as that of the section, is looked up by its name too.
    """

    def __init__(self, record: Record) -> None:
        self.record = record

    @property
    def wall(self) -> Wall:
        """The wall that was assessed."""
        return self.record.wall

    def __getitem__(self, model: str) -> Results:
        worked = {outcome.model: outcome for outcome in self.record.worked}
        if model in self.record.skipped:
            raise UnknownName(f"{model} was skipped: {self.skipped[model]}")
        if model not in worked:
            raise UnknownName(f"no model {model!r} ran.{suggestion(str(model), worked)}")
        return Results(
            (name, Q(value.value, unit_of(value.unit)) if isinstance(value, Measure) else value)
            for name, value in results_of(worked[model]).items()
        )

    def __iter__(self) -> Iterator[str]:
        return (outcome.model for outcome in self.record.ran)

    def __len__(self) -> int:
        return len(self.record.ran)

    def system(self, units: str | None = None) -> System:
        """The units asked for; by default those that the wall names, or else SI."""
        return unit_system(units or self.wall.units or "SI")

    @property
    def skipped(self) -> dict[str, str]:
        """The reason for each model that did not run."""
        return {name: why.text(self.system()) for name, why in self.record.skipped.items()}

    @property
    def assumptions(self) -> list[str]:
        """The defaults that were taken, and what the models assume."""
        return [plain(text, self.system()) for text in self.record.assumptions]

    @property
    def warnings(self) -> list[str]:
        """Those about this wall, then the caveats of the equations."""
        return [plain(text, self.system()) for text in self.record.warnings]

    @property
    def checks(self) -> list[Check]:
        """Those that pass or fail."""
        return [check for _, check in self.record.checks]

    @property
    def verdict(self) -> WallVerdict | Literal["no checks"]:
        """`passes`, `fails` or `incomplete`, as in `check`; or `no checks` for a wall that asks for none."""
        return self.record.verdict

    @property
    def passed(self) -> bool:
        """Whether no check fails, and the code that the demands are for did not refuse the wall.

        Checks may still be missing: `verdict` tells.
        """
        return all(check.passed for check in self.checks) and not self.record.demands_refused

    def document(self) -> Document:
        from rcwall_sym.notes.reports.assessment import wall_note

        return wall_note(self.record)

    def write(
        self,
        path: FilePath,
        *,
        units: str | None = None,
        paper: str | None = None,
        derivations: bool = False,
        **options: Unpack[NoteOptions],
    ) -> Path:
        """Write the calc note as `.pdf`, `.docx`, `.html`, `.tex` or `.md`."""
        document = with_derivations(self.document(), self.record.equations) if derivations else self.document()
        return write_document(document, path, units=self.system(units), paper=paper, **options)

    def write_curves(self, folder: FilePath, *, units: str | None = None) -> list[Path]:
        """Write each model's curves as CSV and as backbones for OpenSees."""
        from rcwall_sym.files.curves import write_curves

        return write_curves(self.record.outcomes, folder, system=self.system(units))

    def as_json(self, units: str | None = None) -> dict[str, Any]:
        """What `rcwall assess --json` prints."""
        system, record = self.system(units), self.record
        skipped = {name: {"skipped": why.text(system)} for name, why in record.skipped.items()}
        return {
            **version_keys(),
            "wall": self.wall.name,
            "models": {
                name: skipped.get(name) or _results_json(outcome, system) for name, outcome in record.outcomes.items()
            },
            "shared": {outcome.model: _results_json(outcome, system) for outcome in record.shared},
            "checks": [_check_json(model, check, system) for model, check in record.checks],
            "verdict": record.verdict,
            "not_checked": record.not_checked,
            "assumptions": [plain(text, system) for text in record.assumptions],
            "warnings": [plain(text, system) for text in record.warnings],
        }

    def _repr_html_(self) -> str:
        from rcwall_sym.notes.formats.html import html_fragment
        from rcwall_sym.notes.reports.assessment import overview

        return html_fragment(overview(self.record), self.system())

    def __repr__(self) -> str:
        ran, skipped = ", ".join(self) or "no model", ", ".join(self.record.skipped) or "none"
        return f"<Assessment of {self.wall.name or 'a wall'} by {ran}; skipped: {skipped}>"


def _results_json(outcome: Outcome, system: System) -> dict[str, Any]:
    return {
        name: value.as_json(system) if isinstance(value, Measure) else {"value": value, "unit": ""}
        for name, value in results_of(outcome).items()
    }


def _check_json(model: str, check: Check, system: System) -> dict[str, Any]:
    return {
        "model": model,
        "check": check.label,
        "reference": check.reference,
        "status": check.status,
        "combination": check.combination,
        "level": check.level,
        "demand": check.demand.as_json(system) if check.check else {"value": None, "unit": ""},
        "capacity": check.capacity.as_json(system) if check.check else {"value": None, "unit": ""},
        "utilisation": check.utilisation,
        "passed": check.passed,
    }
