"""The shaft of an overhung bevel gear, on two bearings that stand back to back in a cartridge.

The gear's back face lies on z = 0, and the shaft runs from there toward −Z. Depths count that way. The
inner bearing stands against the back face. A setting ring and a circlip hold the outer one, and the ring's
thickness sets the end play.
"""

import math
from dataclasses import replace

from gearcad.elements.bought import bearing_part, circlip_part, dowel_part
from gearcad.elements.fastening import Line
from gearcad.elements.room import RUNNING_ROOM, half_up
from gearcad.errors import DesignError
from gearcad.geometry.bevel.gear import BevelGear
from gearcad.geometry.shapes import Bevel, Body, body, cylinder, tube
from gearcad.messages import key_of, msg
from gearcad.records import record
from gearcad.result.gearbox import Segment
from gearcad.result.parts import Placed, made
from gearcad.result.pose import Y, pose_at
from gearcad.shafts.ends import END_CLEAR, End
from gearcad.shafts.hubs import Hub
from gearcad.shafts.laid import CrossHole, LaidShaft
from gearcad.shafts.retainers import shaft_retainer
from gearcad.shafts.single.choice import RatedGearShaft, choose_shaft
from gearcad.shafts.single.parts import toothed_body
from gearcad.shafts.single.site import Cut, GearShaft, Site, abutment, laid_shaft, plan_on
from gearcad.shafts.solid import keys_in
from gearcad.shafts.stack.bar import Bar
from gearcad.shafts.stack.layout import Stack
from gearcad.shafts.supports import BACK, BearingPair
from gearcad.standards.bearings import Bearing
from gearcad.standards.circlips import Circlip, shaft_circlip
from gearcad.standards.fasteners import Dowel, dowels
from gearcad.standards.materials import default_material
from gearcad.subjects import DOWEL

OUTWARD = Line((0.0, 0.0), 0.0, -1)
SEAL_LIP = 1.5  # mm of the cap that its seal is pressed against
# From bearing to bearing, in overhangs. The rule is 2.5; angled bearings spread their load centers.
_SPREAD, _ANGLED_SPREAD = 2.5, 2.0
_LEAST_GAP = 8.0  # mm between the bearings, for the cartridge's shoulder and its oil holes
_LEAST_RING = 2.0  # mm; a thinner setting ring would dish against the circlip
_ROOTED = 0.4  # mm by which the turned shaft reaches into the gear's hub, to be one piece with it
_PIN_SHARE = 0.25  # of the shaft's diameter
_PIN_PAST_SHAFT = 3.0  # mm, on both sides together


@record
class Mounted:
    """What sits on the shaft behind the gear. `gap` is between the two bearings."""

    bearing: Bearing
    gap: float
    retainer: Circlip | Dowel

    @property
    def bearings_end(self) -> float:
        """The depth of the outer bearing's outer face."""
        return 2 * self.bearing.width + self.gap

    @property
    def ring(self) -> float:
        """The setting ring's thickness. Only angled bearings need to be set."""
        return max(_LEAST_RING, half_up(self.bearing.bore / 10)) if self.bearing.is_angled else 0.0

    @property
    def held_at(self) -> float:
        return self.bearings_end + self.ring

    @property
    def end(self) -> float:
        """The depth from which the shaft is whole again, past the groove or the pin."""
        if isinstance(self.retainer, Dowel):
            return self.held_at + 2 * self.retainer.diameter
        edge = half_up(max(self.retainer.edge_margin, RUNNING_ROOM))
        return self.held_at + self.retainer.groove_width + edge

    @property
    def pin_length(self) -> float:
        assert isinstance(self.retainer, Dowel)
        return next(each for each in self.retainer.lengths if each >= self.bearing.bore + _PIN_PAST_SHAFT)

    @property
    def swept_diameter(self) -> float:
        """Of the circlip or the pin."""
        if isinstance(self.retainer, Dowel):
            return math.hypot(self.pin_length, self.retainer.diameter)
        return self.retainer.groove_diameter + 2 * self.retainer.lug_height


def choose_overhung(site: Site) -> RatedGearShaft:
    """Its `room` takes the depth of the `Mounted`, and gives the heights of the cap's plate at the back.

    The root diameter of its gear is the largest back face that the gear can have.
    """
    return choose_shaft(site, lay=_lay_out, describe=_laid)


def mounted_on(site: Site, bearing: Bearing) -> Mounted:
    overhang = site.loads[0].z + bearing.width / 2
    spread = (_ANGLED_SPREAD if bearing.is_angled else _SPREAD) * overhang
    mounted = Mounted(
        bearing, float(math.ceil(max(spread - bearing.width, _LEAST_GAP))), _retainer(site, bearing)
    )
    if mounted.swept_diameter + 2 * RUNNING_ROOM > bearing.outer_diameter:
        raise DesignError(
            f"{site.name.capitalize()}: what holds bearing {bearing.designation} would rub in its seat. "
            "Use a bearing with a larger outside."
        )
    return mounted


def _retainer(site: Site, bearing: Bearing) -> Circlip | Dowel:
    """A printer cannot make a circlip's groove."""
    pins = (each for each in dowels() if each.lengths[-1] >= bearing.bore + _PIN_PAST_SHAFT)
    pin = next((each for each in pins if each.diameter >= _PIN_SHARE * bearing.bore - 0.5), None)
    if retainer := pin if site.printed else shaft_circlip(bearing.bore):
        return retainer
    raise DesignError(
        f"{site.name.capitalize()}: no circlip or pin is listed for Ø{bearing.bore:g}. Use another bearing."
    )


def _lay_out(site: Site, pair: BearingPair) -> GearShaft:
    bearing = pair.back  # a cartridge has one bore
    gear, name = site.gear, site.name.capitalize()
    assert isinstance(gear, Cut)
    if (stated := site.spec.shaft(site.index).diameter) not in (None, bearing.bore):
        raise DesignError(
            f"{name}: its diameter is the bore of its bearings, and none that suits has one of Ø{stated:g}. "
            "State another, or leave it out."
        )
    if abutment(bearing) > gear.root_diameter:
        raise DesignError(
            f"{name}: bearing {bearing.designation} needs a shoulder of Ø{abutment(bearing):g}, and the "
            f"{site.gear_name} has room for Ø{gear.root_diameter:g}. Use a larger module or more teeth."
        )
    mounted, plan = mounted_on(site, bearing), plan_on(site, pair, bearing.bore)
    room = site.room(plan.seat, mounted.end)
    (end,) = plan.ends
    outside = min(room.outer[0], room.inner[0] - half_up(end.seal.width + SEAL_LIP if end.seal else 0.0))
    bar = _turned(site, mounted, end, outside - END_CLEAR)
    bar.turn(0.0, gear.span[1], abutment(bearing), "teeth")
    keyseats, flats = end.cuts(outside - END_CLEAR, side=BACK)
    faces = -bearing.width - mounted.gap, -bearing.width
    stack = Stack(plan, faces, segments=bar.finished(), keyseats=keyseats, flats=flats, spacers=(), clips=())
    return GearShaft(site, stack, Hub("integral"), outer=(outside, 0.0))


def _turned(site: Site, mounted: Mounted, end: End, shoulder: float) -> Bar:
    """From the tip up to the gear's back face. The end begins at the height `shoulder`."""
    bar = Bar()
    fits = site.spec.design.fits
    bearing = mounted.bearing
    bar.turn(shoulder, 0.0, bearing.bore, "body")
    bar.turn(-bearing.width, 0.0, bearing.bore, "bearing", fits.bearing_shaft)
    bar.turn(-mounted.held_at, -bearing.width - mounted.gap, bearing.bore, "bearing", fits.bearing_shaft)
    if isinstance(clip := mounted.retainer, Circlip):
        bar.turn(-mounted.held_at - clip.groove_width, -mounted.held_at, clip.groove_diameter, "groove")
    if end.seal:
        bar.turn(shoulder, -mounted.end, end.seal.bore, "seal", fits.seal_shaft)
        bar.lead_in(shoulder, end.lead_in(site.spec))
    bar.turn(shoulder - end.length, shoulder, end.diameter, "end", fits.shaft_end)
    return bar


def _laid(shaft: GearShaft) -> LaidShaft:
    site = shaft.site
    laid = laid_shaft(shaft)
    mounted = mounted_on(shaft.site, shaft.bearing)
    clips = [mounted.retainer] if isinstance(mounted.retainer, Circlip) else []
    pins = [mounted.retainer] if isinstance(mounted.retainer, Dowel) else []
    return replace(
        laid,
        supports=replace(laid.supports, back_to_back=True),
        cross_holes=tuple(CrossHole(-mounted.held_at - pin.diameter / 2, pin.diameter) for pin in pins),
        retainers=tuple(
            shaft_retainer(clip, BACK, site.material, on_a_washer=mounted.ring > 0) for clip in clips
        ),
        rated_by_stage=("teeth",),
    )


def overhung_body(shaft: GearShaft, gear: BevelGear) -> Body:
    """The gear and its shaft in one piece."""
    site = shaft.site
    *behind, teeth = shaft.stack.segments
    rooted = Segment(0.0, _ROOTED, teeth.diameter - _ROOTED, "collar")
    segments = *behind, rooted, replace(rooted, start=_ROOTED, end=2 * _ROOTED, role="teeth")
    shape = toothed_body(replace(shaft, stack=replace(shaft.stack, segments=segments)), Bevel(gear))
    mounted = mounted_on(site, shaft.bearing)
    if not isinstance(pin := mounted.retainer, Dowel):
        return shape
    size, bore = pin.diameter + site.spec.process.hole_allowance, mounted.bearing.bore
    hole = cylinder(size, -bore, bore, (0.0, -mounted.held_at - pin.diameter / 2), "y")
    return shape.cut(
        hole.hole(DOWEL, fit=site.spec.design.fits.dowel, mate=dowel_part(pin, mounted.pin_length).name)
    )


def on_overhung_shaft(shaft: GearShaft) -> list[Placed]:
    """The bearings, the setting ring, the circlip or pin, and the key."""
    site, bearing = shaft.site, shaft.bearing
    mounted, part = mounted_on(site, bearing), bearing_part(bearing)
    placed = [
        OUTWARD.place(part, bearing.width, reverse=True),
        OUTWARD.place(part, bearing.width + mounted.gap),
    ]
    if mounted.ring:
        shape = body(tube(bearing.bore, abutment(bearing), 0.0, mounted.ring))
        text = msg("Setting ring; grind it to give the cartridge's bearings their end play")
        steel, name = default_material("key", "machined"), f"{key_of(site.name)}_setting_ring"
        ring = made(name, "spacer", shape, steel, site.spec.process, description=text)
        placed.append(OUTWARD.place(ring, mounted.bearings_end))
    if isinstance(retainer := mounted.retainer, Circlip):
        placed.append(OUTWARD.place(circlip_part(retainer), mounted.held_at))
    else:
        at = 0.0, -mounted.pin_length / 2, -mounted.held_at - retainer.diameter / 2
        placed.append(Placed(dowel_part(retainer, mounted.pin_length), pose_at(*at, axis=Y)))
    return placed + [key for seat in shaft.stack.keyseats for key in keys_in(seat)]
