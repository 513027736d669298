"""What `design_steel` returns, and the files that it writes."""

import math
import os
import shlex
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from rcwall_sym.api.check_results import CheckedBuilding, CheckedWall
from rcwall_sym.core.errors import InputError, UnknownName, suggestion
from rcwall_sym.core.units import Q
from rcwall_sym.core.version import version_keys
from rcwall_sym.design.steel.stack import Stack
from rcwall_sym.design.steel.stock import US, Practice
from rcwall_sym.files.variant_file import FilePath
from rcwall_sym.files.wall_writer import free_files, wall_text, write_walls

#: Every output says these.
LIMITS = [
    "The mass is that of the vertical and horizontal bars, and of the hoops and cross-ties of the ends, over the "
    "wall's height. A wall that is checked at its base alone keeps that steel to the top, with hoops over its "
    "confined_height. Laps, hooks, anchorage, the web's cross-ties, diagonal bars and cross walls are left out.",
    "The steel is the lightest that a search found among the allowed bars. That is no proof of the optimum, nor, where "
    "it finds none, that no steel will do. The verdict is that of a whole check of the wall as written.",
]
_OPENING = "Designed to"
_FLAGS = {"column_map": "map", "combinations": "combination", "variants": "variant"}


class DesignedWall:
    """`wall` has the steel, and `check` is its whole check. If that fails, the steel is the nearest that was found.

    `steel_mass` and `least_thickness` are quantities. The latter is None unless it was sought and found.
    `deciding` names, for each part of the base's steel, the clauses that the next lighter choices break.
    `levels` has the steel and the deciding clauses of each run of levels with like steel. `file` is set by `write`.
    """

    def __init__(
        self,
        check: CheckedWall,
        stack: Stack,
        keys: dict[str, Any],
        practice: Practice,
        assumed: Mapping[str, str],
        thickness: float | None,
        command: Mapping[str, Any],
        files: Sequence[Path],
    ) -> None:
        self.check, self.wall, self.name, self.verdict = check, check.wall, check.name, check.verdict
        self.file: Path | None = None
        self._keys, self._practice, self._thickness, self._command, self._files = (
            keys,
            practice,
            thickness,
            command,
            files,
        )
        self.steel_mass = Q(stack.mass, "kg").to("lb" if practice is US else "kg")
        self.least_thickness = Q(practice.text(thickness)) if thickness and not math.isnan(thickness) else None
        self.assumptions = [f"{key} is not given: taken as {text}." for key, text in assumed.items()]
        self.levels: list[dict[str, Any]] = []
        for zone in stack.zones:
            names = [stack.entries[level]["name"] for level in zone.levels] if stack.entries else []
            steel = zone.space.described(zone.choice, practice.text)
            if not self.levels or self.levels[-1]["steel"] != steel:
                self.levels.append({"levels": [], "steel": steel, "deciding": {}})
            self.levels[-1]["levels"] += names
            self.levels[-1]["deciding"] = zone.search.deciding(zone.choice) | self.levels[-1]["deciding"]
        self.deciding: dict[str, list[str]] = self.levels[0]["deciding"]

    @property
    def passed(self) -> bool:
        return self.check.passed

    @property
    def failing(self) -> list[str]:
        """The clauses that the nearest steel fails, where none was found that meets them all."""
        return [clause.label for clause in self.check.checks if clause.status == "fails"]

    @property
    def unchecked(self) -> list[str]:
        return [clause.label for clause in self.check.checks if clause.status == "not checked"]

    @property
    def findings(self) -> list[str]:
        """What keeps it from passing, and its least thickness, in sentences."""
        said, system = ["No steel was found that meets every clause."] * bool(self.failing), self.check.system()
        for clause in self.check.checks:
            which = clause.label + f" ({clause.reference})" * bool(clause.reference)
            which += f" at {clause.level}" * bool(clause.level and len(self._keys.get("levels", ())) > 1)
            if clause.status == "fails":
                used = clause.utilisation
                ratio = f", with a utilisation of {used:.3g}" if used and math.isfinite(used) else ""
                said.append(f"The nearest fails {which}{ratio}.")
            elif clause.status == "not checked":
                said.append(f"{which} is not checked{f': {clause.reason.text(system)}' if clause.reason else ''}.")
        if self.least_thickness is not None and self._thickness:
            said.append(f"The least thickness at which no clause fails is {self._practice.text(self._thickness)}.")
        elif self._thickness is not None:
            said.append("No thickness was found that would do.")
        return said

    def text(self) -> str:
        """Its wall file."""
        mass = f"{self.steel_mass.magnitude:.0f} {self.steel_mass.units:~}"
        about = [f"{_OPENING} {self.check.record.found.code.title}, with {mass} of steel. Verdict: {self.verdict}."]
        if flags := _flags(self._command):
            about.append(f"That verdict is of `rcwall check` with: {flags}")
        warnings = [f"Warning: {text}" for text in self.check.warnings]
        return wall_text(self._keys, [*about, *self.findings, *warnings, *self.assumptions, *LIMITS])

    def write(self, folder: FilePath, *, overwrite: bool = False) -> Path:
        """Write its wall file into a folder. `overwrite` replaces an earlier design, and never another file."""
        return _write([self], folder, overwrite, self._files)[0]

    def as_json(self) -> dict[str, Any]:
        """What `rcwall design --json` prints."""
        return _as_json([self], self.verdict, {})

    def __repr__(self) -> str:
        return f"<Design of {self.name}: {self.verdict}, {self.steel_mass:.0f~} of steel>"


class DesignedBuilding(Mapping[str, DesignedWall]):
    """The walls by name. `check` is the check of them all."""

    def __init__(self, walls: Sequence[DesignedWall], check: CheckedBuilding, files: Sequence[Path]) -> None:
        self._walls, self._files = {wall.name: wall for wall in walls}, files
        self.check, self.verdict, self.passed = check, check.verdict, check.passed
        self.steel_mass = sum((wall.steel_mass for wall in walls[1:]), walls[0].steel_mass)

    def __getitem__(self, name: str) -> DesignedWall:
        if name not in self._walls:
            raise UnknownName(f"no wall {name!r} was designed.{suggestion(str(name), self._walls)}")
        return self._walls[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._walls)

    def __len__(self) -> int:
        return len(self._walls)

    def write(self, folder: FilePath, *, overwrite: bool = False) -> list[Path]:
        """Write all the wall files into a folder, or none. See `DesignedWall.write`."""
        return _write(list(self.values()), folder, overwrite, self._files)

    def as_json(self) -> dict[str, Any]:
        """What `rcwall design --json` prints."""
        return _as_json(list(self.values()), self.verdict, self.check.unchecked)

    def __repr__(self) -> str:
        return f"<Design of {len(self)} walls: {self.verdict}, {self.steel_mass:.0f~} of steel>"


def refuse_to_replace(folder: FilePath, names: Sequence[str], overwrite: bool, inputs: Sequence[Path]) -> None:
    """Only an earlier design may be replaced, and only with `overwrite`."""
    for file in free_files(folder, names, overwrite=True, inputs=inputs).values():
        with suppress(OSError):
            if not file.read_bytes().startswith(f"# {_OPENING}".encode()):
                raise InputError(f"cannot write {file}: it exists, and is no earlier design. Choose another folder")
    free_files(folder, names, overwrite=overwrite, inputs=inputs)


def _write(walls: Sequence[DesignedWall], folder: FilePath, overwrite: bool, inputs: Sequence[Path]) -> list[Path]:
    refuse_to_replace(folder, [wall.name for wall in walls], overwrite, inputs)
    files = write_walls(folder, {wall.name: wall.text() for wall in walls}, overwrite=overwrite, inputs=inputs)
    for wall in walls:
        wall.file = files[wall.name]
    return list(files.values())


def _flags(options: Mapping[str, Any]) -> str:
    """The options as the command takes them. What is no text or path can only be described."""
    words = []
    for name, given in options.items():
        for value in given if isinstance(given, list | tuple) else [given] * (given is not None and name != "progress"):
            shown = shlex.quote(str(value)) if isinstance(value, str | int | os.PathLike) else "(as given in Python)"
            words.append(f"--{_FLAGS.get(name, name)} {shown}")
    return " ".join(words)


def _measure(quantity: Any) -> dict[str, Any] | None:
    return None if quantity is None else {"value": float(quantity.magnitude), "unit": f"{quantity.units:~}"}


def _as_json(walls: Sequence[DesignedWall], verdict: str, skipped: Mapping[str, str]) -> dict[str, Any]:
    return {
        **version_keys(),
        "verdict": verdict,
        "walls": [
            {
                "name": wall.name,
                "file": wall.file and str(wall.file),
                "verdict": wall.verdict,
                "steel_mass": _measure(wall.steel_mass),
                "least_thickness": _measure(wall.least_thickness),
                **{key: getattr(wall, key) for key in ("failing", "unchecked", "findings", "assumptions", "levels")},
                "warnings": wall.check.warnings,
            }
            for wall in walls
        ],
        "skipped_walls": [{"name": name, "reason": reason} for name, reason in skipped.items()],
        "limits": LIMITS,
    }
