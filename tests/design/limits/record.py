"""The stored walls that pin each code: a pair at each clause's limit, and a witness for each mutant.

Their outcomes are what the clauses gave when the record was made. They show that something changed, not what is right.
After a deliberate change, renew the record and read its difference:

    python -m tests.design.limits.record ec8

It names each mutant that no wall shows: aim a wall at it, or say in `harmless.py` why none can.
Delete the code's file first to search anew, as after a change of `shapes.py`.
"""

import json
import sys
from collections import Counter
from pathlib import Path

import numpy as np

from rcwall_sym import codes
from rcwall_sym.design.engine import check_walls
from rcwall_sym.testing import walls_at_limits
from rcwall_sym.verify.wall_search.clause_limits import array_of
from tests.design.limits.harmless import is_harmless
from tests.design.limits.mutants import Bench, mutants_of
from tests.design.limits.starts import near_aimed, values_of, varied

FOLDER = Path(__file__).with_name("records")
RENEW = "If that is meant, renew the record: python -m tests.design.limits.record"


def read(name):
    """`limits` and `witnesses`, each a list of dictionaries."""
    path = FOLDER / f"{name}.json"
    empty = {"limits": [], "witnesses": []}
    return json.loads(path.read_text(encoding="utf-8")) if path.exists() else empty


def sides_of(limit):
    """The shape and the moves of the wall inside, and of the one outside."""
    return [(limit["shape"], limit["moves"] | {limit["key"]: move}) for move in limit["between"]]


def walls_of(name, listed):
    return array_of([values_of(name, *wall) for wall in listed])


def limits_among(name, pool, only=None):
    for found in walls_at_limits(codes[name], walls_of(name, pool), only):
        shape, moves = pool[found.start]
        before = moves.get(found.key, 1)
        between = [move if isinstance(move, str) else move * before for move in found.moves]
        yield {
            **{"edition": found.edition.title, "label": found.label, "statuses": list(found.statuses)},
            **{"key": found.key, "between": between, "shape": shape},
            "moves": {key: move for key, move in moves.items() if key != found.key},
        }


def _rounded(outcome):
    return [[int(status), None if np.isnan(ratio) else float(f"{min(ratio, 1e99):.8g}")] for status, ratio in outcome.T]


def _limits(name, stored):
    """The stored pairs that still turn, and new ones for the other clauses."""
    sides = [side for limit in stored for side in sides_of(limit)]
    status = check_walls(walls_of(name, sides), codes=[codes[name]]).status if sides else {}
    kept = {
        (limit["edition"], limit["label"]): limit
        for number, limit in enumerate(stored)
        if list(status.get(limit["label"], [])[2 * number : 2 * number + 2]) == limit["statuses"]
    }
    wanted = {(edition.title, label) for edition in codes[name].editions for label in edition.rules}
    new = limits_among(name, varied(name), labels) if (labels := {label for _, label in wanted - kept.keys()}) else ()
    return [limit for _, limit in sorted(({(f["edition"], f["label"]): f for f in new} | kept).items())]


def _witnesses(name, pool, mutants):
    """Few walls that show these mutants, and the mutants that none of the pool shows."""
    if not (pool and mutants):
        return [], mutants
    bench = Bench(codes[name], walls_of(name, pool))
    changes = [next(bench.changes(mutant), None) for mutant in mutants]
    # The mutants that are hardest to show choose first, and take the walls that show most.
    shown = sorted(filter(None, changes), key=lambda change: len(change[1]))
    worth, chosen = Counter(wall for _, walls in shown for wall in walls), {}
    for label, walls in shown:
        wall = max(walls, key=lambda wall: (label in chosen.get(wall, ()), wall in chosen, worth[wall]))
        chosen.setdefault(wall, {})[label] = _rounded(bench.outcome(wall, label))
    listed = [{"shape": pool[wall][0], "moves": pool[wall][1], "outcomes": own} for wall, own in sorted(chosen.items())]
    return listed, [mutant for mutant, change in zip(mutants, changes, strict=True) if not change]


def renewed(name):
    """The stored walls serve as far as they can."""
    stored, mutants = read(name), mutants_of(codes[name])
    limits, harmful = _limits(name, stored["limits"]), [m for m in mutants if not is_harmless(name, m.name)]
    witnesses, left = _witnesses(name, [(wall["shape"], wall["moves"]) for wall in stored["witnesses"]], harmful)
    for pool in (near_aimed(name), [*varied(name), *(side for limit in limits for side in sides_of(limit))]):
        new, left = _witnesses(name, pool, left)
        witnesses += new
    harmless = len(mutants) - len(harmful)
    print(f"{name}: {len(limits)} limits, {len(witnesses)} witnesses, {len(mutants)} mutants, {harmless} harmless")
    for mutant in left:
        print(f"not shown: {mutant.name}")
    return {"limits": limits, "witnesses": witnesses}


def write(name, record):
    parts = (f'"{part}": [\n' + ",\n".join(map(json.dumps, entries)) + "\n]" for part, entries in record.items())
    FOLDER.mkdir(exist_ok=True)
    (FOLDER / f"{name}.json").write_text("{\n" + ",\n".join(parts) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    for each in sys.argv[1:] or codes:
        write(each, renewed(each))
