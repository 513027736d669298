import pytest
from latex2mathml.converter import convert

from rcwall_sym.notes.formats import mathml

AWKWARD = [
    r"f_{c}^{2} + f_{c}' + 3\,\mathrm{mm}^{2} + 3\,\mathrm{mm} + x^a_{b} + x_a^b",
    r"\bar x_{1} + \hat{f_{c}} + \mathbf{f_{c}} + \frac f_{c} 2",
    r"\text{a_{b}} + \mathrm{a_{b}} + \mathit{ab}_{c} + \left(\rho_{\mathrm{sv},1}\right)_{2} + \sqrt{f_{c}}",
    r"\frac{f_{c}}{f_{c}} \times 2{\times}10^{3}\,\mathrm{kN}{\cdot}\mathrm{m} \cdot \sin\alpha_{1}",
    r"\begin{cases} a_{1} & \text{if}\ b_{1} \le 2\,\mathrm{in} \\ 0 & \text{otherwise} \end{cases}",
    r"x^ a_{b} + \left. a_{b} \right| + \mathrm a_{b}",
    "\ue000 + a_{b}",
    r"x^12 + x_12.5 + x^ 23 + x^{12} + 10^{-3} + 2^3 + 2_{1}^{2} + 1.5' + {45}^{\circ}",
    r"\frac12 + \frac{1}2 + \frac{1}{2}3 + \frac{1}23 + \sqrt{2}3 + \sqrt[3]{8}",
    r"1. + .5 + 1.2.3 + 1..2 + 12,345 + 2 in + 3mm + -4pt + 5 x + 1e5",
    r"\text{12 of 3} + \mathrm{12} + \mathrm{a1} + \mathit{2b} + \arctan\left(\frac{1}{2.5}\right) \approx 0.38",
    r"\begin{array}{c|cc} 1 & 2.5 & \boxed{3} \\ 4 & 5 & 6 \end{array} + \left(1\right)^{2} + 5\,\%",
]


@pytest.mark.parametrize("latex", AWKWARD)
def test_converting_leaves_apart_changes_nothing(latex):
    assert mathml._converted(latex) == convert(latex)
