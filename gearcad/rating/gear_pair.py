"""A loaded mesh as the rating standards see it: the smaller gear first, and angles in radians."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from gearcad.checks import Origin
from gearcad.errors import DesignError
from gearcad.geometry.gear import Gear
from gearcad.geometry.involute import roll_length
from gearcad.geometry.mesh import Mesh
from gearcad.geometry.rack import RackMesh
from gearcad.messages import msg
from gearcad.rating.gear_inputs import GearLoad, Two
from gearcad.rating.tooth_root import ToothForm, load_roll, root_section, shaper_tip_radius, tooth_form
from gearcad.rating.working import Working
from gearcad.records import record
from gearcad.standards.materials import Material
from gearcad.standards.sections import at_section, disc_section

# Where a method wants a rack's tooth, a gear of this many teeth stands in for it.
RACK_TEETH = 100_000
# Contact that reaches a base circle has no radius of curvature. This, in modules, keeps the stress finite.
_LEAST_CURVATURE_RADIUS = 0.01


@record
class Member:
    """One gear of the pair. An internal gear has negative tooth counts, and positive diameters.

    Shifts, `addendum`, `dedendum` and `root_radius` are in modules, other lengths in mm. `width` is what
    bears the root stress. `rim` is None on a solid gear, and `web_share` is 0 where there is no web.
    `section` is the diameter of a bar that would harden like the blank.
    """

    material: Material
    teeth: float
    virtual_teeth: float
    shift: float
    generating_shift: float
    addendum: float
    dedendum: float
    root_radius: float
    diameter: float
    base_diameter: float
    tip_diameter: float
    root_diameter: float
    width: float
    cycles: float
    reversed_bending: bool
    section: float
    rim: float | None = None
    web_share: float = 0.0
    tip_relief: float = 0.0
    cutter_teeth: int | None = None
    rack: bool = False

    @property
    def internal(self) -> bool:
        return self.teeth < 0

    @property
    def depth(self) -> float:
        return abs(self.tip_diameter - self.root_diameter) / 2

    @property
    def core(self) -> Material:
        """The material with the yield and tensile strength of the gear's own section."""
        return at_section(self.material, self.section)

    @property
    def cutter_depth(self) -> float:
        """Addendum of the nominal rack that, at the generating shift, reaches the real root circle."""
        return self.dedendum - self.shift + self.generating_shift

    def tooth_form(self, alpha: float, contact_ratio: float) -> ToothForm:
        """By ISO 6336-3, for the normal pressure angle `alpha`. A contact ratio of 1 loads the tip."""
        teeth, radius = self.virtual_teeth, self.root_radius
        if self.cutter_teeth is not None:
            radius = shaper_tip_radius(radius, self.dedendum, self.cutter_teeth)
        section = root_section(teeth, self.generating_shift, self.cutter_depth, radius, alpha)
        roll = load_roll(teeth, self.addendum, alpha, contact_ratio)
        return tooth_form(section, teeth, self.generating_shift, alpha, roll)


@record
class Pair:
    """`torque` (N·m) and `rpm` are the smaller gear's, and so is `path`: its radii of curvature where
    contact starts and ends, in mm. `swapped` tells that the mesh's pinion is the larger gear.
    `crowning` is both gears' together, in mm.
    """

    small: Member
    large: Member
    swapped: bool
    module: float
    normal_angle: float
    transverse_angle: float
    working_angle: float
    helix: float
    base_helix: float
    width: float
    herringbone: bool
    crowning: float
    path: Two
    contact_ratio: float
    overlap_ratio: float
    torque: float
    rpm: float

    @cached_property
    def gears(self) -> tuple[Member, Member]:
        return self.small, self.large

    @property
    def ratio(self) -> float:
        """u: at least 1, or negative for an internal pair."""
        return self.large.teeth / self.small.teeth

    @property
    def helix_width(self) -> float:
        """The width of one helix."""
        return self.width / 2 if self.herringbone else self.width

    @property
    def helix_width_symbol(self) -> str:
        """`helix_width`, as equations write it."""
        return "(b / 2)" if self.herringbone else "b"

    @property
    def crowned(self) -> bool:
        return self.crowning > 0

    @property
    def contact_limits(self) -> Two:
        """σ_Hlim of both materials."""
        return self.small.material.contact_limit or 0.0, self.large.material.contact_limit or 0.0

    @property
    def total_contact_ratio(self) -> float:
        return self.contact_ratio + self.overlap_ratio

    @property
    def normal_contact_ratio(self) -> float:
        return self.contact_ratio / math.cos(self.base_helix) ** 2

    @property
    def force(self) -> float:
        """Tangential force at the reference circle, in N."""
        return self.force_at(self.small.diameter)

    @cached_property
    def speed(self) -> float:
        """Speed of the reference circle, in m/s."""
        return self.speed_at(self.small.diameter)

    @property
    def working_diameter(self) -> float:
        """The smaller gear's."""
        return self.small.base_diameter / math.cos(self.working_angle)

    @cached_property
    def pitch_roll(self) -> float:
        """The smaller gear's radius of curvature at the pitch point."""
        return roll_length(self.working_diameter / 2, self.small.base_diameter / 2)

    @property
    def base_pitch(self) -> float:
        return math.pi * self.small.base_diameter / self.small.teeth

    @property
    def normal_base_pitch(self) -> float:
        return math.pi * self.module * math.cos(self.normal_angle)

    @property
    def single_contact_rolls(self) -> Two:
        """The smaller gear's radii of curvature at its inner and outer points of single contact."""
        start, end = self.path
        return max(end - self.base_pitch, start), min(start + self.base_pitch, end)

    @cached_property
    def tip_contact_ratios(self) -> Two:
        """ε₁ and ε₂: the parts of the contact ratio on the smaller gear's addendum, and on the larger's."""
        start, end = self.path
        return (end - self.pitch_roll) / self.base_pitch, (self.pitch_roll - start) / self.base_pitch

    @cached_property
    def elasticity(self) -> float:
        """Hertz's Z_E, in √MPa."""
        give = sum((1 - gear.material.poisson**2) / gear.material.elastic_modulus for gear in self.gears)
        return 1 / math.sqrt(math.pi * give)

    def force_at(self, diameter: float) -> float:
        """The tangential force in N on a circle of the smaller gear."""
        return 2000 * self.torque / diameter

    def speed_at(self, diameter: float) -> float:
        """The speed in m/s of a circle of the smaller gear."""
        return math.pi * diameter * self.rpm / 60000

    def mate_roll(self, roll: float) -> float:
        """The larger gear's radius of curvature where the smaller one's is `roll`. A ring's is negative."""
        return self.pitch_roll * (1 + self.ratio) - roll

    def curvature(self, roll: float) -> float:
        """1/ρ₁ + 1/ρ₂ where the smaller gear's radius of curvature is `roll`. A ring's is negative."""
        least = _LEAST_CURVATURE_RADIUS * self.module
        mate = self.mate_roll(roll)
        return 1 / max(roll, least) + 1 / (mate if self.large.internal else max(mate, least))

    def origin(self, field: str) -> Origin:
        """Where a property of the two materials comes from."""
        materials = (self.small.material, self.large.material)
        if any(field in material.estimates for material in materials):
            return "estimate"
        return "stated" if all(field in dict(material.definition) for material in materials) else "table"

    def warn_outside(
        self,
        work: Working,
        note: str,
        *,
        contact_ratio: Two | None = None,
        helix: float | None = None,
        pressure_angle: Two | None = None,
    ) -> None:
        """Warn where the pair leaves a method's ranges. Angles are in degrees, and `helix` is the most."""
        if contact_ratio:
            name = msg("contact ratio for rating")
            work.within(name, self.contact_ratio, *contact_ratio, note, id="contact_ratio_for_rating")
        if helix is not None:
            name, angle = msg("helix angle for rating"), round(math.degrees(self.helix), 9)
            work.within(name, angle, None, helix, note, unit="°", id="helix_angle_for_rating")
        if pressure_angle:
            name, angle = msg("pressure angle for rating"), round(math.degrees(self.normal_angle), 9)
            work.within(name, angle, *pressure_angle, note, unit="°", id="pressure_angle_for_rating")

    def show_load(self, work: Working) -> None:
        """Record the steps with which the methods start."""
        work.show("F_t", msg("tangential force"), self.force, "2000 T₁ / d₁", "N")
        work.show("v", msg("pitch-line speed"), self.speed, "π d₁ n₁ / 60000", "m/s")
        self.show_mesh(work)
        work.show(
            "b_R", msg("width that bears the root stress"), (self.small.width, self.large.width), "", "mm"
        )

    def show_mesh(self, work: Working) -> None:
        """Record the figures of the mesh that the equations name."""
        work.show("b", msg("width in contact"), self.width, "", "mm")
        if not self.large.rack:
            work.show(
                "u",
                msg("tooth ratio"),
                self.ratio,
                "−z₂ / z₁" if self.large.internal else "z₂ / z₁",
            )
        work.show("eps_alpha", msg("contact ratio"), self.contact_ratio, "")
        work.show("eps_beta", msg("overlap ratio"), self.overlap_ratio, "")
        work.show(
            "N_L", msg("load cycles"), (self.small.cycles, self.large.cycles), msg("60 n h × meshes a turn")
        )

    def elasticity_factor(self, work: Working, symbol: str) -> float:
        """Record `elasticity` as a factor."""
        equation = "1 / √(π ((1 − ν₁²) / E₁ + (1 − ν₂²) / E₂))"
        return work.one(symbol, msg("elasticity factor"), self.elasticity, equation, "√MPa")

    def allowed(
        self, work: Working, symbol: str, kind: str, own: Sequence[tuple[float, bool]], equation: str
    ) -> Two:
        """Record the allowed stresses in "contact" or "bending": those that the materials state, or else
        the method's `own`, each with whether the method's source backs it.
        """
        stated = [getattr(gear.material, f"allowed_{kind}") for gear in self.gears]
        values = (stated[0] or own[0][0], stated[1] or own[1][0])
        name = msg("allowed contact stress") if kind == "contact" else msg("allowed bending stress")
        if all(stated):
            return work.two(symbol, name, values, msg("the material's"), "MPa", origin="stated")
        if any(stated):
            equation = msg("the material's where it is stated, or else {equation}", equation=equation)
        backed = all(stated[i] or own[i][1] for i in (0, 1))
        return work.two(symbol, name, values, equation, "MPa", origin="table" if backed else "estimate")


def loaded_pair(mesh: Mesh | RackMesh, materials: tuple[Material, Material], load: GearLoad) -> Pair:
    """The pair that `mesh` and `load` make."""
    if isinstance(mesh, RackMesh):
        pair = loaded_pair(mesh.equivalent, materials, load)
        # The pinion's engagements are spread over the teeth that the rack really has.
        cycles = pair.large.cycles * pair.large.teeth / mesh.rack.teeth
        return replace(pair, large=replace(pair.large, rack=True, cycles=cycles))
    pinion, wheel = mesh.pinion, mesh.wheel
    if mesh.contact_ratio <= 0:
        raise DesignError(
            "The flanks of these gears do not touch, so they cannot be rated. Move them closer."
        )
    crowning = pinion.crowning + wheel.crowning
    # A wider gear's root bears over one module more at each end, unless crowning unloads the ends.
    widest = mesh.width + (0 if crowning else 2 * pinion.module)
    cycles = 60 * load.speed * load.life
    first = _member(pinion, materials[0], widest, cycles * load.meshes_per_turn[0], load.reversed_bending[0])
    cycles *= load.meshes_per_turn[1] * pinion.teeth / wheel.teeth
    second = _member(wheel, materials[1], widest, cycles, load.reversed_bending[1])
    start, end = mesh.path_of_contact
    swapped, step = mesh.ratio < 1, min(mesh.ratio, 1)
    return Pair(
        small=second if swapped else first,
        large=first if swapped else second,
        swapped=swapped,
        module=pinion.module,
        normal_angle=math.radians(pinion.pressure_angle),
        transverse_angle=math.radians(pinion.transverse_pressure_angle),
        working_angle=math.radians(mesh.working_pressure_angle),
        helix=math.radians(abs(pinion.helix)),
        base_helix=math.radians(abs(pinion.base_helix)),
        width=mesh.width,
        herringbone=pinion.herringbone,
        crowning=crowning,
        path=(mesh.wheel_roll(end), mesh.wheel_roll(start)) if swapped else (start, end),
        contact_ratio=mesh.contact_ratio,
        overlap_ratio=mesh.overlap_ratio,
        torque=load.torque * step,
        rpm=load.speed / step,
    )


def _member(gear: Gear, material: Material, widest: float, cycles: float, reversed_bending: bool) -> Member:
    # A bore does not make a rim: the shaft in it backs the teeth.
    rimmed = gear.web or gear.internal
    return Member(
        material=material,
        teeth=gear.sign * gear.teeth,
        virtual_teeth=gear.sign * gear.virtual_teeth,
        shift=gear.shift,
        generating_shift=gear.generating_shift,
        addendum=1 + gear.shift - gear.tip_shortening - gear.tip_chamfer / gear.module,
        dedendum=gear.dedendum,
        root_radius=gear.root_radius,
        diameter=gear.reference_diameter,
        base_diameter=gear.base_diameter,
        tip_diameter=gear.tip_diameter,
        root_diameter=gear.root_diameter,
        width=min(gear.face_width, widest),
        cycles=cycles,
        reversed_bending=reversed_bending,
        section=disc_section(gear.reference_diameter, gear.width),
        rim=gear.rim_thickness if rimmed else None,
        web_share=gear.web_thickness / gear.width if gear.web else 0.0,
        tip_relief=gear.tip_relief,
        cutter_teeth=gear.cutter_teeth,
    )
