"""Trost, Schuler and Stojadinovic: shear stress against slip on an open crack."""

from rcwall_sym.models.engine.run import Run
from rcwall_sym.models.model import Model


def _on_compression_zone(run: Run) -> None:
    run.need("crack_width", "crack_strut_angle")
    # Only now, so that a wall without crack data does not pay for declaring the equations.
    from rcwall_sym.models.procedures.trost.procedure import slide
    from rcwall_sym.models.procedures.trost.zone import compression_zone

    slide(run, **compression_zone(run))


TROST = Model(
    "trost",
    "Sliding on an open crack (Trost et al.)",
    _on_compression_zone,
    "The compression zone of a wall, sliding monotonically on a crack that earlier cycles left "
    "open. Needs crack_width and crack_strut_angle.",
    kind="other",
    sources=("trost", "section"),
)
MODELS = [TROST]
