"""TBDY 2018, 7.6, worked one wall at a time in plain Python, with a section analysis by fibres.

It shares nothing with the package's clauses or its section analysis. It takes a wall's inputs as the package reads
them, in N and mm, for one web with every input given. Bending about both axes is left to a test of its own.
"""

import math
from types import SimpleNamespace

import numpy as np
from scipy.optimize import brentq

from rcwall_sym.verify.wall_search.clause_limits import array_of

EXEMPT, PASSES, UNCHECKED, FAILS = range(4)
NOT_APPLICABLE, NOT_CHECKED = (EXEMPT, math.nan), (UNCHECKED, math.nan)
#: What a wall may leave to its drawing or to a default. The rest is taken as given.
FILLED = (
    *("rho_v", "rho_h", "rho_b", "bars", "cover", "clear_cover", "boundary_width", "core_width", "core_length"),
    *("held_bar_spacing", "least_bar_diameter", "stem_length", "stem_core_width", "confined_height", "name"),
    *("axial_load", "M_Ed", "V_Ed", "boundary_length_2", "boundary_width_2", "rho_b_2", "f_u_ratio", "web_ties"),
)


def held(*sides, excused=False, in_doubt=False):
    """Each of `sides` is a demand and its capacity."""
    ratio = max(demand / capacity if capacity > 0 else math.inf for demand, capacity in sides)
    if ratio > 1 + 1e-12:
        return NOT_CHECKED if excused else (FAILS, ratio)
    return NOT_CHECKED if in_doubt else (PASSES, ratio)


def levels_of(values):
    """Each as seen from end 1 and from end 2, with the height `z` of its floor."""
    given, z = {key: value for key, value in values.items() if key != "levels"}, 0.0
    for level in values.get("levels", [{"name": None}]):
        given |= level
        view = array_of([given]).view()
        read = given | {key: view.read(key).tolist()[0] for key in FILLED}
        read = {key: None if value != value else value for key, value in read.items()} | {"z": z}
        twins = {key: read[f"{key}_2"] for key in read if read.get(f"{key}_2") is not None}
        yield SimpleNamespace(**read, end=1), SimpleNamespace(**read | twins, end=2)
        z += given["storey_height"]


def strips(ends):
    """From the first end's edge: concrete as start, end and width, and steel as start, end, area and yield stress."""
    w, other = ends
    edges = [0, w.boundary_length, w.length - other.boundary_length, w.length]
    concrete = list(zip(edges, edges[1:], (w.boundary_width, w.thickness, other.boundary_width), strict=False))
    if w.bars:
        places = [bar["position"] if w.end == 1 else w.length - bar["position"] for bar in w.bars]
        return concrete, [(x, x, bar["area"], bar["f_y"]) for x, bar in zip(places, w.bars, strict=True)]
    kinds = (w.rho_b, w.f_yb), (w.rho_v, w.f_yv), (other.rho_b, other.f_yb)
    return concrete, [(a, b, rho * (b - a) * t, f_y) for (a, b, t), (rho, f_y) in zip(concrete, kinds, strict=True)]


def moment_resistance(ends, N):
    w, (concrete, steel) = ends[0], strips(ends)
    stress, depth, strain = 0.85 * w.f_c / w.gamma_c, min(0.85, 0.85 - 0.006 * (w.f_c - 25)), 0.003
    if w.f_c > 50:
        stress, depth = stress * (1 - (w.f_c - 50) / 200), 0.8 - (w.f_c - 50) / 400
        strain = (2.6 + 35 * ((90 - w.f_c) / 100) ** 4) / 1000
    middle = sum((b * b - a * a) * t / 2 for a, b, t in concrete) / sum((b - a) * t for a, b, t in concrete)
    shares = (np.arange(1000) + 0.5) / 1000

    def resultants(c):
        parts = [(a, min(max(depth * c, a), b), t) for a, b, t in concrete]
        force = sum(stress * (b - a) * t for a, b, t in parts)
        moment = sum(stress * (b - a) * t * (middle - (a + b) / 2) for a, b, t in parts)
        for a, b, area, f_y in steel:
            x = a + (b - a) * shares
            fibres = area / len(x) * np.clip(200_000 * strain * (c - x) / c, -f_y / w.gamma_s, f_y / w.gamma_s)
            force, moment = force + fibres.sum(), moment + fibres @ (middle - x)
        return force, moment

    if not resultants(1e-6)[0] < N < resultants(1e9)[0]:
        return 0.0
    return max(resultants(brentq(lambda c: resultants(c)[0] - N, 1e-6, 1e9))[1], 0.0)


def is_enlarged(w):
    return w.boundary_width > 1.02 * w.thickness


def is_flange(w):
    return is_enlarged(w) and w.boundary_width > w.boundary_length


def gross_area(ends):
    return sum((b - a) * t for a, b, t in strips(ends)[0])


def is_set_back(w, wall):
    return w.length < 0.8 * wall.base.length or w.thickness < wall.base.thickness / 2


def detailing(ends, wall):
    """A clause that is left out is `not checked`."""
    (w, other), (concrete, steel) = ends, strips(ends)
    b_w, l_w, grades = w.thickness, w.length, [strip[3] for strip in steel]
    is_wall, ample = l_w >= 6 * b_w, w.ample_walls == "yes"
    yield "Concrete strength", held((25, w.f_c), (w.f_c, 80))
    yield "Grade of vertical bars", held((420, min(grades)), (max(grades), 500))
    yield "Grade of horizontal bars", held((420, w.f_yh), (w.f_yh, 500))
    if w.steel_class == "C" or max(grades) > 420:
        is_as_stated = 1.15 <= (w.f_u_ratio or 1.15) < 1.35
        yield "Steel class", (FAILS if w.steel_class != "C" else PASSES if is_as_stated else UNCHECKED, math.nan)
    yield "Length over thickness", held((6 * b_w, l_w), excused=True)
    crossed = all(is_flange(end) and end.boundary_width >= 6 * end.boundary_length for end in ends)
    least = max(w.storey_height / (20 if crossed else 16), 250)
    yield "Thickness", held((max(wall.tallest / 20, 200) if ample and w.walls_only == "yes" else least, b_w))
    if is_wall:
        yield "Thickness for the length", held((l_w / 30, b_w), excused=is_flange(w) or is_flange(other))
    yield "Curtains", held((2, w.curtains))
    rho_min = 0.002 if ample else 0.0025
    yield "Horizontal web steel", held((rho_min, w.rho_h))
    yield "Spacing of web bars", held((max(w.web_bar_spacing_v, w.web_bar_spacing_h), 300 if ample else 250))
    if wall.is_column:
        return
    overall = sum(strip[2] for strip in steel) / gross_area(ends)
    ratio = w.rho_v if wall.is_slender else min(w.rho_v, overall)
    yield "Vertical web steel", held((rho_min, ratio), in_doubt=is_set_back(w, wall))
    critical = w.z < wall.H_cr
    is_known = is_wall and not is_set_back(w, wall)
    if w.web_ties is None:
        yield "Cross-ties of the web", NOT_APPLICABLE
    elif is_known:
        yield "Cross-ties of the web", held((10 if critical else 4, w.web_ties))
    if not wall.is_slender:
        yield from ((label, NOT_APPLICABLE) for label in OF_END_ZONES if not is_set_back(w, wall))
        return

    yield "Grade of hoops", held((420, w.f_y_hoop), (w.f_y_hoop, 500))
    yield "Hoop diameter", held((8, w.hoop_diameter))
    b_k = w.core_length - (w.stem_length or 0)
    gaps = [w.held_bar_spacing, w.core_width / (w.hoop_legs_along - 1), b_k / (w.hoop_legs_across - 1)]
    gaps += [w.stem_core_width / (w.stem_legs_along - 1)] if w.stem_length else []
    yield "Distance between legs", held((max(gaps), 25 * w.hoop_diameter))
    by_levels = w.confined_height is None and wall.levels[-1][0].z >= wall.H_cr
    if by_levels or w.confined_height:
        yield "Height of the hoops", NOT_APPLICABLE if by_levels else held((wall.H_cr, w.confined_height))
    s, leg = w.hoop_spacing, math.pi * w.hoop_diameter**2 / 4
    cores = {"across the wall": (w.hoop_legs_across, b_k), "along the wall": (w.hoop_legs_along, w.core_width)}
    if w.stem_length:
        cores["across the stem"] = w.hoop_legs_across + w.stem_legs_across, w.core_length
        cores["along the stem"] = w.stem_legs_along, w.stem_core_width
    for way in ("across the wall", "along the wall", "across the stem", "along the stem") if is_known else ():
        legs, side = cores.get(way, (0, 0))
        yield (
            f"Hoops {way}",
            held((0.05 * s * side * w.f_c / w.f_y_hoop, legs * leg)) if critical and legs else NOT_APPLICABLE,
        )
    if is_known:
        close = (50, s), (s, min(150, 6 * w.least_bar_diameter, b_w / 3))
        yield "Hoop spacing", held(*close) if critical else held((s, min(b_w, 200)))

    if not is_enlarged(w):
        yield "Area of end zone", NOT_APPLICABLE
    if is_enlarged(w) and w.core_width + 2 * w.cover < w.boundary_width:
        return
    around = b_w if is_flange(w) and w.core_width <= b_w else w.boundary_width
    inset = w.clear_cover + w.hoop_diameter / 2 if w.clear_cover else max(min((around - w.core_width) / 2, w.cover), 0)
    l_u = w.core_length + 2 * inset
    A_c = sum((min(max(l_u, a), b) - a) * t for a, b, t in concrete)
    A_s = sum(area * (min(max((l_u - a) / (b - a), 0), 1) if b > a else a <= l_u) for a, b, area, _ in steel)
    yield "Four bars of 14 mm", held((4 * 153.938, A_s))
    yield "Most end steel", held((A_s, 0.03 * A_c))
    if is_known:
        l_min = max(0.2 * l_w, 2 * b_w) if critical else max(0.1 * l_w, b_w)
        into_web = w.boundary_length + max(b_w, 300) if is_enlarged(w) else math.inf
        yield "Length of end zone", held((into_web if is_flange(w) else min(l_min, into_web), l_u))
        yield "Least end steel", held(((0.002 if critical else 0.001) * gross_area(ends), A_s))
        if is_enlarged(w):
            yield "Area of end zone", held((b_w * l_min, A_c))


OF_END_ZONES = (
    *("Grade of hoops", "Hoop diameter", "Distance between legs", "Height of the hoops", "Hoop spacing"),
    *("Hoops across the wall", "Hoops along the wall", "Hoops across the stem", "Hoops along the stem"),
    *("Length of end zone", "Area of end zone", "Least end steel", "Four bars of 14 mm", "Most end steel"),
)


def design_forces(w, row, wall):
    """M_d and V_e of a seismic combination."""
    M, V, D = abs(row["M"]), abs(row["V"]), w.overstrength_factor
    if row["name"] is None:
        return M, V
    if not wall.is_slender:
        factor = 1 if w.coupled == "yes" else min(3 / (1 + w.height / wall.base.length), 2)
        return factor * M, D * factor * V
    same = [other for other in wall.rows if other["name"] == row["name"]]
    z, base = w.z + (w.storey_height if row.get("location") == "top" else 0), same[0]
    top = same[-1]["M"] * math.copysign(1, base["M"] or 1) if same[-1].get("location") == "top" else 0
    envelope = abs(base["M"]) - (abs(base["M"]) - top) * max(z - wall.H_cr, 0) / w.height
    factor = (1.4 if w.coupled == "yes" else 1.2) * D
    if base["M"]:
        M_p = 1.25 * moment_resistance(wall.levels[0][:: 1 if base["M"] > 0 else -1], base["N"])
        factor = max(min(factor, (1.0 if w.walls_only == "yes" else 1.5) * M_p / abs(base["M"])), 1)
    return max(M, envelope), factor * max(V, abs(base["V"]) * min(1, 1.25 - 0.75 * z / w.height))


def strength(ends, row, wall):
    w, (_, steel), N = ends[0], strips(ends), row["N"]
    A_ch, f_ctd, low = w.length * w.thickness, 0.35 * math.sqrt(w.f_c) / w.gamma_c, w.gamma_c < 1.5 or w.gamma_s < 1.15
    seismic, coupled, v_s = row.get("kind", "seismic") == "seismic", w.coupled == "yes", w.rho_h * w.f_yh / w.gamma_s
    sigma = N / gross_area(ends)
    v_cr = 0.65 * f_ctd * max(1 + (0.07 if N > 0 else 0.3) * sigma, 0)
    M_d, V_e = design_forces(w, row, wall) if seismic else (abs(row["M"]), abs(row["V"]))
    from_analysis = seismic and row["name"]
    set_back, low_D = from_analysis and is_set_back(w, wall), from_analysis and w.overstrength_factor < 2.5
    base = next(other for other in wall.rows if other["name"] == row["name"])
    turns = (1, -1) if from_analysis and wall.is_slender and row["M"] * base["M"] < 0 else (1,)
    yield "Bending", held(*((M_d, moment_resistance(ends[::turn], N)) for turn in turns), in_doubt=low or set_back)
    # The depth across the wall is plain only for two curtains between plain ends.
    if row.get("V_out") and w.curtains == 2 and w.boundary_width == ends[1].boundary_width == w.thickness:
        V_out = abs(row["V_out"]) * (w.overstrength_factor if seismic else 1)
        yield "Shear out of plane", held((V_out, v_cr * w.length * (w.thickness - w.cover)), in_doubt=low or low_D)
    if not seismic:
        yield "Heavy load under gravity or wind", held((sigma, 0.5 * w.f_c), excused=True)
        d = w.length - min(ends[1].boundary_length / 2, 0.1 * w.length)
        V_r = min(0.8 * v_cr + v_s, 0.22 * w.f_c / w.gamma_c) * w.thickness * d
        yield "Shear under gravity or wind", held((V_e, V_r), in_doubt=low)
        return
    unsure = low_D or set_back
    yield from (
        (label, NOT_APPLICABLE) for label in ("Shear under gravity or wind", "Heavy load under gravity or wind")
    )
    yield "Axial load", held((sigma, 0.35 * w.f_c), excused=coupled)
    yield "Shear", held((V_e, A_ch * (0.65 * f_ctd + v_s)), in_doubt=low or unsure)
    by_M_r = low and wall.is_slender and row["name"] and next(r["M"] for r in wall.rows if r["name"] == row["name"])
    yield "Web crushing", held((V_e, (0.65 if coupled else 0.85) * A_ch * math.sqrt(w.f_c)), in_doubt=by_M_r or unsure)
    mu, bond = (1.0, f_ctd * A_ch) if w.interface == "rough" else (0.6, 0)
    force = min(sum(area * f_y for *_, area, f_y in steel), 500 * sum(strip[2] for strip in steel))
    V_f = bond + mu * force / w.gamma_s
    yield "Sliding", held((V_e, V_f), in_doubt=low or unsure or V_e > V_f + mu * N)
    yield "Stress on the joint", held((V_e, min(0.2 * w.f_c, 3.3 + 0.08 * w.f_c) * A_ch), in_doubt=by_M_r or unsure)


def by_hand(values):
    """For each level, the status and utilisation of each clause that is worked here."""
    levels = list(levels_of(values))
    tallest = max(w.storey_height for w, _ in levels)
    levels = levels if any("level" in row for row in values.get("loads", ())) else levels[:1]
    base = levels[0][0]
    keyed = [{"name": None, "N": base.axial_load, "M": base.M_Ed, "V": base.V_Ed}]
    wall = SimpleNamespace(
        **{"levels": levels, "base": base, "rows": values.get("loads", keyed)},
        is_column=base.length < 6 * base.thickness,
        is_slender=base.height > 2 * base.length,
        H_cr=min(max(base.length, base.height / 6), 2 * base.length),
        tallest=tallest,
    )
    for ends in levels:
        found = [dict(detailing(seen, wall)) for seen in (ends, ends[::-1])]
        labels = {
            *OF_END_ZONES,
            "Steel class",
            "Thickness for the length",
            "Vertical web steel",
            "Cross-ties of the web",
        }
        found = [dict.fromkeys(labels, NOT_CHECKED) | own for own in found]
        # No crushing strain is given above C90, and such concrete fails 7.2.5.3 anyway.
        if ends[0].length >= 6 * ends[0].thickness and not wall.is_column and ends[0].f_c <= 90:
            for row in (row for row in wall.rows if row.get("level", base.name) == ends[0].name):
                turns = (1, -1) if row["name"] is None or not row["M"] else (1 if row["M"] > 0 else -1,)
                found += [dict(strength(ends[::turn], row, wall)) for turn in turns]
        yield {label: max(own[label] for own in found if label in own) for label in set().union(*found)}
