"""Writing wall files: their text, their names, and a folder of them at once."""

import json
import os
import re
import textwrap
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from rcwall_sym.core.atomic_write import replacing
from rcwall_sym.core.errors import InputError
from rcwall_sym.files.toml_file import VERSION_KEY
from rcwall_sym.files.wall_file import FORMAT_VERSION
from rcwall_sym.models.inputs.field_registry import all_fields
from rcwall_sym.models.inputs.wall import Wall, as_typed

#: A key of the wall, an entry of a list as `("levels", 0)`, or a key of that as `("levels", 0, "length")`.
Place = str | tuple[str, int] | tuple[str, int, str]

_WIDTH = 110
_LONGEST_STEM = 60
_DEVICES = re.compile(r"con|prn|aux|nul|(com|lpt)\d", re.IGNORECASE)


def typed_keys(wall: Wall) -> dict[str, Any]:
    """A wall's keys for `wall_text`, in N and mm. `read_toml` gives those of a file as they were typed."""
    return {name: as_typed(all_fields()[name], value) for name, value in wall.values.items()}


def wall_text(keys: Mapping[str, Any], about: Sequence[str] = (), comments: Mapping[Place, str] | None = None) -> str:
    """A wall file. The paragraphs of `about` open it, and each of the `comments` stands above its place."""
    said, lists = comments or {}, {name: rows for name, rows in keys.items() if isinstance(rows, list | tuple)}
    lines = [line for paragraph in about for line in _comment(paragraph)]
    lines.append(f"{VERSION_KEY} = {FORMAT_VERSION}")
    for name, value in keys.items():
        if name not in lists and name != VERSION_KEY:
            lines += [*[""] * (name in said), *_comment(said.get(name, "")), f"{name} = {_value(value)}"]
    for name, rows in lists.items():
        for number, row in enumerate(rows):
            above = _comment(said.get(name, "")) * (number == 0) + _comment(said.get((name, number), ""))
            lines += ["", *above, f"[[{name}]]"]
            for key, value in row.items():
                lines += [*_comment(said.get((name, number, key), "")), f"{key} = {_value(value)}"]
    return "\n".join(lines) + "\n"


def _comment(text: str) -> list[str]:
    printable = "".join(sign if sign.isprintable() else " " for sign in text)
    return [f"# {line}" for line in textwrap.wrap(printable, _WIDTH, break_on_hyphens=False)]


def _value(value: Any) -> str:
    # JSON's numbers, truths and strings are TOML's, but for the one control character that JSON lets stand.
    plain = value if isinstance(value, int | float) else str(value)
    return json.dumps(plain, ensure_ascii=False).replace("\x7f", r"\u007f")


def file_stems(names: Iterable[str], taken: Iterable[str] = ()) -> list[str]:
    """A file name without its suffix for each wall, valid and different in any file system."""
    stems, used = [], {name.casefold() for name in taken}
    for name in names:
        stem = base = re.sub(r"[^\w-]+", "_", name).strip("_-")[:_LONGEST_STEM] or "wall"
        number = 1
        while stem.casefold() in used or _DEVICES.fullmatch(stem):
            stem = f"{base}-{(number := number + 1)}"
        used.add(stem.casefold())
        stems.append(stem)
    return stems


def free_files(
    folder: str | os.PathLike[str], names: Collection[str], *, overwrite: bool, inputs: Iterable[Path]
) -> dict[str, Path]:
    """The file for each wall. An input is refused, and so is another file without `overwrite`."""
    files = {name: Path(folder, f"{stem}.toml") for name, stem in zip(names, file_stems(names), strict=True)}
    sources = [source for source in inputs if source.exists()]
    for file in (present := [file for file in files.values() if os.path.lexists(file)]):
        if not file.is_file() or any(map(file.samefile, sources)):
            raise InputError(f"cannot write {file}: it is {'an input of this run' if file.is_file() else 'no file'}")
    if present and not overwrite:
        which = f"and {len(present) - 1} more of the wall files exist" if present[1:] else "exists"
        raise InputError(f"{present[0]} {which} already: choose another folder, or give --overwrite")
    return files


def write_walls(
    folder: str | os.PathLike[str], texts: Mapping[str, str], *, overwrite: bool = False, inputs: Iterable[Path] = ()
) -> dict[str, Path]:
    """Write each wall's text under its name, and return the files. None appears until all are written."""
    files = free_files(folder, texts, overwrite=overwrite, inputs=inputs)
    try:
        Path(folder).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror or error}") from None
    with ExitStack() as drafts:
        for name, file in files.items():
            drafts.enter_context(replacing(file)).write_text(texts[name], encoding="utf-8", newline="\n")
    return files
