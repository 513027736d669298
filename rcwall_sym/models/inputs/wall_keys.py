"""Generated from the modules of `fields`: python -m tests.docs.pages"""

from rcwall_sym.core.result_types import Quantity


class WallKeys:
    """The attributes of a wall, for type checkers and editors."""

    name: str | None
    source: str | None
    project: str | None
    by: str | None
    checked: str | None
    date: str | None
    units: str | None
    V_test: Quantity | None
    drift_test: Quantity | None
    stopped_early: str | None
    mode_test: str | None
    length: Quantity
    thickness: Quantity
    height: Quantity
    shear_span: Quantity
    shear_span_ratio: Quantity
    fixity: str
    f_c: Quantity
    axial_load: Quantity
    axial_load_ratio: Quantity
    boundary_length: Quantity
    boundary_width: Quantity
    boundary_length_2: Quantity
    boundary_width_2: Quantity
    flange_sides: Quantity
    flange_sides_2: Quantity
    webs: Quantity
    cross_walls: list[dict[str, Quantity | str]] | None
    rho_v: Quantity | None
    f_yv: Quantity | None
    rho_h: Quantity | None
    f_yh: Quantity | None
    rho_b: Quantity
    f_yb: Quantity
    rho_b_2: Quantity
    f_yb_2: Quantity
    bars: list[dict[str, Quantity | str]] | None
    E_s: Quantity
    steel_class: str
    f_u_ratio: Quantity
    eps_su: Quantity
    bar_diameter: Quantity
    anchorage_length: Quantity | None
    hook: str
    bond: str
    bond_strength: Quantity | None
    residual_bond_strength: Quantity | None
    slip_at_peak_bond: Quantity
    E_sh: Quantity
    pullout_slip: Quantity | None
    crack_width: Quantity | None
    crack_strut_angle: Quantity | None
    crack_area: Quantity | None
    crack_rho: Quantity | None
    crack_f_y: Quantity | None
    f_cube: Quantity
    f_ct_eff: Quantity
    grading: str
    sieve_curve: list[dict[str, Quantity | str]] | None
    aggregate_share: Quantity
    crack_max_slip: Quantity | None
    crack_steps: Quantity
    design_code: str
    loads: list[dict[str, Quantity | str]] | None
    pier: str | None
    storeys: Quantity | None
    storey_height: Quantity | None
    building_height: Quantity | None
    V_Ed: Quantity | None
    M_Ed: Quantity | None
    design_displacement: Quantity | None
    theta_Ed: Quantity | None
    interface: str
    ductility_class: str
    gamma_c: Quantity
    gamma_s: Quantity
    alpha_cc: Quantity
    C_Rd_c: Quantity
    k_1: Quantity
    v_min: Quantity | None
    nu_1: Quantity | None
    cot_theta_max: Quantity
    limit_state: str
    confidence_factor: Quantity
    seismic_detailing: str
    gamma_el_rotation: Quantity
    gamma_el_shear: Quantity
    aci_edition: str
    wall_type: str
    aci_units: str
    aci_shear_limit: str
    phi_shear: Quantity | None
    cover: Quantity
    E_c: Quantity
    eps_cu: Quantity
    core_width: Quantity | None
    core_length: Quantity | None
    hoop_spacing: Quantity | None
    held_bar_spacing: Quantity | None
    rho_hoop: Quantity
    f_y_hoop: Quantity | None
    confinement_effectiveness: Quantity | None
    diagonal_area: Quantity
    diagonal_angle: Quantity | None
    f_y_diagonal: Quantity | None
    diagonal_spacing: Quantity | None
    web_vertical: str | None
    web_horizontal: str | None
    clear_cover: Quantity | None
    curtains: Quantity | None
    web_bar_diameter_v: Quantity | None
    web_bar_spacing_v: Quantity | None
    web_bar_diameter_h: Quantity | None
    web_bar_spacing_h: Quantity | None
    confined_height: Quantity | None
    end_bars: str | None
    end_bars_across: Quantity | None
    hoops: str | None
    hoop_legs_along: Quantity | None
    hoop_legs_across: Quantity | None
    least_bar_diameter: Quantity | None
    end_bar_spacing: Quantity | None
    end_bar_clear: Quantity | None
    unheld_bars: Quantity | None
    hoop_diameter: Quantity | None
    hoop_leg_length: Quantity | None
    hoop_overlap: Quantity | None
    hoop_bar_area: Quantity | None
    held_bar_squares: Quantity | None
    hoop_volume_ratio: Quantity | None
    stem_length: Quantity | None
    stem_bars: str | None
    stem_legs_along: Quantity | None
    stem_legs_across: Quantity | None
    stem_core_width: Quantity | None
    stem_steel_area: Quantity | None
    stem_bar_squares: Quantity | None
    stem_volume_ratio: Quantity | None
    end_bars_2: str | None
    end_bars_across_2: Quantity | None
    hoops_2: str | None
    hoop_legs_along_2: Quantity | None
    hoop_legs_across_2: Quantity | None
    least_bar_diameter_2: Quantity | None
    end_bar_spacing_2: Quantity | None
    end_bar_clear_2: Quantity | None
    unheld_bars_2: Quantity | None
    hoop_diameter_2: Quantity | None
    hoop_leg_length_2: Quantity | None
    hoop_overlap_2: Quantity | None
    hoop_bar_area_2: Quantity | None
    held_bar_squares_2: Quantity | None
    hoop_volume_ratio_2: Quantity | None
    stem_length_2: Quantity | None
    stem_bars_2: str | None
    stem_legs_along_2: Quantity | None
    stem_legs_across_2: Quantity | None
    stem_core_width_2: Quantity | None
    stem_steel_area_2: Quantity | None
    stem_bar_squares_2: Quantity | None
    stem_volume_ratio_2: Quantity | None
    core_width_2: Quantity | None
    core_length_2: Quantity | None
    hoop_spacing_2: Quantity | None
    held_bar_spacing_2: Quantity | None
    bar_diameter_2: Quantity
    bar_slip: str
    grammatikou_shear_term: str
    grammatikou_rotation: str
    grammatikou_tension: str
    grammatikou_dowels: str
    grammatikou_sliding: str
    levels: list[dict[str, Quantity | str]] | None
    irregularity: str | None
    confined_boundary: str
    aggregate_size: Quantity | None
    gamma_V: Quantity
    k_tc: Quantity
    panel_angle: str
    panel_depth: Quantity | None
    panel_eps_0: Quantity
    panel_eps_ut: Quantity
    panel_refinement: Quantity
    a_g: Quantity | None
    ground_type: str | None
    spectrum_type: str
    soil_factor: Quantity | None
    T_B: Quantity | None
    T_C: Quantity | None
    T_D: Quantity | None
    damping: Quantity
    period: Quantity | None
    behaviour_factor: Quantity | None
    hinge_length: Quantity | None
    drift_over: str
    omega_wd: Quantity | None
    Y_cubic: list[dict[str, Quantity | str]] | None
    Y_points: list[dict[str, Quantity | str]] | None
    uncertain: list[dict[str, Quantity | str]] | None
    samples: Quantity
    seed: Quantity
