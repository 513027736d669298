"""ACI 318-11, -19 and -25, for special and ordinary walls. 2019 is written out, and the others hold what differs."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from rcwall_sym import Clause, Code, Evidence
from rcwall_sym.equations.aci318.symbols import NSR_10, SUMMARIES, SUMMARY_2025
from rcwall_sym.standards.aci318 import (
    bending,
    boundary,
    common,
    design_force,
    hoops,
    limits,
    out_of_plane,
    piers,
    shear,
    web_steel,
)

_ANY_WALL = (
    "openings, coupling beams, and levels for which no loads are given",
    "second-order effects in the plane of the wall and of a storey that sways: the forces must include them",
    "loads on the face of the wall between floors, and design for torsion above its threshold",
    "anchorage, splices, cut-off points and cover of the bars, and the clear spacing of bars that are not drawn",
    "flanges and cross walls as walls in their own direction",
    "lightweight concrete, precast walls, diagonal bars, and the foundation",
)
_SPECIAL = (
    *_ANY_WALL,
    "members that must follow the rules of columns, and the transfer of a pier's shear into the wall around it",
    "the specification and ductility of the steel",
    "the hooks of hoops, cross-ties in the web, and the ends of the horizontal bars",
    "how far up the end steel, ties and boundary elements go, beyond the levels that are checked and confined_height",
    "the concrete of the floors at a boundary element",
)
_ORDINARY = (*_ANY_WALL, "the specification of the steel, and effective flange widths")
_CLAUSES_2011 = {
    "Axial load": "10.3.6",
    "Bending": "21.9.5",
    "Effective flange width": "21.9.5.2",
    "Shear": "21.9.4",
    "Shear friction": "11.6",
    "Vertical steel of a low wall": "21.9.4.3",
    "Spacing of the vertical web bars": "21.9.2.1, 11.9.9.5 and 14.3.5",
    "Spacing of the horizontal web bars": "21.9.2.1, 11.9.9.3 and 14.3.5",
    "Curtains": "21.9.2.2 and 14.3.4",
    "Roughened joint": "21.9.9",
    "Strength of the concrete": "21.1.4.2",
    "Confined width at a flange": "21.9.6.4(b)",
    "Confined length": "21.9.6.4(a)",
    "Confined length at a flange": "21.9.6.4(b)",
    "Confined height": "21.9.6.2(b)",
    "Spacing of the hoops": "21.9.6.4(c)",
    "Spacing of the tied bars": "21.9.6.5(a)",
    "Tied length": "21.9.6.5(a)",
    "Size of the hoops": "7.10.5.1",
    "Bars that are not held": "7.10.5.3",
    "Shear under gravity and wind": "11.9",
    "Least vertical web steel under gravity and wind": "11.9.9.4 and 14.3.2",
    "Least horizontal web steel under gravity and wind": "11.9.9.2 and 14.3.3",
    "Grade of the vertical steel": "21.1.5.2",
    "Spacing of the held bars": "21.9.6.4(c)",
    "Area of the hoops": "21.9.6.4(c)",
    "Spacing of the ties": "21.9.6.5(a)",
}
_ORDINARY_CLAUSES_2011 = {
    "Axial load": "10.3.6",
    "Bending": "ACI 318-11, chapter 10",
    "Shear": "11.9",
    "Shear friction": "11.6",
    "Least vertical web steel": "11.9.9.4 and 14.3.2",
    "Least horizontal web steel": "11.9.9.2 and 14.3.3",
    "Spacing of the vertical web bars": "11.9.9.5 and 14.3.5",
    "Spacing of the horizontal web bars": "11.9.9.3 and 14.3.5",
    "Curtains": "14.3.4",
    "Vertical steel without ties": "14.3.6",
    "Thickness": "14.5.3.1",
}


def _edition(year: str, kind: str) -> dict[str, Any]:
    read_in = {"2011": NSR_10, "2019": SUMMARIES, "2025": f"{SUMMARY_2025}, and the summaries of 2019"}[year]
    return {
        "title": f"ACI 318-{year[2:]}, {kind} structural wall",
        "selects": f'aci_edition == "{year}" and wall_type == "{kind}"',
        "cited": f"ACI 318-{year[2:]}",
        "evidence": Evidence("source", read_in),
    }


def _of_walls(clauses: Iterable[Clause]) -> list[Clause]:
    return [piers.not_for_columns(clause) for clause in clauses]


def _seismic(*clauses: Clause) -> list[Clause]:
    return _of_walls(replace(clause, kinds="seismic") for clause in clauses)


_TERMS = [
    *common.TERMS,
    *limits.TERMS,
    *bending.TERMS,
    *out_of_plane.TERMS,
    *shear.TERMS,
    *shear.JOINT_TERMS,
    *web_steel.TERMS,
]
_TERMS_2011 = [*bending.TERMS_2011, *out_of_plane.TERMS_2011, *shear.TERMS_2011, *web_steel.TERMS_2011]
_TERMS_2025 = [*bending.TERMS_2025, *out_of_plane.TERMS_2025]
_RESULTS = [*bending.RESULTS, *design_force.RESULTS]

_ORDINARY_2019 = Code(
    "aci318",
    **_edition("2019", "ordinary"),
    keys=common.KEYS,
    names=common.NAMES,
    terms=[*_TERMS, *design_force.UNAMPLIFIED],
    clauses=[
        *(limits.THICKNESS, limits.IS_A_WALL),
        *(bending.AXIAL_LOAD, bending.BENDING, shear.ORDINARY_SHEAR, shear.SHEAR_FRICTION),
        *out_of_plane.CLAUSES,
        *(*web_steel.LEAST_STEEL, *web_steel.spacings(), web_steel.CURTAINS, web_steel.UNTIED_STEEL),
        *(limits.concrete("19.2.1.1"), limits.grade("20.2.2.4"), limits.CLEAR_SPACING),
    ],
    results=[*_RESULTS, *shear.results("phi_V_n_ordinary")],
    outside_scope=_ORDINARY,
)
_ORDINARY_2025 = _ORDINARY_2019.edition(
    **_edition("2025", "ordinary"), terms=_TERMS_2025, references={"Vertical steel without ties": "11.7.5"}
)
_ORDINARY_2011 = _ORDINARY_2019.edition(
    **_edition("2011", "ordinary"),
    terms=[*_TERMS_2011, *limits.ORDINARY_TERMS_2011],
    clauses=[
        *map(common.borrowed_for_2011, (limits.IS_A_WALL, limits.concrete("19.2.1.1"), limits.CLEAR_SPACING)),
        limits.grade("9.4", "Yield stress in design"),
    ],
    drop=["Grade of the vertical steel"],
    references=_ORDINARY_CLAUSES_2011 | out_of_plane.REFERENCES_2011,
)

_SPECIAL_TERMS = [
    *(*limits.SPECIAL_TERMS, *web_steel.SPECIAL_TERMS, *design_force.TERMS_2019, *shear.SPECIAL_TERMS),
    *(bending.design_section("overhang_max"), *boundary.TERMS, *hoops.TERMS, *piers.TERMS),
]
_REPLACED = {name for term in _SPECIAL_TERMS for name in term.names}

_SPECIAL_2019 = Code(
    "aci318",
    **_edition("2019", "special"),
    keys=common.KEYS,
    names=common.NAMES,
    terms=[*(term for term in _TERMS if _REPLACED.isdisjoint(term.names)), *_SPECIAL_TERMS],
    clauses=[
        *(limits.concrete("18.2.5 and 19.2.1.1"), limits.grade("18.2.6")),
        *_of_walls(web_steel.SPECIAL_CLAUSES),
        *(*_seismic(shear.SPECIAL_SHEAR), *_of_walls([web_steel.LOW_WALL]), shear.SPECIAL_FRICTION),
        *(bending.AXIAL_LOAD, replace(bending.BENDING, reference="18.10.5 and 22.4"), limits.FLANGE_WIDTH),
        *_seismic(*boundary.CLAUSES, *hoops.ELEMENT_CLAUSES, *hoops.TIE_CLAUSES),
        *(*_of_walls([piers.WALL_PIER]), piers.RULES_OF_COLUMNS, shear.ROUGH_JOINT),
        *(limits.CLEAR_SPACING, *_seismic(*hoops.SUPPORT_CLAUSES)),
        *_of_walls(map(common.without_earthquake, (shear.ORDINARY_SHEAR, *web_steel.LEAST_STEEL))),
        *out_of_plane.CLAUSES,
    ],
    results=[*_RESULTS, *shear.results("phi_V_n"), *boundary.RESULTS, *hoops.RESULTS],
    outside_scope=_SPECIAL,
)
_SPECIAL_2025 = _SPECIAL_2019.edition(
    **_edition("2025", "special"),
    terms=[*_TERMS_2025, *design_force.TERMS_2025, *shear.SPECIAL_TERMS_2025, *hoops.TERMS_2025],
    clauses=_seismic(hoops.CORNER_TIES_2025),
    outside_scope=(*_SPECIAL, "changes of 2025 that its sources do not show: the rules of 2019 stand for them"),
)
_SPECIAL_2011 = _SPECIAL_2019.edition(
    **_edition("2011", "special"),
    terms=[
        *(*_TERMS_2011, *limits.SPECIAL_TERMS_2011, *design_force.UNAMPLIFIED, *shear.SPECIAL_TERMS_2011),
        *(*web_steel.SPECIAL_TERMS_2011, *boundary.TERMS_2011, *hoops.TERMS_2011, *piers.TERMS_2011),
    ],
    clauses=[
        *(*web_steel.SPECIAL_CLAUSES_2011, *_seismic(hoops.TIE_SPACING_2011)),
        *(piers.WALL_PIER_2011, common.borrowed_for_2011(limits.CLEAR_SPACING)),
    ],
    drop=[
        *("Least end steel", "Least end steel above the base", "Width of the compression zone", "Drift capacity"),
        *("Width for the storey height", "Width of a deep compression zone", "Length of a hoop's legs"),
        *("Overlap of the hoops", "Rules of columns"),
    ],
    references=_CLAUSES_2011 | out_of_plane.REFERENCES_2011,
)

CODE = Code(
    "aci318",
    "ACI 318",
    editions=[_SPECIAL_2019, _SPECIAL_2025, _SPECIAL_2011, _ORDINARY_2019, _ORDINARY_2025, _ORDINARY_2011],
)
