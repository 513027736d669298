import pytest

from rcwall_sym import InputError, Wall, catalog
from rcwall_sym.models.model import all_models
from rcwall_sym.verify.cases.wall_samples import sample_walls
from rcwall_sym.verify.compare import compare_models

WALLS = sample_walls(200)


def test_the_walls_at_the_extremes_load_and_give_their_ratios(tmp_path):
    comparison = compare_models("asce43", "barda", walls=WALLS)
    assert comparison.ratio.min < comparison.ratio.median < comparison.ratio.max
    for extreme in comparison.extremes:
        (tmp_path / "wall.toml").write_text(extreme.wall_file)
        wall = Wall.load(tmp_path / "wall.toml")
        first, second = (all_models()[n](wall)["shear_strength"][0] for n in ("asce43", "barda"))
        assert (first / second).m_as("") == pytest.approx(extreme.ratio)


def test_skipped_walls_are_counted_and_left_out():
    comparison = compare_models("barda", "aci318", walls=WALLS)
    accepted = all_models()["barda"](WALLS).active.sum()
    assert comparison.ratio.count == accepted < len(WALLS)
    assert any(f"barda skips {len(WALLS) - accepted} walls" in n for n in comparison.notes)


def test_drifts_that_are_no_capacities_are_counted_apart():
    walls = sample_walls(60)
    early = all_models()["grammatikou"](walls).values("ductility_at_failure") <= 1
    notes = " ".join(compare_models("grammatikou", "rcwall", result="drift_at_failure", walls=walls).notes)
    assert f"For {early.sum()} of them the ratio is of unlike things" in notes and "no drift capacity" in notes


def test_a_model_against_itself_under_a_variant():
    parent = catalog["barda.shear"]
    variant = parent.variant("mine.shear", 1.1 * parent.expr)
    comparison = compare_models("barda", variants=[variant], walls=WALLS, along="f_c")
    assert (comparison.ratio.min, comparison.ratio.max) == pytest.approx((1.1, 1.1))
    assert comparison.plots[0].x.label == "f_c"
    changed, plain = comparison.plots[0].series
    assert changed.y == pytest.approx(1.1 * plain.y)


def test_a_variant_that_the_model_does_not_use_is_pointed_out():
    variant = catalog["tastani.5b"].variant("mine.5b")
    comparison = compare_models("barda", variants=[variant], walls=WALLS)
    assert not comparison.identical
    assert any("may not use it" in note for note in comparison.notes)


@pytest.mark.parametrize(
    ("names", "options", "message"),
    [
        (["barda"], {}, "only one model"),
        (["barda", "massone"], {}, "several models"),
        (["barda", "trost"], {}, "accepts none of the walls"),
        (["barda", "asce43"], {"result": "strenght"}, "Did you mean 'strength'"),
        (["grammatikou", "barda"], {"result": "theta_y/strength"}, "differ in dimension"),
        (["barda", "asce43"], {"along": "name"}, "cannot plot along"),
    ],
)
def test_bad_requests_are_explained(names, options, message):
    with pytest.raises(InputError, match=message):
        compare_models(*names, walls=WALLS, **options)
