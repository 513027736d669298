"""The generated part of docs/validation.md, from the four public workbooks in one folder."""

import textwrap
from dataclasses import replace

import numpy as np

from rcwall_sym import Walls, catalog, read_table, validate
from rcwall_sym.experiments.accuracy import Accuracy
from rcwall_sym.experiments.ranking import error, rank
from rcwall_sym.experiments.resampling import Tests
from rcwall_sym.notes.reports import validation as report
from rcwall_sym.notes.reports import validation_figures as shared
from rcwall_sym.notes.reports.validation_figures import fixed, percent
from tests.docs.markdown import table
from tests.experiments import planted_slips
from tests.models.procedures.drift_fit import DriftTests

READINGS = {
    "as the paper words it (the default)": {},
    '`grammatikou_sliding = "yield_depth"`': {"grammatikou_sliding": "yield_depth"},
    '`grammatikou_sliding = "all_bars"`': {"grammatikou_sliding": "all_bars"},
    "a variant of Eq. 11 without its cap": None,
    '`grammatikou_dowels = "web"`': {"grammatikou_dowels": "web"},
}

HOW_TO_READ = {
    "Peak strength": (
        "Each model is tried on those of Tan's walls that lie within its scope. *Suspect* rows are those that "
        "[look wrong](#what-screening-catches). The last column tells how often the model predicted the right class "
        "of failure: shear, shear-flexure or flexure."
    ),
    "A factor for a safe prediction": (
        "Multiply the peak force that a model predicts by its factor. About 19 walls in 20 are at least that strong. "
        "This is "
        "[not a code's partial factor](testing.md#a-factor-for-a-safe-prediction)."
    ),
    "Which model is best?": (
        "Models are compared on the same walls. The *error* joins the scatter and the median's distance from 1 in one "
        "number, and lower is better. A small lead may be luck, so the last column names the models that each one "
        "beats by more than luck would explain. Remember that `rcwall` was fitted to these walls."
    ),
    "Trends": (
        "Does a model get the effect of each input right? At 0, its ratio does not depend on that input, which is as "
        "it should be. Towards +1 the model becomes safer as the input grows, and towards −1 less safe. The figure "
        "says how steadily the ratio changes, not by how much. `rho_h`, `rho_v` and `rho_b` are the steel ratios of "
        "the horizontal web bars, the vertical web bars and the ends."
    ),
    "Drift of whole walls": (
        "Each model is compared with the drift at which a wall of Tahaei Yaghoubi's table had lost 20 % of its force. "
        "Some tests ended before that, so the figures are given twice. *Failed* assumes that those walls failed at "
        "their last drift, and *stopped* that they could have gone further. "
        "*Held out* means that the model was fitted without the programme that it predicts. "
        "[The method](#how-the-drifts-are-measured) explains all this, and which rows to quote."
    ),
    "ACI's drift capacity": "This tests one equation of ACI 318 on the fourth table, that of drift capacities.",
    "Failure modes by name": (
        "Two models name the mode of failure. Each row takes those of Liang and Xue's walls that failed in one mode, "
        "and counts what the model predicted for them. *Caught* is the share that it got right. The last column asks "
        "the reverse: when the model predicted this mode, how often was it right?"
    ),
    "Readings of sliding": (
        "[Grammatikou's rule for sliding](models/grammatikou.md#sliding) can be read in several ways. Each is tried "
        "on Liang and Xue's walls. A predicted premature sliding counts as sliding. A *false alarm* is a wall that is "
        "predicted to slide, but failed in another way."
    ),
    "What screening catches": (
        "[Screening](testing.md#screening) marks the rows of a table that look wrong as *suspect*. Its limits were "
        "chosen on Tan's table, so it may do less well on another."
    ),
    "Published statements on the codes": (
        "Grammatikou, Biskinis and Fardis make two statements on the codes, in their Section 5. Here they are tried "
        "on those of Tan's walls that failed in shear and have a shear span ratio up to 1.17. We read each as the "
        "mean of a ratio, with the code's shear strength not limited by flexure. The paper used other tests, and left "
        "out walls that slid. Tan's table does not mark those, so the figures need not agree. The verdict goes by the "
        "interval of the mean, and not by the median: if that interval includes 1, no bias is shown."
    ),
}


def paragraph(text):
    return f"\n{textwrap.fill(text, 120, break_long_words=False, break_on_hyphens=False)}\n"


def shown(*tables):
    return "".join(f"\n{table(t.header, t.rows)}" for t in tables)


def validation_page(path):
    found = validate(path, column_map="tan")
    modes = read_table(path.with_name("liang_modes.xlsx"), column_map="liang")
    drift = validate(
        path.with_name("drift_capacity.xlsx"),
        equation="aci318.drift_capacity.us",
        measured="drift_test",
        column_map="drift",
    )
    of_drift = {f"`{id}`": tested.accuracy for id, tested in drift.equations.items()}
    parts = {
        "Peak strength": shown(_summary(found)),
        "A factor for a safe prediction": _factors(found),
        "Which model is best?": _rankings(found.rankings),
        "Trends": shown(report.correlation_table(found)),
        "Drift of whole walls": _drifts(validate(path.with_name("tahaei_backbones.xlsx"), column_map="tahaei")),
        "ACI's drift capacity": shown(shared.interval_table("", "equation", of_drift)),
        "Failure modes by name": shown(*report.mode_tables(validate(modes, models=["grammatikou", "salonikios"]))),
        "Readings of sliding": _sliding(modes),
        "What screening catches": _screening(found),
        "Published statements on the codes": shown(report.statement_table(found)),
    }
    return "".join(f"\n## {title}\n{paragraph(HOW_TO_READ[title])}{text}" for title, text in parts.items())


def _factors(found):
    factors = {name: accuracy.factor for name, accuracy in report.strengths(found).items()}
    rows = [
        (name, f"{fixed(f.value)} ({shared.span(f.interval)})", percent(f.held_out, 1)) for name, f in factors.items()
    ]
    assert all(factor.holds for factor in factors.values())
    text = (
        "The last column tries the factor on new walls: each programme gets the factor that was found from all the "
        "others. It should be near 5 %, and for every model the difference is small enough to be chance."
    )
    return f"\n{table(('model', 'factor', 'unsafe in the trial'), rows)}{paragraph(text)}"


def _rankings(rankings):
    def ranked(ranking):
        def beaten(name):
            return ", ".join(d.second for d in ranking.differences if d.first == name and d.told_apart) or "none"

        rows = [(name, fixed(error(s), 3), beaten(name)) for name, s in ranking.models.items()]
        opening = paragraph(f"On the {ranking.n} walls that these {len(rows)} models all cover:")
        return f"{opening}\n{table(('model', 'error', 'clearly better than'), rows)}"

    return "".join(map(ranked, rankings))


def _summary(found):
    def row(name, model):
        s, sure, rest = model.statistics, model.strength, model.strength.without_suspect
        return (
            *(name, str(s.n), f"{fixed(s.median)} ({shared.span(sure.median_interval)})"),
            *(f"{fixed(s.scatter)} ({shared.span(sure.scatter_interval)})", percent(s.unsafe)),
            *(f"{fixed(rest.median)}, {fixed(rest.scatter)}", percent(model.modes.accuracy) if model.modes else ""),
        )

    header = ("model", "tests", "median", "scatter", "unsafe", "median and scatter without suspect rows", "class right")
    rows = [row(name, model) for name, model in found.models.items()]
    return replace(report.summary_table(found), header=header, rows=rows)


def _drifts(found):
    fit = DriftTests(found.table.walls)
    ratios = {name: accuracy.ratios for name, accuracy in report.drift_accuracies(found).items()}
    ratios["rcwall, held out"], ratios["rcwall, form held out too"] = fit.held_out(), fit.held_out(fit.chosen)
    stopped = found.column("stopped_early") == "yes"
    failed, bounded = (Tests(fit.programmes, bounds, stopped & False) for bounds in (stopped & False, stopped))

    def figures(values, tests):
        sure = Accuracy.of(values, tests)
        pairs = ((sure.statistics.median, sure.median_interval), (sure.statistics.scatter, sure.scatter_interval))
        return [fixed(value) + (f" ({shared.span(ends)})" if ends else "") for value, ends in pairs]

    def lead(name):
        ranking = rank({n: ratios[n] for n in (name, "ec8_3")}, failed)[0]
        (gap,) = ranking.differences
        worst, best = gap.scatter_interval
        assert gap.first == name and worst < 0 < best
        return f"lower by as much as {fixed(best)}, or higher by as much as {fixed(-worst)}"

    header = ("model", "tests", "median, if failed", "scatter, if failed", "median, if stopped", "scatter, if stopped")
    rows = [(n, str(np.isfinite(r).sum()), *figures(r, failed), *figures(r, bounded)) for n, r in ratios.items()]
    like = {name: ratios.get(f"{name}, after yield", ratios[name]) for name in found.models if name in ratios}
    like["rcwall, held out"] = ratios["rcwall, held out"]
    del like["rcwall"]
    text = (
        "**`rcwall` scatters less than `ec8_3`, but that may be luck.** Take the walls as failed, and compare with "
        f"`ec8_3`. The true scatter of `rcwall, held out` could be {lead('rcwall, held out')}. That of "
        f"`rcwall, form held out too` could be {lead('rcwall, form held out too')}."
    )
    ranked = (
        "The rankings take the tests that ended early as stopped. They count `grammatikou` only where it predicts "
        "failure after yield. With so many tests stopped, even a large lead is not always certain."
    )
    return f"\n{table(header, rows)}{paragraph(text)}{paragraph(ranked)}{_rankings(rank(like, bounded))}"


def _sliding(tests):
    wall, rows = tests.walls.view(), []
    slid = wall.mode_test == "sliding"
    uncapped = catalog["grammatikou.11"].variant("uncapped.11", replace={0.3: 1000})
    for reading, keys in READINGS.items():
        columns = {key: np.full(len(wall), value, object) for key, value in (keys or {}).items()}
        walls = Walls.unchecked(tests.walls.columns | columns, len(wall))
        found = validate(replace(tests, walls=walls), models="grammatikou", variants=[uncapped] * (keys is None))
        said = np.isin(list(found.models.values())[-1].prediction.named_mode, ["sliding", "premature sliding"])
        counts = ((said & slid).sum(), len(set(wall.source[said & slid])), (said & ~slid).sum())
        rows.append((reading, *map(str, counts), percent((said & slid).sum() / said.sum())))
    header = ("reading", f"caught, of {slid.sum()} that slid")
    header += (f"programmes with a wall caught, of {len(set(wall.source[slid]))}",)
    header += (f"false alarms, of {(~slid).sum()} others", "right when predicted")
    return f"\n{table(header, rows)}"


def _screening(found):
    sound = planted_slips.passing(replace(found.table, checks=[]))
    counts = {slip: planted_slips.planted(sound, slip) for slip in planted_slips.SLIPS}
    counts["a row repeated under another source, rounded"] = planted_slips.repeated(sound)
    rows = [
        (slip, str(n), percent(caught / n), percent(named / n) if named else "")
        for slip, (n, caught, named) in counts.items()
    ]
    total, caught, _ = np.sum(list(counts.values()), axis=0)
    flagged = ~np.isin(found.table.rows, sound.rows)
    agree = np.abs(np.log(found.models["rcwall"].ratios)) < np.log(1.25)
    alarms = (
        f"**False alarms.** {len(found.suspect)} of Tan's {len(flagged)} tests are suspect. In "
        f"{len(found.suspect) - flagged.sum()} of them, the only fault is that the table's two columns for the axial "
        f"load disagree, and these count as sound here. That leaves {flagged.sum()}, and we do not know which of them "
        "are really wrong. To estimate how often a sound row is marked, we take the "
        f"{agree.sum()} tests that `rcwall` predicts within a factor of 1.25, as those are probably sound. Screening "
        f"marks {(flagged & agree).sum()} of them ({percent((flagged & agree).sum() / agree.sum())}). Among all sound "
        "rows the share may be higher."
    )
    slips = (
        f"**Slips caught.** We put known slips into the {len(sound.rows)} rows that count as sound, changing a fifth "
        "of them at a time. A slip counts only where it changes a value by over 20 %. It is *caught* if its row "
        "becomes suspect or is rejected, and *named* if the report also suggests that very slip. In all, "
        f"{percent(caught / total)} are caught. "
        "“In N under kN” means a value in N, in a column that is headed kN."
    )
    return f"{paragraph(alarms)}{paragraph(slips)}\n{table(('slip', 'rows', 'caught', 'named'), rows)}"
