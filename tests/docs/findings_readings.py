"""What this project makes of the audit's main findings, and the comparisons it reports."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Reading:
    """A judgement of the finding of this `kind` on `equation`, and `sibling` if there is one."""

    title: str
    equation: str
    kind: str
    nature: str
    text: str
    sibling: str | None = None


@dataclass(frozen=True)
class ModelReading:
    """A judgement of the first finding of this `kind` on a model's `result`, along `input`."""

    title: str
    model: str
    result: str
    input: str
    kind: str
    nature: str
    text: str


@dataclass(frozen=True)
class Match:
    """Two equations, or with a `result` two models, to be compared."""

    title: str
    first: str
    second: str
    result: str | None = None
    mapping: Mapping[str, str] = field(default_factory=dict)


READINGS = (
    Reading(
        "More horizontal steel gives less strength in a very squat wall",
        "grammatikou.8.printed",
        "reversal",
        "possible hazard, misprint or damaged copy",
        "The weight on the horizontal steel is negative under L_s/h = 0.5, and the text gives it "
        "no floor. The strength comes out low, not high, but a designer would be led to take "
        "steel out. The models use `grammatikou.8`, which stops the weight at zero.",
    ),
    Reading(
        "The first diagonal bar lowers the sliding strength",
        "salonikios.2.1",
        "sibling step",
        "modelling choice, and a possible hazard with light diagonal bars",
        "Eq. 2.1 keeps only part of the dowel term that Eq. 2.2 counts in full. Each stands for "
        "its own kind of wall, and the paper states no least amount of diagonal steel for "
        "Eq. 2.1. Both are kept as printed.",
        "salonikios.2.2",
    ),
    Reading(
        "Squat and slender resistances disagree where both apply",
        "grammatikou.6",
        "overlap",
        "modelling choice",
        "The formulas were fitted to separate groups of walls. For L_s/h from 1.0 to 1.2 the "
        "paper's procedure takes the lowest of them, so the predicted strength can step at "
        "either end. The comparisons below give the ratio on whole walls.",
        "grammatikou.4b",
    ),
    Reading(
        "The diagonal tension resistance of EN 1998-1 drops at a shear ratio of 2",
        "ec8.5.49",
        "sibling step",
        "possible hazard, if the restatement is right",
        "Just under 2, the steel term acts over 0.75 α_s l_w, or 1.5 l_w, and the concrete term "
        "is added to it. From 2 on it acts over 0.8 l_w, and alone. The squatter wall gets the "
        "higher value. The code's separate check of the vertical web steel is not "
        "part of this finding.",
        "ec8.slender_tension",
    ),
    Reading(
        "The top displacement jumps at the corner period",
        "tastani.peak_displacement",
        "jump",
        "our reading of a damaged copy of the text",
        "The worked example has a period just under T_C. Above T_C we use the rule of the "
        "paper's §1, and the two do not meet. Near T_C, check both sides.",
    ),
    Reading(
        "The shear resistance without links turns negative under axial tension",
        "ec2.6.2b",
        "negative",
        "a case that the formula leaves open; possible hazard in a sum of resistances",
        "Eq. 6.2a does the same. `ec2.6.2` takes the larger of the two, and not less than zero.",
    ),
    Reading(
        "The shear resistance without links has a size effect",
        "ec2.6.2",
        "size effect",
        "modelling choice",
        "The factor k = 1 + √(200 mm/d) is there for this purpose. It means that a result "
        "scaled up from a small specimen by the scaling laws is higher than the code's value "
        "for the full-size wall.",
    ),
    Reading(
        "The SI and US forms of ACI 318's wall shear strength disagree",
        "aci318.shear.si",
        "unit editions",
        "modelling choice: rounded conversions",
        "2√f'c in psi is 0.166√f'c in MPa, which the SI edition has as 0.17. A check with "
        "little margin can pass in one edition and fail in the other.",
        "aci318.shear.us",
    ),
    Reading(
        "Cohesion is lost at once when a joint goes into tension",
        "ec2.6.25",
        "jump",
        "modelling choice",
        "The cohesion term is taken as zero under any tension across the interface. Where the "
        "normal stress is near zero, its sign decides the result.",
    ),
    Reading(
        "The tensile strength cancels in the crack spacing",
        "trost.21",
        "cancels",
        "modelling choice, and harmless",
        "The bond strength is taken as 1.8 times the tensile strength, so only that ratio counts.",
    ),
    Reading(
        "Grain damage jumps where a grain is half the crack width",
        "trost.6",
        "jump",
        "modelling choice",
        "Grains under that size are left out, and larger ones start undamaged.",
    ),
)

MODEL_READINGS = (
    ModelReading(
        "More shear passes EN 1998-1's check of diagonal tension",
        *("ec8", "Diagonal tension", "loads.V", "verdict improves"),
        "the code as restated; a possible hazard",
        "More shear lowers the shear ratio. Under 2 the web steel counts for up to 1.9 times as much, and the "
        "concrete's share is added to it.",
    ),
    ModelReading(
        "Stronger concrete costs sliding resistance in EN 1998-1",
        *("ec8", "sliding", "f_c", "weakens"),
        "the code as restated",
        "Friction acts on the compression zone only, which stronger concrete makes shallower.",
    ),
    ModelReading(
        "Slightly stronger concrete takes nearly all of a panel's displacement",
        *("massone.fa2", "Delta_loss", "f_c", "less deformation"),
        "our definition of a lasting loss",
        "The force after cracking no longer climbs back to 90 % of the cracking force.",
    ),
)

EDITIONS = (("aci318-19", "aci318-25"), ("ec2-2004", "ec2-2023"))

_MEAN = {"gamma_el": "1"}

MATCHES = (
    Match("EN 1998-3 / Grammatikou: shear strength", "ec8_3", "grammatikou", "shear_strength"),
    Match("EN 1998-3 / Grammatikou: yield rotation", "ec8_3", "grammatikou", "theta_y"),
    Match("EN 1998-3 / Grammatikou: ultimate rotation", "ec8_3", "grammatikou", "theta_u"),
    Match(
        "EN 1998-3 / Grammatikou: diagonal tension, rectangular walls",
        "ec8_3.A.12",
        "grammatikou.4b",
        mapping={**_MEAN, "A_c": "b_w*h"},
    ),
    Match(
        "EN 1998-3 / Grammatikou: web crushing, rectangular walls",
        "ec8_3.A.15",
        "grammatikou.5",
        mapping={**_MEAN, "A_c": "b_w*h"},
    ),
    Match("ASCE 43-05 / Barda: shear strength", "asce43", "barda", "shear_strength"),
    Match(
        "ASCE 43-05 / Grammatikou: squat wall before yield",
        "asce43",
        "grammatikou",
        "shear_strength/V_R_squat_0",
    ),
    Match("EN 1998-1 / Tastani: confinement demand", "ec8.5.20", "tastani.2a"),
    Match("EN 1998-1 / Tastani: confined length", "ec8.confined_length", "tastani.3"),
    Match("EN 1998-1 / Grammatikou: sliding at yield", "ec8", "grammatikou", "sliding/V_R_SLS_0"),
    Match(
        "EN 1998-1 / Grammatikou: dowel action",
        "ec8.5.52",
        "grammatikou.12",
        mapping={"f_cd": "f_c", "f_yd": "f_yl"},
    ),
    Match(
        "Grammatikou, L_s/h from 1.0 to 1.2: squat / diagonal tension",
        "grammatikou",
        "grammatikou",
        "V_R_squat_0/V_R_ST_0",
    ),
    Match(
        "Grammatikou, L_s/h from 1.0 to 1.2: squat / web crushing",
        "grammatikou",
        "grammatikou",
        "V_R_squat_0/V_R_SC_0",
    ),
)
