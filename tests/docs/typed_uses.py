"""Read by mypy, and never run. An ignored line is a misuse: if mypy misses it, the unused comment is an error."""

from typing import Literal, assert_type

import numpy as np
from numpy.typing import NDArray

import rcwall_sym as rc
from rcwall_sym.core.result_types import Quantity

wall, equation = rc.Wall.load("wall.toml"), rc.catalog["tastani.5b"]
assert_type(rc.Q("2 mm"), Quantity)
assert_type(equation(s_o="2 mm"), Quantity)
assert_type(equation.working(s_o="2 mm").quantity, Quantity)
assert_type(equation.numeric(s_o=2), float)
assert_type(equation.numeric(s_o=[1, 2], x_u=250), NDArray[np.float64])
assert_type(rc.Calculation("W1").step(equation), Quantity)

assert_type(wall.length, Quantity)
assert_type(wall.V_Ed, Quantity | None)
assert_type(wall.ductility_class, str)

results = rc.assess(wall)["grammatikou"]
assert_type(results["strength"], Quantity)
assert_type(results["mode"], str)
assert_type(list(results.values()), list[Quantity | str])
assert_type(rc.FLEXURE(wall)["M_u"], Quantity)
assert_type(rc.all_models()["ec8"](wall)["mode_class"], NDArray[np.object_])
assert_type(rc.sliding_joint(f_c="25 MPa")["peak_stress"], Quantity)

assert_type(rc.check(wall).results["design_shear"], Quantity)
assert_type(rc.check("wall.toml").verdict, Literal["passes", "fails", "incomplete"])
assert_type(rc.check([wall], "forces.csv", seismic="EQ*")["W1"], rc.CheckedWall)
assert_type(rc.design_steel(wall, least_thickness=True).steel_mass, Quantity)
assert_type(rc.design_steel([wall]).steel_mass, Quantity)
assert_type(rc.validate("tests.csv", models="ec8").models["ec8"].statistics.n, int)
assert_type(rc.validate("tests.csv", equation=equation).equations["tastani.5b"].statistics.n, int)
assert_type(rc.batch("walls.csv", sheet=2).failing, int)
assert_type(rc.audit(equation).findings[0].summary, str)
assert_type(rc.compare_models("aci318", "barda").summary, str)
assert_type(rc.derive("ec2_truss"), rc.Derivation)

force: float = results["strength"]  # type: ignore[assignment]
results["mode"].to("kN")  # type: ignore[attr-defined]
wall.V_Ed.to("kN")  # type: ignore[union-attr]
wall.lenght.to("m")  # type: ignore[union-attr]
equation.numeric(s_o=2).to("mm")  # type: ignore[attr-defined]
passed = rc.check(wall).verdict == "pass"  # type: ignore[comparison-overlap]
failed = rc.check(wall).checks[0].status == "failed"  # type: ignore[comparison-overlap]
rc.check(wall, siesmic="EQ*")  # type: ignore[call-overload]
rc.design_steel(wall, stock="16 mm")  # type: ignore[call-overload]
rc.validate("tests.csv", model="ec8")  # type: ignore[call-overload]
rc.batch("walls.csv", shet=2)  # type: ignore[call-arg]
rc.assess("wall.toml")  # type: ignore[arg-type]
rc.asess(wall)  # type: ignore[attr-defined]
