"""The places at which a shaft's strength is rated."""

from collections.abc import Iterator
from dataclasses import replace
from operator import itemgetter

from gearcad.rating.beam import Beam
from gearcad.rating.notches import Notch
from gearcad.records import record
from gearcad.result.gearbox import Segment
from gearcad.shafts.laid import Cure, LaidShaft
from gearcad.shafts.profile import shoulders
from gearcad.shafts.splined import collar_length, groove_diameter
from gearcad.shafts.supports import Span
from gearcad.standards.hexagons import Hexagon
from gearcad.standards.splines import Spline

_CURES: dict[str, Cure] = {
    "end": "end",
    "seal": "end",
    "bearing": "bore",
    "groove": "bore",
    "neck": "root",
    "teeth": "root",
}
_SAME_PLACE = 1e-6  # mm


def cure_for(segment: Segment) -> Cure:
    return _CURES.get(segment.role, "seat")


@record
class Spot:
    """A place on a shaft that is rated. A notch that runs along the shaft has a `span`."""

    name: str
    z: float
    notch: Notch
    segment: Segment
    is_abutment: bool = False  # its diameter is the bearing's to set
    span: Span | None = None

    @property
    def cure(self) -> Cure:
        return "bore" if self.is_abutment else cure_for(self.segment)

    def largest_moment(self, beam: Beam) -> tuple[float, float]:
        """Its height and its size. Along a span it is at an end or under a load."""
        if self.span is None:
            return self.z, beam.moment(self.z)
        start, end = self.span
        within = [load.z for load in beam.loads if start <= load.z <= end]
        moments = {z: beam.moment(z) for z in (*within, start, end)}
        return max(moments.items(), key=itemgetter(1))

    def reaches_into(self, span: Span) -> bool:
        start, end = self.span or (self.z, self.z)
        return start <= span[1] + _SAME_PLACE and end >= span[0] - _SAME_PLACE


def spots_of(shaft: LaidShaft) -> list[Spot]:
    """Every shoulder, groove, keyseat, flat and hole, and the plain shaft under each gear and bearing."""
    spots = [*_shoulders(shaft), *_grooves(shaft), *_keyseats(shaft), *_cross_holes(shaft)]
    spots += [*_over_inner_keyway(shaft), *_splined_ends(shaft), *_splined_seats(shaft)]
    under_gears = [gear.z for gear in shaft.gears if shaft.segment_at(gear.z).role in ("gear", "teeth")]
    on_ends = [end.z for end in shaft.end_loads if shaft.segment_at(end.z).role == "end"]
    for z in (*shaft.supports.load_centers, *under_gears, *on_ends):
        is_keyed = any(seat.span[0] <= z <= seat.span[1] for seat in shaft.keyseats)
        is_listed = any(abs(spot.z - z) < _SAME_PLACE for spot in spots)
        if not (is_keyed or is_listed):
            spots.append(_plain(shaft, z))
    left_out = shaft.rated_by_stage
    return [spot for spot in spots if spot.segment.role not in left_out and spot.name not in left_out]


def _shoulders(shaft: LaidShaft) -> Iterator[Spot]:
    for step in shoulders(shaft.segments, shaft.supports.pair.largest_fillet):
        small = step.small
        if step.large.role == "teeth":
            # Tooth gaps end in the face as a keyseat does; no table has a factor of their own.
            yield Spot("teeth", step.z, Notch("keyseat", small.diameter), small)
        elif small.role != "groove":
            notch = Notch("shoulder", step.least_diameter, step.large.outside, step.radius)
            gaps = (abs(face - z) for face in shaft.supports.inner_faces for z in (small.start, small.end))
            is_abutment = small.role == "collar" and min(gaps) < _SAME_PLACE
            yield Spot("shoulder", step.z, notch, small, is_abutment)


def _grooves(shaft: LaidShaft) -> Iterator[Spot]:
    for before, groove, after in zip(shaft.segments, shaft.segments[1:], shaft.segments[2:], strict=False):
        if groove.role == "groove":
            notch = Notch("groove", groove.diameter, max(before.diameter, after.diameter))
            yield Spot("groove", (groove.start + groove.end) / 2, notch, groove)


def _keyseats(shaft: LaidShaft) -> Iterator[Spot]:
    for seat in shaft.keyseats:
        middle = sum(seat.span) / 2
        notch = Notch("keyseat", seat.diameter, keys=seat.count)
        yield Spot("keyseat", middle, notch, shaft.segment_at(middle), span=seat.span)


def _over_inner_keyway(shaft: LaidShaft) -> Iterator[Spot]:
    """A hollow shaft's keyway gets the factors of a keyseat outside, where the stress is higher."""
    for segment in shaft.segments:
        if segment.bore and segment.role in ("bearing", "seal"):
            span = segment.start, segment.end
            yield Spot("keyseat", sum(span) / 2, Notch("keyseat", segment.diameter), segment, span=span)


def _splined_ends(shaft: LaidShaft) -> Iterator[Spot]:
    """A splined end is rated on the bottom of its groove, just under the roots, by every method."""
    spline = next((joint.hub.spline for joint in shaft.joints if joint.cure == "end"), None)
    if spline is None:
        return
    back, front = shaft.segments[0], shaft.segments[-1]
    collar, diameter = collar_length(spline), groove_diameter(spline)
    for end, span in ((back, (back.start, back.end - collar)), (front, (front.start + collar, front.end))):
        if end.role == "end":
            core = replace(end, diameter=diameter)
            yield Spot("spline", sum(span) / 2, Notch("spline", diameter), core, span=span)


def _splined_seats(shaft: LaidShaft) -> Iterator[Spot]:
    for seat in shaft.segments:
        if isinstance(seat.contour, Spline):
            span = seat.start, seat.end
            yield Spot("spline", sum(span) / 2, Notch("spline", seat.diameter), seat, span=span)


def _cross_holes(shaft: LaidShaft) -> Iterator[Spot]:
    for hole in shaft.cross_holes:
        segment = shaft.segment_at(hole.z)
        # No table here has a cross hole; a keyseat's factors on the net section stand for it.
        yield Spot("keyseat", hole.z, Notch("keyseat", segment.diameter - hole.diameter / 3), segment)


def _plain(shaft: LaidShaft, z: float) -> Spot:
    segment = shaft.segment_at(z)
    if isinstance(segment.contour, Hexagon):
        return Spot("hexagon", z, Notch("hexagon", segment.diameter), segment)
    flat = next((each for each in shaft.flats if each.start <= z <= each.end), None)
    if flat is None:
        return Spot("plain", z, Notch("plain", segment.diameter), segment)
    # Over a flat, the largest circle that fits the section stands for it.
    diameter = min(segment.diameter, segment.diameter / 2 + flat.height)
    span = max(flat.start, segment.start), min(flat.end, segment.end)
    return Spot("plain", z, Notch("plain", diameter), segment, span=span)
