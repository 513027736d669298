"""Which mutants the codes' own tests catch, whose expected values come from elsewhere than the code under test.

    python -m tests.design.limits.score ec8 tests/design/ec8

It runs those tests once, and notes the walls that each one checks. For each mutant it then runs again the tests whose
walls it changes. What they miss is caught only by the record, or is harmless.
"""

import random
import sys
from collections import Counter, defaultdict

import pytest
from _pytest.runner import runtestprotocol

from rcwall_sym import codes
from rcwall_sym.design.settling import Group
from rcwall_sym.models.inputs.wall_array import Walls
from rcwall_sym.verify.wall_search.clause_limits import array_of, values_at
from tests.design.limits.harmless import is_harmless
from tests.design.limits.mutants import Bench, mutants_of

MOST_WALLS, MOST_TESTS = 150, 5


class Score:
    def __init__(self, name):
        self.name, self.code = name, codes[name]
        self.tests, self.seconds = defaultdict(set), {}

    def note_walls(self, item):
        def noting(group, code, view, loads, *others, **options):
            if code in self.code.editions:
                walls = Walls.unchecked(view.drawings().given, len(view))
                noted.extend(values_at(walls, row) for row in range(min(len(walls), MOST_WALLS)))
            original(group, code, view, loads, *others, **options)

        noted, original = [], Group.__init__
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(Group, "__init__", noting)
            reports = runtestprotocol(item, log=False)
        self.seconds[item] = sum(report.duration for report in reports)
        return noted if all(report.passed for report in reports) else []

    def pytest_runtestloop(self, session):
        walls = {}
        for item in session.items:
            for values in self.note_walls(item):
                self.tests[walls.setdefault(repr(values), (len(walls), values))[0]].add(item)
        bench = Bench(self.code, array_of([values for _, values in walls.values()]))
        fates, kills = Counter(), Counter()
        # In any order, so that a run that is cut short is a fair sample.
        for mutant in random.Random(0).sample(mutants := mutants_of(self.code), len(mutants)):
            fate = "a test" if self.is_caught(mutant, bench, kills) else "the record alone"
            fate = "nothing" if fate != "a test" and is_harmless(self.name, mutant.name) else fate
            fates[fate] += 1
            print(f"{fate} | {mutant.kind} | {mutant.name}", flush=True)
        print(f"{self.name}: caught by {dict(fates)}")
        return True

    def is_caught(self, mutant, bench, kills):
        tried = set()
        for _, walls in bench.changes(mutant):
            items = {item for wall in walls for item in self.tests[wall]} - tried
            for item in sorted(items, key=lambda item: self.seconds[item] / (1 + kills[item]))[:MOST_TESTS]:
                tried.add(item)
                with mutant.applied():
                    if any(report.failed for report in runtestprotocol(item, log=False)):
                        kills[item] += 1
                        return True
        return False


if __name__ == "__main__":
    sys.exit(pytest.main(["-q", "-s", "--tb=no", *sys.argv[2:]], plugins=[Score(sys.argv[1])]))
