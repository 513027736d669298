"""The slips that change no verdict and no utilisation, each with the reason. A `*` stands for any text.

These are arguments, not proofs. A test holds them to the stored walls: none of those may show such a slip.
"""

from fnmatch import fnmatchcase

HARMLESS = {
    "aci318": {
        "the value is a whole number, or is either 1 or 1.5": [
            "Curtains, exempt: 1.1 for 1:*",
            "needs_two_curtains: 1.1 for 1:*",
            "holds_every_other_bar: 1.1 for 1:*",
            "Omega_v: 1.1 for 1:*",
        ],
        "a stand-in far beyond a limit, which reads that limit from its equation": [
            "*: 1100000 for 1e6:*",
            "omega_most: 1100 for 1000:*",
            "phi_least: 1.1 for 1:*",
            "starts_below: 1100 for 1000:*",
            "V_c_tall: 2.2 for 2:*",
            "V_n_slender: 2.2 for 2:*",
            "rho_?_low*: 165 for 150:*",
            "rho_?_low*: 66 for 60:*",
            "rho_?_low_thin: 3.3 for 3:*",
            "rho_?_low_grade_60: 462 for 420:*",
        ],
        "a bound that keeps an input in its equation's range, where the result no longer turns on it": [
            "phi_*_allowed: 440 for 400:*",
            "phi_*_allowed: 55 for 50:*",
            "M_over_V: 440 for 400:*",
            "h_be: 55 for 50:*",
            "h_be: 4.4 for 4:*",
        ],
        "the kindest value for a missing key, at which another limit governs": [
            "d_b_least: 66 for 60:*",
            "h_x: 22 for 20:*",
        ],
        "a column is a pier, and no pier is judged by its displacement": [
            f"{label}, exempt: without not is_column"
            for label in ("Confined height", "Width of the compression zone", "Drift capacity")
        ],
        "the clause is not checked either way, and only the words of the reason change": [
            "delta, gap: != for ==*",
            "delta, gap: 0.825 for 0.75:*",
            "delta, gap: without*",
            "M_des, gap: without M_des == 0",
            "M_des, gap: without steel_area == 0",
            "Slenderness, excuse: without P_u < 0.75*P_c",
            "Length of a hoop's legs, excuse: or for and in hoop_legs_across_is_known*_along_is_known == 'yes': *",
        ],
        "a factor on the stress of bars that are absent": ["M_pr: 1.1 for 1:*"],
        "without storeys, a pass is given only at the cap of three times the shear": ["omega_v: 1.1 for 1:*"],
        "there is no shear for φ to act on": ["L_s: < for > in M_u > 0:*"],
        "at the lowest level the next case gives the same": [
            "calls_for_element: < for > in c > 0: c < 0 and is_lowest_level*"
        ],
    },
    "ec8": {
        "the value is a whole number, or is only compared with zero": [
            "Unheld bars, exempt: 1.1 for 1:*",
            "d_out: 1.1 for 1:*",
            "shortfall: 1.1 for 1:*",
        ],
        "a stand-in for a divisor of zero": [
            "M_s: 1.1 for 1:*",
            "T_slight: 1.1 for 1:*, 1.1*newton*",
            "alpha_0: 1.1 for 1:*1.1*newton*",
            "epsilon: 1.1 for 1:*",
        ],
        "a bound that keeps an input in its equation's range, where the result no longer turns on it": [
            "V_id: 0.011 for 0.01:*",
            "V_slender: * Max(alpha_s, 2.2)",
            "V_slender: * Min(alpha_s, 2)",
            "alpha_s: 44 for 40:*",
            "eps_web: 1.1 for 1:*",
            "eps_web: 1100000 for 1e6:*",
            "lam_lim: 0.0011 for 0.001:*",
        ],
        "a stand-in far beyond a limit, which reads that limit from its equation": ["rho_v_most: 0.00385 for 0.0035:*"],
        "a corner of the spectrum on the far side of T_C": ["r_S: 0.22 for 0.2:*", "r_S: 4.4 for 4:*"],
        "the kindest value for a missing key, at which another limit governs": [
            "d_bL_max: 3.3 for 3:*",
            "d_bL_min: 66 for 60:*",
            "h_s: 110 for 100:*",
        ],
        "the clause takes only seismic combinations anyway": ["Behaviour factor, exempt: without*"],
        "the clause is not checked either way, and only the words of the reason change": [
            "A_sl, gap: without steel_area == 0",
            "M_web, gap: without steel_area == 0",
            "a_omega_0, gap: without x_u < 0",
            "N_u, gap: without steel_area == 0",
            "v_Rdi, gap: without steel_area == 0",
            "M_ordinary, gap: without M_ordinary == 0",
            "M_strong, gap: without M_strong == 0",
            "M_strong, gap: 99 for 90:*",
            "M_strong, gap: without f_ck > 90*MPa",
            "x_plain, gap: 1.1 for 1:*",
            "x_plain, gap: without nu_d >= 1",
            "is_covered: or for and*",
        ],
    },
    "ec8_3": {
        "the equation itself stops the decay at 5": ["*: 5.5 for 5: 5.5"],
        "the clause is not checked either way, and only the words of the reason change": [
            "M_y, gap: without steel_area == 0"
        ],
    },
    "tbdy2018": {
        "the clause is not checked either way, and only the words of the reason change": ["M_r, gap: without M_r == 0"],
        "both ends are judged, and the row of the other end still asks the same": ["held_end*: or for and*"],
    },
}


def is_harmless(name, mutant):
    return any(fnmatchcase(mutant, pattern) for patterns in HARMLESS.get(name, {}).values() for pattern in patterns)
