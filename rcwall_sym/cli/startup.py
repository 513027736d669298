"""Savings that a short process of our own may make, and a library in someone else's may not."""

import gc
import os
import shutil
import sys
import tempfile
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import Any


def start_quickly(*, may_fork: bool = False) -> None:
    """Call it before anything imports pint. It does nothing afterwards."""
    if "pint" in sys.modules:
        return
    # More than the objects that one note makes, nearly all of which last.
    gc.set_threshold(500_000)
    _import_pint_without_dask()
    folder = _cache_folder()
    _set_unit_registry(folder)
    from rcwall_sym.core.numeric.code_cache import keep_in
    from rcwall_sym.notes.reports import second_core

    if may_fork:
        second_core.allow()
    if folder is not None:
        keep_in(folder / "generated-code")


def _import_pint_without_dask() -> None:
    """pint imports dask wherever that is installed, and no command has a dask array."""
    modules: dict[str, Any] = sys.modules
    hidden = modules.setdefault("dask", None) is None
    try:
        import pint  # noqa: F401
    finally:
        if hidden:
            del modules["dask"]


def _cache_folder() -> Path | None:
    """One for each installation. It will hold code, so nobody else may be able to write there."""
    import pint
    from platformdirs import user_cache_path

    if os.environ.get("RCWALL_NO_CACHE"):
        return None
    installation = sha256(ascii((__file__, pint.__file__)).encode()).hexdigest()[:16]
    with suppress(OSError, RuntimeError):
        folder = user_cache_path("rcwall-sym", appauthor=False) / installation
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        status = folder.stat()
        if sys.platform == "win32" or (status.st_uid == os.getuid() and not status.st_mode & 0o022):
            return folder
    return None


def _set_unit_registry(folder: Path | None) -> None:
    import pint

    class Registry(pint.UnitRegistry):
        """Has all of pint's units, but reduces each to base units only when it is used."""

        _is_reduced = False

        def _build_cache(self, loaded_files: Any = None) -> None:
            self._caches[()] = self._cache

        def _get_compatible_units(self, *arguments: Any, **options: Any) -> Any:
            if not self._is_reduced:
                self._is_reduced = True
                super()._build_cache()
            return super()._get_compatible_units(*arguments, **options)

    registry = None if folder is None else _from_parsed_definitions(Registry, folder / f"pint-{pint.__version__}")
    pint.set_application_registry(Registry(on_redefinition="raise") if registry is None else registry)


def _from_parsed_definitions(kind: type, parsed: Path) -> Any:
    """By pint's own cache, which goes by the content of its definitions. None if that fails in any way."""
    try:
        if parsed.is_dir():
            return kind(on_redefinition="raise", cache_folder=parsed)
        # pint writes in place, and another process must not find half of a file.
        with tempfile.TemporaryDirectory(dir=parsed.parent) as scratch:
            registry = kind(on_redefinition="raise", cache_folder=(draft := Path(scratch, "parsed")))
            with suppress(OSError):
                draft.rename(parsed)
        return registry
    except Exception:
        shutil.rmtree(parsed, ignore_errors=True)
        return None
