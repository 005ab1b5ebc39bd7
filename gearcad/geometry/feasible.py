"""Fills in the defaults that depend on a gear's geometry, and refuses teeth that cannot exist."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from gearcad.errors import DesignError
from gearcad.geometry import body
from gearcad.geometry.cutter import PinionCutter, largest_rack_rounding
from gearcad.geometry.dimensions import GearDimensions
from gearcad.geometry.values import LEAST_LENGTH
from gearcad.geometry.way_out import way_out

AnyGear = TypeVar("AnyGear", bound=GearDimensions)

STANDARD_ROOT_RADIUS = 0.38  # ISO 53, profile A
_LEAST_FULL_DEDENDUM = 1.15  # full-depth systems have 1.157 or more, and stub ones 1 or less

# In modules. A tip, neck or flank smaller than this is no longer one, and gives the kernel slivers.
LEAST_FEATURE = 0.02

# A shaper cutter nearer than this to the ring's tooth count trims the ring's tips as it leaves the cut.
_CUTTER_DIFFERENCE = 10


def settle(gear: GearDimensions) -> None:
    """Finish a gear that is being constructed, or raise `DesignError` with values that work."""
    stated = dict(gear.__dict__)
    fault = _tooth_fault(gear)
    if fault:
        raise DesignError(_Refusal(stated, fault))
    body.settle(gear)


def settle_blank(gear: GearDimensions) -> None:
    """The same for a gear whose profile is known to be sound."""
    if fault := _face_fault(gear):
        stated = {name: getattr(gear, name) for name in gear.__dataclass_fields__}
        raise DesignError(_Refusal(stated, fault))
    body.settle(gear)


def default_root_radius(pressure_angle: float, dedendum: float, stub: float = 0.0) -> float:
    """0.38, or less where that would not fit the rack's tip or the clearance (ISO 53). In modules.

    `stub` is the clearance that is gained where the mate's tips are shorter than standard ones.

    >>> default_root_radius(20, 1.25), default_root_radius(25, 1.25), default_root_radius(20, 1.167)
    (0.38, 0.317, 0.253)
    >>> default_root_radius(20, 1.0, stub=0.2)
    0.303
    """
    angle = math.radians(pressure_angle)
    clearance = dedendum - 1 + max(stub, 0.0)
    fits = min(largest_rack_rounding(angle, dedendum), clearance / (1 - math.sin(angle)))
    # The standard's 0.38 is itself the clearance limit, 0.37995, rounded up.
    if fits > STANDARD_ROOT_RADIUS - 1e-4:
        return STANDARD_ROOT_RADIUS
    return max(math.floor(fits * 1000) / 1000, 0.0)


def _own_root_radius(gear: GearDimensions) -> float:
    """The default of a gear that knows nothing of its mate. One with stub teeth meshes with its like."""
    stub = gear.tip_shortening if gear.dedendum < _LEAST_FULL_DEDENDUM else 0.0
    return default_root_radius(gear.pressure_angle, gear.dedendum, stub)


def _cutter_radius(ring: GearDimensions) -> float:
    """The largest root radius that fits on the tip of a ring's cutter, in modules."""
    assert isinstance(ring.cutter, PinionCutter)
    return math.floor(ring.cutter.largest_rounding / ring.module * 1000) / 1000


def with_root_radius(ring: AnyGear, wanted: float) -> AnyGear:
    """A ring whose root radius was left open, with the one that suits its pinion if the cutter allows."""
    if wanted == _own_root_radius(ring):
        return ring
    return replace(ring, root_radius=min(wanted, _cutter_radius(ring)))


def rack_fault(pressure_angle: float, dedendum: float, root_radius: float, thinning: float) -> str | None:
    """What is wrong with a rack profile, if anything. Lengths in modules."""
    largest = largest_rack_rounding(math.radians(pressure_angle), dedendum, thinning)
    if largest < 0:
        return "The dedendum is too deep for the pressure angle: the gaps would close before the root"
    if root_radius > largest + 1e-12:
        return "The root radius does not fit in the gap between the teeth"
    return None


def _tooth_fault(gear: GearDimensions) -> str | None:
    """Fill in the cutter's defaults, and say what keeps the teeth from existing, if anything."""
    least = LEAST_FEATURE * gear.module
    fault = _ring_fault(gear) if gear.internal else _external_fault(gear, least)
    if fault:
        return fault
    if gear.tip_thickness < least:
        return "The teeth would be pointed"
    if gear.sign * (gear.tip_form_diameter - gear.form_diameter) < 4 * least:
        return "The teeth would have no involute flank left"
    return _face_fault(gear)


def _face_fault(gear: GearDimensions) -> str | None:
    """The faults in which the width has a part."""
    if gear.gap and gear.face_width < 10 * LEAST_LENGTH - 1e-9:
        return "The gap would leave no teeth"
    if gear.chamfer or gear.first_layer_chamfer or gear.tip_relief or gear.tip_chamfer or gear.crowning:
        return _modification_fault(gear, LEAST_FEATURE * gear.module)
    return None


def _external_fault(gear: GearDimensions, least: float) -> str | None:
    if gear.__dict__["root_radius"] is None:
        gear.__dict__["root_radius"] = _own_root_radius(gear)
    fault = rack_fault(gear.pressure_angle, gear.dedendum, gear.root_radius, gear.thinning / gear.module)
    if fault:
        return fault
    if gear.root_diameter < 10 * least + 2 * gear.first_layer_chamfer:
        return "The roots would reach the axis"
    if gear.undercut and _neck(gear) < least + 2 * (gear.crowning + gear.first_layer_chamfer):
        return "The undercut would cut the teeth off"
    return None


def _neck(gear: GearDimensions) -> float:
    """Least thickness of an undercut tooth."""
    points = (gear.cutter.fillet(gear.fillet_end * step / 12) for step in range(13))
    return min(2 * point.radius * point.angle for point in points)


def _ring_fault(gear: GearDimensions) -> str | None:
    fields = gear.__dict__
    if gear.tip_diameter < gear.base_diameter:
        return "The ring's tips would reach inside its base circle, where there is no involute"
    automatic = fields["root_radius"] is None
    if automatic:
        fields["root_radius"] = 0.0
    if gear.cutter_teeth is None:
        usual = max(min(round(2 * gear.teeth / 3), gear.teeth - _CUTTER_DIFFERENCE), gear.teeth // 2, 6)
        candidates = range(usual, min(usual + _CUTTER_DIFFERENCE, gear.teeth - 1))
    else:
        candidates = range(gear.cutter_teeth, min(gear.cutter_teeth + 1, gear.teeth - 1))
    if not candidates:
        return "The cutter needs at least two teeth fewer than the ring"
    for teeth in candidates:
        fields["cutter_teeth"] = teeth
        fields.pop("cutter", None)
        cutter = gear.cutter
        assert isinstance(cutter, PinionCutter)
        center = cutter.tip_radius - cutter.rounding
        if center > cutter.base_radius and cutter.center_angle(cutter.rounding) >= 0:
            break
    else:
        return "The tip of the pinion cutter would be too narrow for the ring's root"
    if automatic:
        fields["root_radius"] = min(_own_root_radius(gear), _cutter_radius(gear))
        del fields["cutter"]
    return None


def _modification_fault(gear: GearDimensions, least: float) -> str | None:
    half_width = gear.face_width / 2
    if max(gear.chamfer, gear.first_layer_chamfer) > 0.8 * half_width:
        return "The chamfers would take up the width of the teeth"
    flank = gear.sign * (gear.tip_form_diameter - gear.form_diameter) / 2
    if gear.chamfer + gear.first_layer_chamfer > flank - 2 * least:
        return "The chamfer would reach below the flank"
    if gear.first_layer_chamfer > 0.3 * gear.module:
        return "The first-layer chamfer would take too much of the teeth"
    if max(gear.tip_relief, gear.crowning) > 0.1 * gear.module:
        return "Tip relief and crowning are limited to a tenth of the module"
    if gear.internal:
        return None
    lean = gear.tip_diameter / gear.base_diameter
    land = gear.tip_thickness - 2 * gear.tip_chamfer
    if land - 2 * lean * (gear.tip_relief + gear.crowning) < least:
        return "The flank modifications would leave the teeth pointed"
    return None


@dataclass(frozen=True, repr=False)
class _Refusal:
    """An error's text, worked out only when it is read: searches discard most of them."""

    stated: dict[str, Any]
    fault: str

    def __str__(self) -> str:
        return f"{self.fault}. {way_out(self.stated, _fault_of)}."

    def __repr__(self) -> str:
        return repr(str(self))


def _fault_of(values: Mapping[str, Any]) -> str | None:
    return _tooth_fault(GearDimensions.unchecked(**values))
