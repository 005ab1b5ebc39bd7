import math

import pytest
from pytest import approx
from support.gear_rating import gear_pair, named, published, values

import gearcad
from gearcad.rating.gears import GearLoad, RatingOptions, rate_mesh
from gearcad.rating.iso6336_strength import life_factor
from gearcad.rating.tooth_root import load_roll, root_section, tooth_form
from gearcad.standards.materials import custom_material, material

ALPHA = math.radians(20)
STEEL = {"elastic_modulus": 206000, "poisson": 0.3, "density": 7.83}


def shortening(given, module, helix=0):
    """What gives an example's gears their printed tip diameters."""
    return [
        max(1 + x - (math.copysign(tip, z) / module - z / math.cos(math.radians(helix))) / 2, 0)
        for z, x, tip in zip(given["z"], given["x"], given["tip_diameter_mm"], strict=True)
    ]


def example_1(edition, thinned, factors=()):
    """ISO/TR 6336-30 example 1. Its cutter is fed deeper to thin the teeth, which lowers the root."""
    given, _ = published("iso_tr_6336_30_2022_example1")
    fed = 0.02745 if thinned else 0.0
    pair = gear_pair(
        8,
        given["z"],
        100,
        500,
        helix=15.8,
        shift=given["x"],
        dedendum=1.4 + fed,
        root_radius=0.39,
        backlash=4 * 8 * fed * math.tan(ALPHA) / math.cos(math.radians(15.8)),
        tip_relief=0.07,
        tip_shortening=shortening(given, 8, 15.8),
    )
    steel = custom_material("Eh", "18CrNiMo7-6", **STEEL)
    options = RatingOptions(
        edition=edition, accuracy=5, viscosity=320, roughness=1, root_roughness=3, factors=factors
    )
    load = GearLoad(9000, 360, 50000, span=125, shaft_diameter=100)
    return pair, rate_mesh(pair, (steel, steel), load, options)


def test_tr_example_1_to_the_2019_edition():
    _, expected = published("iso_tr_6336_30_2022_example1")
    # The example's flanks are modified from a contact analysis. Every other factor is computed.
    pair, rating = example_1(2019, True, (("f_ZCa", 1.0),))
    found = values(rating)
    assert [pair.pinion.root_diameter, pair.wheel.root_diameter] == approx(expected["d_f_mm"], abs=0.01)
    assert rating.contact_stress == approx((expected["sigma_H_MPa"],) * 2, rel=0.002)
    assert rating.bending_stress == approx(expected["sigma_F_MPa"], rel=0.003)
    assert rating.contact_safety == approx(expected["S_H"], rel=0.005)
    assert rating.bending_safety == approx(expected["S_F"], rel=0.005)
    assert found["sigma_H0"] == approx(expected["sigma_H0_MPa"], abs=0.5)
    assert found["sigma_F0"] == approx(expected["sigma_F0_MPa"], abs=0.5)
    assert found["sigma_HG"] == approx(expected["sigma_HP_MPa"], abs=0.5)
    assert found["sigma_FG"] == approx(expected["sigma_FP_MPa"], abs=0.5)
    assert named(rating, "warning") == set()


def test_tr_example_1_to_the_2006_edition():
    _, expected = published("iso_tr_6336_30_2017_example1")
    _, rating = example_1(2006, False)
    found = values(rating)
    for symbol, key, tolerance in [
        ("c_th", "c_th_N_per_mm_um", 1e-4),
        ("c_prime", "c_single_N_per_mm_um", 1e-4),
        ("c_gammaalpha", "c_gamma_alpha_N_per_mm_um", 1e-4),
        ("c_gammabeta", "c_gamma_beta_N_per_mm_um", 1e-4),
        ("K_v", "K_v", 5e-4),
        ("K_Hbeta", "K_Hbeta", 5e-3),
        ("K_Halpha", "K_Halpha", 1e-9),
        ("Z_H", "Z_H", 1e-5),
        ("Z_E", "Z_E_sqrt_MPa", 1e-5),
        ("Z_beta", "Z_beta", 1e-5),
        ("Z_L", "Z_L", 1e-5),
        ("Z_v", "Z_v", 1e-5),
        ("Z_R", "Z_R", 1e-5),
        ("Z_NT", "Z_NT", 6e-4),
        ("sigma_H0", "sigma_H0_MPa", 1e-4),
        ("sigma_HG", "sigma_HP_MPa", 1e-4),
        ("sigma_H", "sigma_H_MPa", 5e-3),
        ("S_H", "S_H", 5e-3),
    ]:
        assert found[symbol] == approx(expected[key], rel=tolerance), symbol
    _, fed = example_1(2006, False, (("K_v", 1.003), ("K_Hbeta", 1.16)))
    assert fed.contact_safety == approx(expected["S_H"], rel=2e-4)
    assert fed.factors["K_Fbeta"] == approx(expected["K_Fbeta"], rel=5e-4)


def test_tr_example_8_root():
    given, expected = published("iso_tr_6336_30_2022_example8_root")
    m = 4.5
    pair = gear_pair(
        m,
        given["z"],
        given["face_width_mm"],
        182.88,
        helix=11,
        shift=given["x"],
        tip_shortening=shortening(given, m, 11),
    )
    steel = material("16MnCr5")
    found = values(rate_mesh(pair, (steel, steel), GearLoad(1494, 1450, 10000)))
    eps_n = pair.contact_ratio / math.cos(math.radians(pair.pinion.base_helix)) ** 2
    for i, gear in enumerate((pair.pinion, pair.wheel)):
        transverse = math.radians(gear.transverse_pressure_angle)
        nominal = math.pi * (given["span_teeth"][i] - 0.5) + gear.teeth * (math.tan(transverse) - transverse)
        shift = (given["span_mm"][i] / m - math.cos(ALPHA) * nominal) / (2 * math.sin(ALPHA))
        # A protuberance moves the tool's tip sideways, as does a shorter tool that is fed deeper.
        fed = expected["residual_protuberance_mm"] / m / math.sin(ALPHA)
        depth = expected["finished_rack_dedendum_per_module"]
        section = root_section(gear.virtual_teeth, shift - fed, depth - fed, 0.4, ALPHA)
        roll = load_roll(gear.virtual_teeth, 1 + gear.shift - gear.tip_shortening, ALPHA, eps_n)
        form = tooth_form(section, gear.virtual_teeth, shift, ALPHA, roll)
        Y_F, Y_S = form.Y_F, form.Y_S
        assert (found["f_eps"] * Y_F, Y_S) == approx((expected["Y_F"][i], expected["Y_S"][i]), rel=1e-4)
        rest = found["sigma_F0"][i] / (found["Y_F"][i] * found["Y_S"][i])
        assert rest * found["f_eps"] * Y_F * Y_S == approx(expected["sigma_F0_MPa"][i], rel=1e-4)


@pytest.mark.parametrize("kind", ["external", "internal"])
def test_planetary_stage_of_a_kisssoft_report(kind):
    given, common = published("kisssoft_spur_18_36_and_internal_93_iso6336_2006")
    expected, ring = common[kind], kind == "internal"
    these = slice(1, 3) if ring else slice(0, 2)
    pair = gear_pair(
        21,
        [abs(z) for z in given["z"][these]],
        550,
        584,
        internal=ring,
        shift=given["x"][these],
        tip_shortening=shortening(given, 21)[these],
        root_radius=given["rack_root_radius_per_module"][these],
        cutter_teeth=(None, 30 if ring else None),
    )
    hard = custom_material("Eh", "16MnCr5", **STEEL)
    soft = custom_material(
        "V", "42CrMo4", hardness=240, yield_strength=1000, tensile_strength=1200, contact_limit=700, **STEEL
    )
    diameter = pair.pinion.reference_diameter
    speed = 4.88 * 60000 / (math.pi * diameter)
    cycles = given["load_cycles"][these]
    load = GearLoad(
        given["tangential_force_per_mesh_N"] * diameter / 2000,
        speed,
        cycles[0] / (60 * speed),
        application_factor=1.25,
        load_sharing=1.1,
        meshes_per_turn=(1, 3) if ring else (1, 1 / 3),
    )
    factors = (
        ("K_v", 1.06),
        ("K_Hbeta", given["K_Hbeta"][ring]),
        ("Rz", tuple(given["flank_Rz_um"][these])),
        ("Rz_F", 20),
        ("K_Halpha", 1),
        ("K_Falpha", 1),
    )
    rating = rate_mesh(
        pair, (hard, soft if ring else hard), load, RatingOptions(edition=2006, factors=factors)
    )
    found = values(rating)
    for symbol in ("Y_F", "Y_S", "Z_H", "Z_B", "Z_D"):
        assert found[symbol] == approx(expected[symbol], abs=0.01), symbol
    for symbol in ("s_Fn", "rho_F", "h_Fe"):
        assert found[symbol] == approx(expected[f"{symbol}_mm"], abs=0.02), symbol
    for symbol in ("Z_eps", "Z_L", "Z_v", "Z_R"):
        assert found[symbol] == approx(expected[symbol], abs=0.001), symbol
    for symbol in ("Y_deltarelT", "Y_X", "Y_NT", "Z_NT"):
        assert found[symbol] == approx(common[symbol][these], abs=0.001), symbol
    assert found["Y_RrelT"] == approx((common["Y_RrelT"],) * 2, abs=0.001)
    assert found["sigma_H0"] == approx(expected["sigma_H0_MPa"], rel=2e-4)
    assert found["sigma_F0"] == approx(expected["sigma_F0_MPa"], rel=1e-3)
    if ring:
        assert found["Z_W"] == approx(expected["Z_W"], abs=0.001)
        assert rating.contact_stress == approx((expected["sigma_H_MPa"],) * 2, rel=0.001)
    else:
        assert found["K_Fbeta"] == approx(expected["K_Fbeta"], abs=0.01)
        assert rating.contact_stress == approx(expected["sigma_H_MPa"], rel=0.001)
        assert rating.bending_stress == approx(expected["sigma_F_MPa"], rel=0.002)


def test_tr_example_7_at_a_light_load():
    given, expected = published("iso_tr_6336_30_2022_example7_light_load")
    rating = gearcad.size(gearcad.Design.model_validate(given["design"])).stages[0].pairs[0].rating
    assert {symbol: rating.factors[symbol] for symbol in expected} == approx(expected, rel=0.005)
    assert named(rating, "warning") == set()


# ISO 6336-1:2019, 6.2.6, holds K_v to 2 outside resonance. These gears would have 3.3.
@pytest.mark.parametrize(("edition", "most"), [(2006, math.inf), (2019, 2.0)])
def test_the_teaching_reducer_s_soft_gears_are_rated_at_their_real_load(edition, most):
    pair, steel = gear_pair(2, (20, 25), 16, dedendum=7 / 6, root_radius=0.25), material("AISI 1020")
    rating = rate_mesh(pair, (steel, steel), GearLoad(0.4877, 3600, 20000), RatingOptions(edition=edition))
    # By hand, in class 7. Running-in takes 0.4 of an error of pitch or profile, and 0.8 of a misalignment.
    w = 2000 * 0.4877 / 40 / 16
    single = 0.8 / (0.04723 + 0.15551 / 20 + 0.25791 / 25) * (1 + 0.5 * (1.2 - 7 / 6)) * 207 / 206
    single *= (w / 100) ** 0.25
    mesh = single * (0.75 * pair.contact_ratio + 0.25)
    errors = 0.6 * (0.32 * 11.7 * math.cos(ALPHA) + 0.34 * 12.2)
    K_v = min(1 + values(rating)["N"] * (single * errors / w + 0.23), most)
    misalignment = 0.2 * (1.33 * 0.023 * w * K_v * 0.4**2 + math.hypot(11.432, 11.507))
    K_Hbeta = math.sqrt(2 * misalignment * 0.85 * mesh / (w * K_v))
    assert (rating.factors["K_v"], rating.factors["K_Hbeta"]) == approx((K_v, K_Hbeta), rel=1e-3)
    assert (named(rating, "fail"), named(rating, "warning")) == ({"contact safety"}, set())


@pytest.mark.parametrize(("line_load", "start"), [(4, 0.57), (25, 0.675), (100, 0.85), (400, 0.85)])
def test_resonance_starts_sooner_under_a_light_load(line_load, start):
    pair, steel = gear_pair(3, (40, 81), 30), material("16MnCr5")

    def rate(speed):
        return rate_mesh(pair, (steel, steel), GearLoad(line_load * 30 * 120 / 2000, speed, 1000))

    resonance = 1000 / values(rate(1000))["N"]
    below, within = rate(0.99 * start * resonance), rate(1.01 * start * resonance)
    assert (named(below, "warning"), named(within, "warning")) == (set(), {"resonance ratio"})
    assert within.factors["K_v"] == approx(rate(resonance).factors["K_v"])
    if line_load == 4:
        assert below.factors["K_v"] == rate(2 * resonance).factors["K_v"] == 2 < within.factors["K_v"]


def test_the_surface_factor_of_a_nitrided_root():
    steel = material("AISI 4140 nitrided")
    options = RatingOptions(root_roughness=5)
    rating = rate_mesh(gear_pair(3, (20, 41), 30), (steel, steel), GearLoad(200, 900, 1000), options)
    # 4.299 − 3.259 × 31^0.0058. With the exponent 0.005 it would be 0.9836.
    assert rating.factors["Y_RrelT"] == approx((0.9744, 0.9744), abs=1e-4)


def test_life_curves_pass_through_the_standards_points():
    curve = (1.6, 1e5, 5e7)
    factors = [life_factor(curve, cycles)[0] for cycles in (1, 1e5, math.sqrt(1e5 * 5e7), 5e7, 1e10, 1e12)]
    assert factors == approx([1.6, 1.6, math.sqrt(1.6), 1, 0.85, 0.85])


def test_a_very_short_life_has_the_static_strength():
    steel = material("16MnCr5")
    rating = rate_mesh(gear_pair(3, (20, 41), 30), (steel, steel), GearLoad(200, 1, 1, peak_torque=200))
    found = values(rating)
    assert found["sigma_HG"] == approx((1.6 * 1500,) * 2)
    assert found["sigma_FG"][0] == approx(2 * 2.5 * 425 * (0.44 * found["Y_S"][0] + 0.12))
    assert found["S_H_static"] == approx(rating.contact_safety)
    assert found["S_F_static"] == approx(rating.bending_safety)


def test_the_dynamic_factor_peaks_at_resonance_with_a_warning():
    pair, steel = gear_pair(3, (40, 81), 30), material("16MnCr5")

    def rate(speed):
        return rate_mesh(pair, (steel, steel), GearLoad(400, speed, 1000))

    resonance = 1000 / values(rate(1000))["N"]
    below, at, above = rate(0.5 * resonance), rate(resonance), rate(2 * resonance)
    assert below.factors["K_v"] < at.factors["K_v"] > above.factors["K_v"] >= 1
    assert ["resonance ratio" in named(r, "warning") for r in (below, at, above)] == [False, True, False]


@pytest.mark.parametrize(
    ("integral", "shaft", "offset", "K_prime"),
    [
        (False, 30, 25, 0.8),
        (True, 30, 25, 0.48),
        (True, 30, -25, 0.48),
        (True, 53, 25, 0.8),
        (True, 30, 80, 1.33),
    ],
)
def test_only_a_pinion_cut_on_its_shaft_stiffens_it(integral, shaft, offset, K_prime):
    pair, steel = gear_pair(3, (20, 61), 40), material("16MnCr5")
    load = GearLoad(200, 900, 1000, span=120, offset=offset, shaft_diameter=shaft, integral=integral)
    found = values(rate_mesh(pair, (steel, steel), load))
    bending = K_prime * 120 * abs(offset) / 60**2 * (60 / shaft) ** 4
    line_load = 2000 * 200 / 60 / 40 * found["K_v"]
    assert found["f_sh"] == approx(0.023 * line_load * (40 / 60) ** 2 * (1 + bending))


def test_a_herringbone_pair_has_the_nominal_stress_of_two_helical_ones():
    steel = material("16MnCr5")
    whole = gear_pair(2, (21, 58), 46, helix=28, herringbone=True, gap=6)
    half = gear_pair(2, (21, 58), 20, helix=28)
    both, one = (
        values(rate_mesh(p, (steel, steel), GearLoad(t, 900, 1000))) for p, t in ((whole, 200), (half, 100))
    )
    for symbol in ("sigma_H0", "sigma_F0", "K_v", "f_ma"):
        assert both[symbol] == approx(one[symbol])
    # The far helix's torque passes through the near one: (1.2 + 0.3) × 2 against (0.7 + 0.3).
    assert both["f_sh"] == approx(3 * one["f_sh"])


def test_a_web_softens_the_mesh_and_crowning_forgives_misalignment():
    steel, load = material("16MnCr5"), GearLoad(300, 900, 1000)
    solid, webbed, crowned = (
        gear_pair(3, (21, 90), 40, **settings)
        for settings in ({}, {"web": (False, True), "bore": (None, 40)}, {"crowning": (0.01, 0)})
    )
    plain, light, eased = (values(rate_mesh(pair, (steel, steel), load)) for pair in (solid, webbed, crowned))
    wheel = webbed.wheel
    blank = 1 + math.log(wheel.web_thickness / 40) / (5 * math.exp(wheel.rim_thickness / 15))
    assert light["c_prime"] == approx(plain["c_prime"] * (1 + blank) / 2)
    assert light["m_red"] < plain["m_red"]
    assert eased["F_betax"] == approx(plain["F_betax"] - plain["f_ma"] / 2)
    assert eased["K_Fbeta"] == eased["K_Hbeta"] < plain["K_Hbeta"]


def test_a_helical_root_stress_has_no_step_at_a_virtual_contact_ratio_of_2():
    steel = material("16MnCr5")
    pairs = [
        gear_pair(2, (150, 300), 40, helix=20, pressure_angle=17.5, tip_shortening=k / 150) for k in range(12)
    ]
    virtual = [p.contact_ratio / math.cos(math.radians(p.pinion.base_helix)) ** 2 for p in pairs]
    stresses = [rate_mesh(p, (steel, steel), GearLoad(500, 900, 1000)).bending_stress[0] for p in pairs]
    assert virtual[0] > 2 > virtual[-1]
    assert stresses == sorted(stresses) and stresses[-1] < 1.2 * stresses[0]


@pytest.mark.parametrize("helix", [0, 25])
@pytest.mark.parametrize("N", [0.5, 1.0, 1.3, 2.0])
def test_the_dynamic_factor_by_hand_in_each_range_of_speed(helix, N):
    pair, steel = gear_pair(3, (40, 81), 30, helix=helix), custom_material("Eh", "16MnCr5", **STEEL)
    gears, eps = (pair.pinion, pair.wheel), pair.contact_ratio
    # Each gear is a disc out to the middle of its teeth. Its inertia acts at the base circle.
    masses = [
        7.83e-6 * math.pi / 2 * ((g.reference_diameter - 0.75) / 2) ** 4 / (g.base_diameter / 2) ** 2
        for g in gears
    ]
    mesh = 14 * (0.75 * eps + 0.25)
    resonance = math.sqrt(1e6 * mesh * (1 / masses[0] + 1 / masses[1])) * 30 / math.pi / 40
    factors = (
        ("c_prime", 14),
        ("f_pt", 12 / math.cos(math.radians(pair.pinion.transverse_pressure_angle))),
        ("f_falpha", 10),
    )
    load = GearLoad(200 * 30 * pair.pinion.reference_diameter / 2000, N * resonance, 1000)
    found = values(rate_mesh(pair, (steel, steel), load, RatingOptions(factors=factors)))

    B_p, B_f, total = 14 * 12 * 0.925 / 200, 14 * 10 * 0.925 / 200, eps + pair.overlap_ratio
    C2, C3, C4, C6, C7 = 0.34, 0.23, 0.9, 0.47, 0.875 + 0.125 * math.sin(math.pi * (total - 2))
    if helix:
        C2, C3, C4 = 0.57 / (total - 0.3), 0.096 / (total - 1.56), (0.57 - 0.05 * total) / (total - 1.44)
        C6, C7 = 0.12 / (total - 1.74), 1
    at, above = 1 + 0.32 * B_p + C2 * B_f + C4, 0.47 * B_p + C6 * B_f + C7
    K_v = {
        0.5: 1 + 0.5 * (0.32 * B_p + C2 * B_f + C3),
        1.0: at,
        1.3: above + (at - above) * 0.2 / 0.35,
        2.0: above,
    }[N]
    assert (found["N"], found["K_v"]) == approx((N, K_v))
    Q = mesh * 12 * 0.925 / (200 * K_v * found["K_Hbeta"])
    K = 0.9 + 0.4 * Q * math.sqrt(2 * (total - 1) / total) if helix else total / 2 * (0.9 + 0.4 * Q)
    assert (found["K_Halpha"], found["K_Falpha"]) == approx((max(K, 1),) * 2)


def test_the_load_s_angle_on_a_standard_tooth():
    steel = material("16MnCr5")
    pair = gear_pair(2, (20, 20), 20)
    found = values(rate_mesh(pair, (steel, steel), GearLoad(50, 900, 1000)))
    # The outer point of single contact lies a base pitch after the mate's tip has entered.
    base = 20 * math.cos(ALPHA)
    roll = 40 * math.sin(ALPHA) - math.sqrt(22**2 - base**2) + 2 * math.pi * math.cos(ALPHA)
    angle = roll / base - math.pi / 40 - (math.tan(ALPHA) - ALPHA)
    assert found["alpha_Fen"] == approx((math.degrees(angle),) * 2)


def test_a_far_thicker_oil_or_smoother_flank_earns_no_more():
    steel, options = material("AISI 4140"), RatingOptions(viscosity=3200, roughness=0.01)
    rating = rate_mesh(gear_pair(3, (20, 41), 30), (steel, steel), GearLoad(200, 900, 1000), options)
    expected = 0.83 + 0.68 / (1.2 + 134 / 500) ** 2, 3**0.15
    assert (rating.factors["Z_L"], rating.factors["Z_R"]) == approx(expected)
