"""EN 1998-1:2004 with EN 1992-1-1:2004: a wall of ductility class H, M or L, at every level that has loads."""

from dataclasses import replace
from typing import Any

from rcwall_sym import Categorical, Code, Symbol
from rcwall_sym.standards.ec8 import (
    bending,
    capacity_design,
    confinement,
    end_steel,
    materials,
    out_of_plane,
    shear,
    sizes,
    sliding,
    web_steel,
)
from rcwall_sym.standards.ec8.sources import EC2

_PARTS = (bending, capacity_design, shear, sliding, out_of_plane, confinement, materials, sizes, web_steel, end_steel)
_FOR_WALLS_ALONE = [
    clause for part in (shear, sliding, confinement, sizes, web_steel, end_steel) for clause in part.CLAUSES
]
_CLAUSES = [
    replace(clause, excused={**clause.excused, **sizes.A_COLUMN}) if clause in _FOR_WALLS_ALONE else clause
    for part in _PARTS
    for clause in getattr(part, "CLAUSES", ())
]
_RESULTS = [result for part in _PARTS for result in getattr(part, "RESULTS", ())]
_OUTSIDE = [
    "levels for which no loads are given",
    "members under four times as long as thick, which follow the rules of columns",
    "second-order effects in plane, which the analysis must hold",
    "the curtailment of bars within a storey",
    "design for torsion",
    "flanges and cross walls as walls in their own direction",
    "ties between the curtains, and closer links beside slabs and laps",
    "serviceability, fire, anchorage, laps, hooks and cover",
    "openings, coupling beams and the foundation",
]
_SHARED: dict[str, Any] = {
    "cited": "EN 1998-1:2004",
    "keys": [
        Categorical("structural_system", "whether walls resist the earthquake alone, or with frames", ("wall", "dual")),
        Categorical("reduced_q", "whether the analysis took a behaviour factor 15 % under the code's"),
        Symbol("alpha_u_ratio", "", "overstrength of the structure, α_u/α_1", (1, 1.5), possible="[1, 1.5]"),
        Symbol("effective_height", "mm", "effective height out of plane, else storey_height", (500, 30_000)),
        Symbol("creep_ratio", "", "effective creep ratio φ_ef", (0, 4), possible="[0, 10]"),
    ],
    "names": {"l_w": "length", "h_w": "height", "f_ck": "f_c", "N_Ed": "load_N_or_zero"}
    | {"A_c": "gross_area", "s_v": "web_bar_spacing_v", "s_h": "web_bar_spacing_h", "s_w": "hoop_spacing"}
    | {"d_bv": "web_bar_diameter_v", "d_bh": "web_bar_diameter_h", "d_bw": "hoop_diameter", "b_i": "held_bar_spacing"},
    "terms": [term for part in _PARTS for term in part.TERMS],
}
_BY_EC2 = {
    "Sliding": f"{EC2}, 6.2.5",
    "Least horizontal web steel": f"{EC2}, 9.6.3(1)",
    "Curtains": f"{EC2}, 9.6.2",
    "Spacing of vertical bars": f"{EC2}, 9.6.2(3)",
    "Spacing of horizontal bars": f"{EC2}, 9.6.3(2)",
    "Hoop diameter": f"{EC2}, 9.5.3(1)",
}

_HIGH = Code(
    "ec8",
    "EN 1998-1:2004, DCH",
    selects='ductility_class == "DCH"',
    clauses=_CLAUSES,
    results=_RESULTS,
    outside_scope=[*_OUTSIDE, "the hoops of the storey above the critical region, unless it has loads"],
    **_SHARED,
)
_MEDIUM = _HIGH.edition(
    "EN 1998-1:2004, DCM",
    'ductility_class == "DCM"',
    drop=["Steel across the joint", "Hoops above the critical region", "Diameter of web bars"],
    outside_scope=_OUTSIDE,
    references=_BY_EC2
    | {
        "Axial load ratio": "5.4.3.4.1(2)",
        "Diagonal tension": "5.4.3.4.1(1)",
        "Web crushing": "5.4.3.4.1(1)",
        "Least hoops": "5.4.3.2.2(9)",
        "Steel class": "5.4.1.1(3)",
        "Concrete class": "5.4.1.1(1)",
        "Hoop spacing": "5.4.3.4.2(9)",
        "Held bars": "5.4.3.4.2(9)",
    },
)

# A wall of low ductility follows EN 1992-1-1, and these few rules besides.
_OF_LOW = _BY_EC2 | {
    "Diagonal tension": f"{EC2}, 6.2.3",
    "Web crushing": f"{EC2}, 6.2.3",
    "Greatest end steel": f"{EC2}, 9.6.2(1)",
    "Length over thickness": "5.1.2(1)",
    "Effective flange width": "5.4.3.4.1",
    "Steel class": "",
    "Behaviour factor": "",
}
_LOW = Code(
    "ec8",
    "EN 1998-1:2004, DCL",
    selects='ductility_class == "DCL"',
    clauses=[
        replace(clause, reference=_OF_LOW.get(clause.label, clause.reference))
        for clause in _CLAUSES
        if clause.label in _OF_LOW or clause.reference.startswith(EC2)
    ],
    results=[result for result in _RESULTS if result not in (*confinement.RESULTS, *sizes.RESULTS)],
    outside_scope=[*_OUTSIDE, "whether the seismicity of the site allows class L"],
    **_SHARED,
)

CODE = Code("ec8", "EN 1998-1:2004", editions=[_HIGH, _MEDIUM, _LOW])
