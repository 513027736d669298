"""The types that users see are true, and the docs' Python passes a strict mypy."""

import re
import subprocess
import sys
from typing import get_args, get_type_hints

import pytest

from rcwall_sym import Wall, assess, check, sample_walls
from rcwall_sym.core.result_types import TextResult
from rcwall_sym.models.inputs.wall_keys import WallKeys
from tests.depth import THOROUGH
from tests.docs.test_examples import PAGES, ROOT, blocks

EXAMPLES = {file.stem: Wall.load(file) for file in sorted((ROOT / "rcwall_sym/examples").glob("*.toml"))}
#: `--strict`, but a test function needs no annotations. Set in each file, so that the package's cache still serves.
STRICT = (
    "# mypy: disallow-any-generics, disallow-subclassing-any, disallow-untyped-calls, check-untyped-defs\n"
    "# mypy: disallow-untyped-decorators, warn-return-any, strict-equality, extra-checks, allow-untyped-defs\n"
)


@pytest.mark.skipif(not THOROUGH, reason="without its cache, mypy takes half a minute: .ci/run runs this")
def test_code_as_the_docs_show_it_passes_mypy(tmp_path):
    sources = {"typed_uses.py": (ROOT / "tests/docs/typed_uses.py").read_text(encoding="utf-8")}
    for number, page in enumerate(PAGES):
        name = f"{page.stem.replace('-', '_')}_{number}"
        for place, (file, language, code) in enumerate(blocks(page)):
            if language == "python":
                named = re.match(r"# (\w+\.py)\n", code)
                file = named[1] if named else f"{name}_{place}.py" if file else f"{name}.py"
                assert not (named and file in sources), f"two pages have a {file}"
                sources[file] = sources.get(file, "") + code
    for file, code in sources.items():
        (tmp_path / file).write_text(STRICT + code, "utf-8")
    run = subprocess.run([sys.executable, "-m", "mypy", tmp_path], cwd=ROOT, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout


@pytest.mark.parametrize("name", EXAMPLES if THOROUGH else ["sliding_crack"])
def test_a_result_is_text_just_where_its_type_says_so(name):
    found = list(assess(EXAMPLES[name]).values())
    found += [check(EXAMPLES[name]).results] if name.startswith("check") else []
    kinds = {(key, isinstance(value, str)) for results in found for key, value in results.items()}
    assert len(kinds) > 20
    assert [key for key, is_text in kinds if is_text != (key in get_args(TextResult))] == []


def test_a_key_that_is_not_typed_as_optional_always_has_a_value():
    certain = [key for key, kind in get_type_hints(WallKeys).items() if type(None) not in get_args(kind)]
    drawn = sample_walls(4)
    walls = [*EXAMPLES.values(), *(drawn[row] for row in range(4))]
    assert "axial_load" in certain
    assert {key for wall in walls for key in certain if getattr(wall, key) is None} == set()
