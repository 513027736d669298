"""Hypothesis profiles, shared fixtures, and the collection of `derivations/` as tests."""

import gc
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from tests.depth import PROFILE

ROOT = Path(__file__).parent

# As in the command: sympy, pint and the catalog make many objects that last, and searching them takes time.
gc.set_threshold(100_000)

_unhurried = {"deadline": None, "suppress_health_check": [HealthCheck.too_slow]}
settings.register_profile("quick", max_examples=40, derandomize=True, database=None, **_unhurried)
settings.register_profile("thorough", max_examples=2000, derandomize=False, **_unhurried)
settings.load_profile(PROFILE)

# These start first, so that parallel workers finish together.
LONGEST = (
    "tests/docs/test_examples.py",
    "tests/verify/test_catalog.py",
    "tests/docs/test_pages.py",
    "tests/verify/audit/test_catalog_findings.py",
    "tests/models/continuity/test_jumps.py",
    "tests/notes/test_tex.py",
    "tests/design/limits/test_limits.py",
    "tests/design/test_steel_search.py",
    "tests/experiments/test_calibration.py",
)


def pytest_configure(config):
    config.option.loadscopereorder = False  # xdist would start with the files that have most tests


def pytest_collection_modifyitems(items):
    places = {ROOT / name: place for place, name in enumerate(LONGEST)}
    items.sort(key=lambda item: places.get(item.path, len(places)))


@pytest.fixture(scope="session")
def wall_tests():
    """The folder of Tan's table of wall tests, which is not part of the project."""
    folder = Path(os.environ.get("RCWALL_TEST_DATA", ROOT.parent / "shared" / "data"))
    if not (folder / "tan_walls.csv").exists():
        pytest.skip("Tan's table of wall tests is absent: set RCWALL_TEST_DATA to its folder")
    return folder


@pytest.fixture
def rcwall():
    """Run the command in this process: `rcwall("list", "--json").stdout`."""
    from click.testing import CliRunner

    from rcwall_sym.cli.app import app

    return lambda *words: CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False)


def pytest_collect_file(file_path, parent):
    if file_path.parent == ROOT / "derivations" and file_path.suffix == ".py":
        return DerivationFile.from_parent(parent, path=file_path)
    return None


@pytest.hookimpl(tryfirst=True)
def pytest_pycollect_makemodule(module_path, parent):
    """A derivation named on the command line is no test module as well."""
    if module_path.parent == ROOT / "derivations":
        return NoTests.from_parent(parent, path=module_path)
    return None


class NoTests(pytest.File):
    def collect(self):
        return []


class DerivationFile(pytest.File):
    def collect(self):
        def test_derivation():
            check_derivation(self.path)

        yield pytest.Function.from_parent(self, name="derivation", callobj=test_derivation)


def check_derivation(path):
    """Prove each step, and see that the listing, which is read without running it, agrees."""
    from rcwall_sym import catalog
    from rcwall_sym.api.derivations import derive, listings
    from rcwall_sym.notes.output import render

    derivation, listing = derive(path.stem), listings()[path.stem]
    assert derivation.checked_steps > 0
    assert (listing.title, listing.equations) == (derivation.title, tuple(derivation.equations))
    assert listing.equations and set(listing.equations) <= set(catalog)
    assert not [outcome for outcome in derivation.outcomes().values() if "no step" in outcome]
    assert "<math" in render(derivation.document(), ".html")
