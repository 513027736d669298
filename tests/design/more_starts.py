"""How much steel the search leaves on the full lists of bars, where no exhaustive search can be made.

    python -m tests.design.more_starts

It designs 20 generated walls to each code, and then again with a further descent from every start. That is no optimum
either, so the true excess may be greater.
"""

import numpy as np
import pytest

from rcwall_sym import design_steel
from rcwall_sym.design.steel.search import Search
from rcwall_sym.verify.cases.building_walls import building_walls

CODES = [{"design_code": "aci318"}, {"design_code": "ec8", "ductility_class": "DCM"}, {"design_code": "tbdy2018"}]
_USUAL_ROUNDS = Search._refinement


def _from_every_start(search, any_will_do, widely):
    yield from _USUAL_ROUNDS(search, any_will_do, widely)
    for start in search.space.starts:
        yield from search._descent(start, any_will_do)
        yield from search._polish()


def masses(keys):
    designed = design_steel(building_walls(20, seed=6, **keys), least_thickness=False).values()
    return np.array([wall.steel_mass.m_as("kg") if wall.passed else np.nan for wall in designed])


if __name__ == "__main__":
    for keys in CODES:
        usual = masses(keys)
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(Search, "_refinement", _from_every_start)
            ratios = np.sort(usual / masses(keys))
        print(keys["design_code"], "mass over that of the longer search:", ratios.round(3))
