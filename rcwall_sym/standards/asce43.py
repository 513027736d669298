"""ASCE 43-05: the shear of a low-rise wall."""

from rcwall_sym import Clause, Code, Evidence, Result, Term, catalog

_SHEAR = catalog["asce43.shear"]
_WEB = {"t_w": "web_width", "N": "load_N_or_zero", "rho_v": "placed_web_ratio", "f_yv": "web_steel_stress"}
# The formula falls with the height, except from 0.5 to 1.5 times the length, where it is linear. So it is least at one
# of these.
_TALLER = {"V_n_squat": "Max(0.5*l_w, h_w)", "V_n_tall": "Max(2*l_w, h_w)"}

TERMS = [
    Term(
        "phi",
        "Strength reduction factor",
        "0.8",
        unless_given="phi_shear",
        reference="ASCE 43-05, 4.2.3",
        in_doubt={"phi > 0.8": "phi_shear is {phi}, but 4.2.3 allows 0.8"},
    ),
    Term("V_n", "Nominal shear strength", _SHEAR, inputs=_WEB),
    Term(
        "V_d",
        "Shear resistance",
        catalog["asce43.design_shear"],
        assumes={
            "True": "For the checks, f_c and the yield stresses are read as specified values.",
            "not is_magnified": "The shear of [[loads]] is the demand as it stands: none is added.",
        },
    ),
    # A wall may be taller than its shear span, and is then weaker.
    *(Term(name, "", _SHEAR, inputs=_WEB | {"h_w": height}, quiet=True) for name, height in _TALLER.items()),
]

CODE = Code(
    "asce43",
    "ASCE 43-05",
    names={"l_w": "length", "h_w": "height"},
    terms=TERMS,
    clauses=[
        Clause(
            "Shear",
            _SHEAR.reference,
            "V_Ed <= V_d",
            unchecked={
                "h_w > 2*l_w": "the formula is for walls up to twice as high as long",
                "load_N_or_zero > f_c*gross_area": "the formula gains from an axial load that would crush the concrete",
            },
            rests_on={"height": f"V_Ed > phi*Min(V_n, {', '.join(_TALLER)})"},
            evidence=Evidence("source", str(_SHEAR.checked_against)),
        )
    ],
    results=[
        Result("shear_resistance", "V_d", "resistance", at="Shear"),
        Result("design_shear", "V_Ed", "demand", label="Design shear"),
    ],
    outside_scope=["bending and axial load", "sliding", "drift", "least steel and detailing"],
)
