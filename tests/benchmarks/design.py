"""Designing the steel of an exported building, against checking it, in CPU time: as commands, and as calls."""

import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time

from rcwall_sym import check, design_steel, import_walls
from tests.benchmarks.race import Race

_EC8 = 'design_code = "ec8"\nf_yv = "500 MPa"\nsteel_class = "C"\nperiod = "0.7 s"\nT_C = "0.5 s"\n'
_JOINT = 'interface = "rough"\nf_yv = "420 MPa"\n'
COMMON = {
    "ACI 318": _JOINT + 'design_code = "aci318"\nwall_type = "special"\ndesign_displacement = "60 mm"\n',
    "EN 1998-1, DCM": _EC8 + 'ductility_class = "DCM"\nbehaviour_factor = 3.0\n',
    "EN 1998-1, DCL": _EC8 + 'ductility_class = "DCL"\nbehaviour_factor = 1.5\n',
    "TBDY": _JOINT + 'design_code = "tbdy2018"\noverstrength_factor = 2.5\n',
}


def command_seconds(*words):
    before = os.times()
    done = subprocess.run([sys.executable, "-m", "rcwall_sym", *map(str, words)], capture_output=True, check=False)
    assert done.returncode in (0, 1, 3), done.stderr
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system


def call_seconds(call, walls, export):
    before = process_time()
    call(walls, export, column_map="etabs")
    return process_time() - before


def races():
    if not (export := Path(os.environ.get("RCWALL_TEST_DATA", "."), "etabs_building.xlsx")).exists():
        return
    table = "--loads", export, "--map", "etabs"
    for code, common in COMMON.items():
        with TemporaryDirectory() as name:
            folder, work = Path(name), f"the steel of 10 piers, to {code}"
            (folder / "common.toml").write_text(common + 'f_c = "30 MPa"\n')
            bare = list(import_walls(export, folder / "common.toml", folder / "bare").values())
            ours = command_seconds("design", *bare, *table, "-o", folder / "designed")
            designed = list((folder / "designed").iterdir())
            yield Race(work, "`rcwall check`", ours, command_seconds("check", *designed, *table), 0.1)
            # The first call also reads the code.
            theirs = min(call_seconds(check, designed, export) for _ in range(2))
            yield Race(f"{work}, in Python", "a second `check`", call_seconds(design_steel, bare, export), theirs, None)
