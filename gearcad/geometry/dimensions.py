"""The dimensions that follow from a cylindrical gear's values (ISO 21771). In mm and degrees."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from gearcad.errors import InputError
from gearcad.geometry.cutter import PinionCutter, RackCutter, pinion_cutter
from gearcad.geometry.involute import involute, involute_at, last_true
from gearcad.units import INCH, quantity


@dataclass(frozen=True, init=False, repr=False)
class GearDimensions:
    """A gear's values and what follows from them. `Gear` reads the values, and checks that they fit.

    What is cached must follow from the teeth's profile alone, since `with_blank` hands it on.
    """

    module: float
    teeth: int
    width: float
    shift: float
    helix: float
    pressure_angle: float
    dedendum: float
    root_radius: float
    backlash: float
    tip_shortening: float
    bore: float | None
    keyway: bool
    material: str | None
    density: float | None
    process: str
    key: tuple[float, float] | None
    keyway_count: int
    herringbone: bool
    gap: float
    internal: bool
    rim_diameter: float | None
    bolt_circle: float | None
    bolt_count: int
    bolt_diameter: float | None
    cutter_teeth: int | None
    bore_shape: str
    flat: float | None
    hub_diameter: float | None
    hub_length: float
    set_screw: float | None
    chamfer: float
    web: bool
    tip_relief: float
    tip_chamfer: float
    crowning: float
    hole_allowance: float
    first_layer_chamfer: float

    @staticmethod
    def unchecked(**values: Any) -> "GearDimensions":
        """For trials: the dimensions of these values, unread and whether or not such a gear can exist."""
        trial = object.__new__(GearDimensions)
        trial.__dict__.update(values)
        return trial

    @property
    def sign(self) -> int:
        """1 for an external gear and −1 for an internal one: the sign that ISO gives the tooth count."""
        return -1 if self.internal else 1

    @property
    def diametral_pitch(self) -> float:
        """Teeth per inch of diameter in the normal section: P = 25.4 / m."""
        return INCH / self.module

    @property
    def transverse_module(self) -> float:
        """m_t = m / cos β."""
        return self.module / math.cos(math.radians(self.helix))

    @cached_property
    def transverse_pressure_angle(self) -> float:
        """tan α_t = tan α / cos β, in degrees."""
        tangent = math.tan(math.radians(self.pressure_angle)) / math.cos(math.radians(self.helix))
        return math.degrees(math.atan(tangent))

    @property
    def base_helix(self) -> float:
        """sin β_b = sin β cos α, in degrees, with the sign of the helix."""
        sine = math.sin(math.radians(self.helix)) * math.cos(math.radians(self.pressure_angle))
        return math.degrees(math.asin(sine))

    @cached_property
    def reference_diameter(self) -> float:
        """d = z m_t."""
        return self.teeth * self.transverse_module

    @cached_property
    def base_diameter(self) -> float:
        """d_b = d cos α_t = z m / √(tan²α + cos²β)."""
        tangent = math.tan(math.radians(self.pressure_angle))
        return self.teeth * self.module / math.hypot(tangent, math.cos(math.radians(self.helix)))

    @cached_property
    def tip_diameter(self) -> float:
        """d_a = d ± 2 m (1 + x − k). On an internal gear it is the smallest diameter."""
        return self.reference_diameter + 2 * self.sign * self.module * (1 + self.shift - self.tip_shortening)

    @cached_property
    def root_diameter(self) -> float:
        """d_f = d ∓ 2 m (h_f − x)."""
        return self.reference_diameter - 2 * self.sign * self.module * (self.dedendum - self.shift)

    @property
    def tip_form_diameter(self) -> float:
        """Where the flank ends: at the tip, or where the tip chamfer starts."""
        return self.tip_diameter - 2 * self.tip_chamfer

    @cached_property
    def form_diameter(self) -> float:
        """Where the involute meets the root fillet, or the undercut."""
        return 2 * self.cutter.fillet(self.fillet_end).radius

    @property
    def tooth_depth(self) -> float:
        """h = m (1 + h_f − k)."""
        return self.module * (1 + self.dedendum - self.tip_shortening)

    @property
    def face_width(self) -> float:
        """The width that carries teeth: all of it but a herringbone's gap."""
        return self.width - self.gap

    @property
    def base_pitch(self) -> float:
        """Transverse pitch on the base circle: p_bt = π d_b / z."""
        return math.pi * self.base_diameter / self.teeth

    @cached_property
    def virtual_teeth(self) -> float:
        """Teeth of the spur gear that matches the normal section: z_n = z / (cos²β_b cos β)."""
        cos_base = math.cos(math.radians(self.base_helix))
        return self.teeth / (cos_base**2 * math.cos(math.radians(self.helix)))

    @property
    def thinning(self) -> float:
        """What the tooth gives up in the normal section, at the reference circle: half the backlash."""
        return self.backlash / 2 * math.cos(math.radians(self.helix))

    @cached_property
    def generating_shift(self) -> float:
        """The shift at which a nominal rack cuts the thinned flanks: x_E = x − thinning / (2 m tan α)."""
        return self.shift - self.thinning / (2 * self.module * math.tan(math.radians(self.pressure_angle)))

    def half_angle(self, diameter: float) -> float:
        """Half the angle that the unmodified involute tooth spans at `diameter`, in radians."""
        normal = math.pi / 2 + 2 * self.generating_shift * math.tan(math.radians(self.pressure_angle))
        reference = involute(math.radians(self.transverse_pressure_angle))
        return normal / self.teeth + self.sign * (reference - involute_at(diameter, self.base_diameter))

    def thickness(self, diameter: float | str) -> float:
        """Transverse arc thickness of the involute tooth: s_y = d_y (s/d ± (inv α_t − inv α_y)).

        >>> from gearcad import Gear
        >>> round(Gear(module=5, teeth=13, width=10, shift=0.5, backlash=0).thickness(65), 3)
        9.674
        """
        diameter = quantity(diameter, "length", "diameter")
        if diameter <= 0 or (found := diameter * self.half_angle(diameter)) < 0:
            raise InputError(
                f"The tooth has no thickness on Ø{diameter:g}: it runs from Ø{self.root_diameter:.5g} "
                f"to Ø{self.tip_diameter:.5g}."
            )
        return found

    @property
    def tip_thickness(self) -> float:
        """Transverse thickness on the tip circle, before any tip relief or chamfer."""
        return self.tip_diameter * self.half_angle(self.tip_diameter)

    @property
    def base_thickness(self) -> float:
        """Transverse thickness between the involutes on the base circle."""
        return self.base_diameter * self.half_angle(self.base_diameter)

    @property
    def hub_face_diameter(self) -> float:
        """Outer diameter of the flat face round the bore, on which a spacer can bear."""
        return self.hub_diameter or self.root_diameter - 2 * self.first_layer_chamfer

    @cached_property
    def cutter(self) -> RackCutter | PinionCutter:
        """The tool that generates the teeth. Backlash thickens it, so the root circle stays."""
        m, angle = self.module, math.radians(self.pressure_angle)
        cos_helix, rounding = math.cos(math.radians(self.helix)), self.root_radius * self.module
        if self.cutter_teeth is not None:
            return pinion_cutter(
                self.cutter_teeth,
                self.teeth,
                module=m,
                ring_shift=self.shift,
                cos_helix=cos_helix,
                pressure_angle=angle,
                root_diameter=self.root_diameter,
                thinning=self.thinning,
                rounding=rounding,
            )
        depth = self.dedendum * m - rounding
        along = math.pi * m / 4 - self.thinning / 2 + depth * math.tan(angle) + rounding / math.cos(angle)
        height = self.shift * m - depth
        return RackCutter(self.reference_diameter / 2, angle, cos_helix, rounding, along, height)

    @property
    def undercut(self) -> bool:
        """Whether the cutter's tip removes the start of the involute."""
        return self.cutter.flank_start < 0

    @cached_property
    def fillet_end(self) -> float:
        """The share of the cutter's rounding that shapes the fillet: 1, or less with an undercut."""
        if not self.undercut:
            return 1.0
        cutter, base = self.cutter, self.base_diameter / 2
        start = self.half_angle(0.0)

        def inside_flank(share: float) -> bool:
            radius, angle = cutter.fillet(share)
            return radius <= base or angle < start - involute_at(radius, base)

        return last_true(inside_flank, 0.0, 1.0, 40)
