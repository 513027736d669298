import os
import subprocess
import sys

import pytest

from tests.depth import THOROUGH


@pytest.mark.parametrize("no_cache", ["", "1"] if THOROUGH else [""])
def test_a_command_gives_the_library_s_results_and_keeps_nothing(tmp_path, rcwall, no_cache):
    words = ["assess", "--example", "squat", "--model", "salonikios", "--json"]
    folders = dict.fromkeys(("HOME", "XDG_CACHE_HOME", "TMPDIR"), str(tmp_path))
    run = subprocess.run(
        [sys.executable, "-m", "rcwall_sym", *words, "-o", tmp_path / "note.html"],
        env=os.environ | folders | {"RCWALL_NO_CACHE": no_cache},
        capture_output=True,
        text=True,
    )
    assert run.stdout == rcwall(*words).stdout
    assert [file.name for file in tmp_path.iterdir()] == ["note.html"]
