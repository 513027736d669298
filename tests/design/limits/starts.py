"""The shapes as walls of each code, in every edition, and random variations of them."""

import random
from functools import cache
from itertools import product

import numpy as np

from rcwall_sym import InputError, Wall, codes
from rcwall_sym.design.engine import check_walls
from rcwall_sym.models.inputs.field_kinds import Choice
from rcwall_sym.models.inputs.field_registry import all_fields
from rcwall_sym.verify.cases.wall_moves import valid_rows
from rcwall_sym.verify.wall_search.clause_limits import array_of, choosing_keys, keys_of, moved
from tests.design.limits import aimed_aci318, aimed_ec8, aimed_others
from tests.design.limits.shapes import LOW, OWN_KEYS, SHAPES

#: By code, the walls that are made to reach one case of a clause.
AIMED = {"aci318": aimed_aci318.WALLS, "ec8": aimed_ec8.WALLS, **aimed_others.WALLS}
FORCES = ("loads.N", "loads.M", "loads.V", "axial_load", "M_Ed", "V_Ed", "shear_span")
NEEDED = ("length", "thickness", "f_c", "f_yv")


def _is_covered(name, choices):
    try:
        check_walls(start(name, "slender").replace(**choices), only=())
    except InputError:
        return False
    return True


@cache
def editions_of(name):
    """Each choice of the keys that select an edition."""
    keys = [key for key in sorted(choosing_keys(codes[name]) - {"design_code"}) if type(all_fields()[key]) is Choice]
    every = (dict(zip(keys, words, strict=True)) for words in product(*(all_fields()[key].options for key in keys)))
    return [choices for choices in every if _is_covered(name, choices)]


@cache
def start(name, shape):
    if shape not in SHAPES:
        return Wall(**{"design_code": name} | OWN_KEYS.get(name, {}) | AIMED[name][shape].keys)
    given = OWN_KEYS.get(name, {}) | SHAPES[shape]
    if name == "asce43":  # It refuses a slender wall.
        given |= LOW | {"height": given["height"] and "1.5 m", "storeys": 1}
    return Wall(**given, design_code=name)


def values_of(name, shape, moves):
    values = start(name, shape).values
    for key, move in moves.items():
        values = moved(values, key, move)
    return values


def _move(rng, key, left_out):
    if rng.random() < left_out and key not in NEEDED and "." not in key:
        return None
    if isinstance(field := all_fields().get(key), Choice):
        return rng.choice(field.options)
    sign = rng.choices([1, -1, 0], [30, 2, 1])[0] if "." in key else 1
    return sign * float(f"{rng.lognormvariate(0, rng.choice([0.1, 0.3, 0.3, 0.3, 0.6, 1.2])):.3g}")


def _possible(name, drawn):
    possible = valid_rows(array_of([values_of(name, *wall) for wall in drawn]))
    return [drawn[index] for index in np.flatnonzero(possible)]


def varied(name):
    """Some hundreds of possible walls, each as its shape and its moves. They are the same at every run."""
    rng, editions, drawn = random.Random(name), editions_of(name), []
    fixed = {"design_code", *editions[0]}
    drawn += [(shape, edition) for shape in SHAPES for edition in editions]
    for _ in range(300 * (2 + len(editions))):
        shape, share = rng.choice(list(SHAPES)), rng.choice([0.15, 0.3, 0.5])
        keys = [key for key in keys_of(start(name, shape).values) if key not in fixed]
        keys = [key for key in keys if rng.random() < share * (2 if "." in key else 1)]
        left_out = rng.choice([0, 0, 0, 0, 0.2])
        drawn.append((shape, rng.choice(editions) | {key: _move(rng, key, left_out) for key in keys}))
    return _possible(name, drawn)


def near_aimed(name):
    """The aimed walls, and each under other forces: a slip of 10 % often shows only in a narrow band of them."""
    rng, drawn = random.Random(name), [(shape, {}) for shape in AIMED.get(name, ())]
    for shape in AIMED.get(name, ()):
        keys = [key for key in keys_of(start(name, shape).values) if key in FORCES]
        drawn += [(shape, {key: round(rng.lognormvariate(0, 0.4), 2) for key in keys}) for _ in range(40)]
    return _possible(name, drawn)
