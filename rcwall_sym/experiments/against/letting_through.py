"""The clause that let a brittle wall through: of those that guard against its failure, the one nearest its limit."""

import re

import numpy as np

from rcwall_sym.design.code import Code
from rcwall_sym.design.quantity import Rule
from rcwall_sym.design.verdicts import Judgements
from rcwall_sym.experiments.against.margins import CONFINEMENT, DUCTILITY, SHEAR, SHORT_CORE
from rcwall_sym.experiments.against.shear_rules import keys_of, shear_clauses

_OF_SLIDING = re.compile("slid|friction|joint|inclined", re.IGNORECASE)
_AMOUNTS = {"omega_wd", "rho_hoop", "hoop_volume_ratio", "hoop_bar_area"}
_LENGTHS = {"core_length", "boundary_length"}


def guards_of(code: Code) -> dict[str, list[str]]:
    """The labels of the clauses on each matter."""
    forces = shear_clauses(code)
    rules = [rule for edition in code.editions for rule in edition.rules.values()]
    return {
        "shear": [label for label in forces if not _OF_SLIDING.search(label)],
        "sliding": [label for label in forces if _OF_SLIDING.search(label)],
        "the amount of hoops": [rule.label for rule in rules if _provided(rule) & _AMOUNTS],
        "the confined length": [rule.label for rule in rules if _is_of_length(rule)],
    }


def _provided(rule: Rule) -> set[str]:
    return {key for limit in rule.limits for comparison in limit.comparisons for key in keys_of(comparison.capacity)}


def _is_of_length(rule: Rule) -> bool:
    return bool(_provided(rule) & _LENGTHS) and "length" in rule.label.lower() and "hoop_leg_length" not in rule.keys


def matter_of(kind: str, mode: str) -> str:
    """`mode` is the model's own word for the failure, if it has one."""
    if kind == CONFINEMENT or (kind == DUCTILITY and mode in ("flexure", "")):
        return "the confined length" if mode == SHORT_CORE else "the amount of hoops"
    return "shear" if kind == SHEAR or (kind == DUCTILITY and "sliding" not in mode) else "sliding"


def clause_on(matter: str, labels: list[str], checked: Judgements, row: int) -> str:
    own = [label for label in labels if label in checked[row].code.rules]
    used = {label: checked.utilisation[label][row] for label in own if checked.status[label][row] == "passes"}
    if used:
        return max(used, key=lambda label: np.nan_to_num(used[label]))
    return f"{own[0]}, which does not apply" if own else f"the code has no clause on {matter}"
