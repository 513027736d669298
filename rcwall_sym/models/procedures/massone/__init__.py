"""The single panel models of Massone and Ulloa: a rotating strut, and two fixed ones."""

from functools import partial

from rcwall_sym.models.model import Model
from rcwall_sym.models.procedures.massone.angle import FIRST, SECOND
from rcwall_sym.models.procedures.massone.common import SCOPE
from rcwall_sym.models.procedures.massone.procedure import fixed_angle, rotating_angle

_model = partial(Model, scope=SCOPE, sources=("massone", "section"))
MODELS = [
    _model("massone.ra", "Massone and Ulloa, rotating angle", rotating_angle),
    _model("massone.fa1", "Massone and Ulloa, fixed angle, criterion 1", partial(fixed_angle, criterion=FIRST)),
    _model("massone.fa2", "Massone and Ulloa, fixed angle, criterion 2", partial(fixed_angle, criterion=SECOND)),
]
