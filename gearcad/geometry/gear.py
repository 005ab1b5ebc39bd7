"""One cylindrical involute gear, as it was asked for."""

from dataclasses import dataclass
from inspect import signature

from gearcad.geometry import body, feasible
from gearcad.geometry.dimensions import GearDimensions
from gearcad.geometry.values import Value, read_blank, read_gear, spelled


@dataclass(frozen=True, init=False, repr=False)
class Gear(GearDimensions):
    """A spur, helical or herringbone gear, external or internal. Lengths in mm, angles in degrees.

    A value may be text with a unit, such as `bore="0.5 in"`. What is left out is filled in, so the
    attributes are plain numbers. A bad value raises `InputError`; a gear that cannot exist raises
    `DesignError`. docs/gears.md explains every argument.

    >>> gear = Gear(module=2, teeth=21, width=10, backlash=0)
    >>> round(gear.base_diameter, 3), round(gear.tip_thickness, 3)
    (39.467, 1.401)
    """

    @spelled
    def __init__(
        self,
        *,
        module: Value | None = None,
        teeth: Value,
        width: Value,
        shift: Value = 0.0,
        helix: Value = 0.0,
        pressure_angle: Value = 20.0,
        dedendum: Value = 1.25,
        root_radius: Value | None = None,
        backlash: Value | None = None,
        tip_shortening: Value = 0.0,
        bore: Value | None = None,
        keyway: bool | str = False,
        material: str | None = None,
        density: Value | None = None,
        process: str = "machined",
        diametral_pitch: Value | None = None,
        key: tuple[Value, Value] | str | None = None,
        keyway_count: Value = 1,
        herringbone: bool | str = False,
        gap: Value = 0.0,
        internal: bool | str = False,
        rim_diameter: Value | None = None,
        bolt_circle: Value | None = None,
        bolt_count: Value = 0,
        bolt_diameter: Value | None = None,
        cutter_teeth: Value | None = None,
        bore_shape: str = "round",
        flat: Value | None = None,
        hub_diameter: Value | None = None,
        hub_length: Value = 0.0,
        set_screw: Value | None = None,
        chamfer: Value = 0.0,
        web: bool | str = False,
        tip_relief: Value = 0.0,
        tip_chamfer: Value = 0.0,
        crowning: Value = 0.0,
        hole_allowance: Value | None = None,
        first_layer_chamfer: Value | None = None,
    ) -> None:
        self.__dict__.update(read_gear(locals()))
        feasible.settle(self)

    def __repr__(self) -> str:
        usual = {name: each.default for name, each in signature(Gear).parameters.items()}
        shown = (name for name in self.__dataclass_fields__ if getattr(self, name) != usual.get(name))
        return f"Gear({', '.join(f'{name}={getattr(self, name)!r}' for name in shown)})"

    @property
    def web_thickness(self) -> float:
        """Thickness of the web between hub and rim; the width where the gear is solid."""
        return body.web(self).thickness if self.web else self.width

    @property
    def rim_thickness(self) -> float:
        """Material under the roots: down to the web's recess, the bore, the axis, or a ring's outside."""
        if self.rim_diameter is not None:
            return abs(self.root_diameter - self.rim_diameter) / 2
        inside = body.web(self).rim_diameter if self.web else self.bore or 0.0
        return (self.root_diameter - inside) / 2


def with_blank(gear: Gear, **changes: object) -> Gear:
    """The same teeth with another width, bore, hub or web. Unlike `replace`, it checks only the blank.

    >>> with_blank(Gear(module=2, teeth=21, width=10), width=12, bore=8).bore
    8.0
    """
    changed = object.__new__(Gear)
    vars(changed).update(vars(gear))
    read_blank(vars(changed), changes)
    feasible.settle_blank(changed)
    return changed
