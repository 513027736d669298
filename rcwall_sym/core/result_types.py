"""The types of results that are looked up by name, for type checkers and editors."""

from typing import TYPE_CHECKING, Any, Literal, Protocol, TypeAlias, overload

import numpy as np
import pint
from numpy.typing import ArrayLike, NDArray

if TYPE_CHECKING:
    Quantity: TypeAlias = pint.Quantity[Any]
else:
    # Before pint 0.25 it takes no parameter.
    Quantity = pint.Quantity

WallVerdict: TypeAlias = Literal["passes", "fails", "incomplete"]
Status: TypeAlias = Literal["passes", "fails", "not checked", "not applicable"]

#: The results of our models and codes that are text. All others are quantities.
TextResult: TypeAlias = Literal[
    "boundary_element",
    "curve_end",
    "design_boundary_element",
    "design_verdict",
    "direction",
    "end",
    "first_mode",
    "governing",
    "governing_2004",
    "mechanism",
    "mode",
    "mode_1",
    "mode_2",
    "mode_class",
    "next_mode",
    "stopped",
]


class NumericFunction(Protocol):
    """Plain numbers give a number, and arrays give an array."""

    @overload
    def __call__(self, /, *values: float, **named: float) -> float: ...
    @overload
    def __call__(self, /, *values: ArrayLike, **named: ArrayLike) -> NDArray[np.float64]: ...


class Results(dict[str, Quantity | str]):
    """Results by name: text such as `results["mode"]`, or a quantity such as `results["strength"]`."""

    if TYPE_CHECKING:

        @overload
        def __getitem__(self, name: TextResult, /) -> str: ...  # type: ignore[overload-overlap]
        @overload
        def __getitem__(self, name: str, /) -> Quantity: ...
        def __getitem__(self, name: str, /) -> Quantity | str: ...
