"""Sliding of a bare joint, by the model of Trost, Schuler and Stojadinovic."""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, Unpack, overload

import numpy as np

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.errors import InputError, UnknownName, suggestion
from rcwall_sym.core.result_types import Quantity, TextResult
from rcwall_sym.core.units import Q, unit_of
from rcwall_sym.files.curves import write_curves
from rcwall_sym.models.engine.notice_texts import Texts
from rcwall_sym.models.engine.outcome import Outcome
from rcwall_sym.models.inputs.wall import Wall
from rcwall_sym.models.inputs.wall_array import Walls
from rcwall_sym.models.notices import Notice
from rcwall_sym.models.procedures.trost.joint import JOINT, UNREAD_OUTLINE, joints
from rcwall_sym.notes.document import Block, Chapter, Code, Document, Drawing, Table
from rcwall_sym.notes.output import NoteOptions, unit_system, write_document
from rcwall_sym.notes.reports.assessment_record import Record

File = str | os.PathLike[str]

_CURVE = ("slip", "stress", "crack_width", "concrete", "steel", "bar_stress", "compression")


def sliding_joint(*, variants: Iterable[Equation] = (), **given: Any) -> "SlidingJoint":
    """Shear stress against slip on an open crack with bars across it.

    The arguments are keys of a wall file, each one value or one per joint. Required: `f_c`,
    `crack_width`, `crack_strut_angle`, `crack_rho`, `crack_f_y` and `bar_diameter`. With
    `crack_area` the force is reported too. A single joint that the model refuses is an error.
    """
    inputs, variants = joints(given), tuple(variants)
    outcome = JOINT(inputs, variants=variants, curves=True)
    if isinstance(inputs, Wall) and (reason := outcome.skipped()):
        raise InputError(reason.text())
    return SlidingJoint(inputs, outcome, variants)


class SlidingJoint(Mapping[str, Quantity | str | Texts]):
    """Results by name: `joint["peak_stress"]` is a quantity. Read `warnings` with them.

    For many joints each result is an array, NaN for those in `skipped`.
    """

    def __init__(self, inputs: Wall | Walls, outcome: Outcome, variants: tuple[Equation, ...]) -> None:
        self._inputs, self._variants, self.outcome = inputs, variants, outcome
        self._single = isinstance(inputs, Wall)

    def __iter__(self) -> Iterator[str]:
        results = self.outcome.results
        return (name for name in results if not self._single or results[name].at(0) is not None)

    def __len__(self) -> int:
        return len(list(iter(self)))

    @overload
    def __getitem__(self, name: TextResult) -> str | Texts: ...  # type: ignore[overload-overlap]
    @overload
    def __getitem__(self, name: str) -> Quantity: ...
    def __getitem__(self, name: str) -> Any:
        if name not in (names := list(iter(self))):
            raise UnknownName(f"there is no result {name!r}.{suggestion(str(name), names)}")
        return self.outcome[name][0] if self._single else self.outcome[name]

    @property
    def skipped(self) -> dict[int, str]:
        """The reason for each refused joint, by its index."""
        refused = np.flatnonzero(~self.outcome.active).tolist()
        return {index: str(self.outcome.skipped(index)) for index in refused}

    @property
    def assumptions(self) -> list[str]:
        """The defaults that were taken, and what the model assumes."""
        return [self._sentence(notice) for notice in self.outcome.assumptions]

    @property
    def warnings(self) -> list[str]:
        """Where the results are extrapolated or in doubt."""
        return [self._sentence(notice) for notice in self.outcome.warnings]

    def _sentence(self, notice: Notice) -> str:
        first = "" if self._single else f" [{len(notice.rows)} joints, first at {notice.rows[0]}]"
        return f"{notice.sentence(0)}{first}"

    def curve(self, index: int = 0) -> dict[str, Quantity]:
        """One joint's path as quantities: `slip`, `stress`, `crack_width`, the `concrete` and
        `steel` shares of the stress, `bar_stress` and `compression`."""
        curve = self._solved(index).curves["stress"]
        units = (unit_of(axis.unit) for axis in curve.axes)
        return dict(zip(_CURVE, map(Q, curve.points(index), units), strict=True))

    def write_curves(self, folder: File, *, index: int = 0, units: str = "SI") -> list[Path]:
        """Write one joint's curves as CSV and as OpenSees backbones."""
        return write_curves([self._solved(index)], folder, system=unit_system(units), row=index)

    def _solved(self, index: int) -> Outcome:
        if index not in range(count := len(self.outcome.active)):
            raise InputError(f"index = {index!r}: expected 0 to {count - 1}")
        if reason := self.outcome.skipped(index):
            raise InputError(f"the joint at index {index} has no curve: {reason}")
        return self.outcome

    def document(self) -> Document:
        from rcwall_sym.notes.reports.assessment import wall_note

        if not isinstance(self._inputs, Wall):
            raise InputError("a note shows one joint: expected single values, not arrays")
        name = JOINT.name
        note = wall_note(Record(self._inputs, {name: self.outcome}, {name: JOINT.scope}, self._variants))
        title_block = replace(note.title_block, subject_label="Joint")
        return replace(note, blocks=list(_without_outline(note.blocks)), title_block=title_block)

    def write(self, path: File, *, units: str = "SI", paper: str | None = None, **options: Unpack[NoteOptions]) -> Path:
        """Write the calc note as `.pdf`, `.docx`, `.html`, `.tex` or `.md`."""
        return write_document(self.document(), path, units=units, paper=paper, **options)

    def __repr__(self) -> str:
        about = f"{len(self.outcome.active)} joints, {len(self.skipped)} skipped"
        if self._single:
            stress, slip = (self.outcome.results[n].at(0) for n in ("peak_stress", "slip_at_peak"))
            about = f"{stress} at a slip of {slip}"
        return f"<SlidingJoint: {about}; read its {len(self.warnings)} warnings>"


def _without_outline(blocks: Iterable[Block]) -> Iterator[Block]:
    """A wall's note without the drawing and the inputs that a joint does not have."""
    unread = [Code(name) for name in UNREAD_OUTLINE]
    for block in blocks:
        if isinstance(block, Table):
            yield replace(block, rows=[row for row in block.rows if row[0] not in unread])
        elif not isinstance(block, Chapter):
            yield block
        elif not any(isinstance(part, Drawing) for part in block.blocks):
            yield replace(block, blocks=list(_without_outline(block.blocks)))
