"""What the fitter needs on the assembly's sheet: end play, lubricant and tightening torques."""

import math
from collections.abc import Iterable, Iterator

from gearcad.export.drafting.paper import Table
from gearcad.export.drafting.subject import Subject
from gearcad.export.drawings.trueness import PLAY_SHARE
from gearcad.export.presenters.kinds import figures_for, pages_for
from gearcad.messages import joined, msg, ref_of, term
from gearcad.result.gearbox import Gearbox, Housing, Shaft
from gearcad.result.parts import Group
from gearcad.subjects import adjuster_name, bearing_name

# An estimate: enough grease to fill every tooth space once. The spaces are half of a ring 2.25 modules deep.
_SPACE_DEPTH = 2.25 / 2
_GREASE_DENSITY = 0.9  # g/cm³


def fitting_notes(subject: Subject) -> Iterator[str]:
    gearbox = subject.gearbox
    if gearbox is None:
        return
    yield from _play_notes(subject, gearbox)
    for stage in gearbox.stages if gearbox.housing else ():
        yield from pages_for(stage.kind).fitting(subject, stage.pairs[0])
    if gearbox.housing and gearbox.design.housing.fan:
        yield msg("The rating counts on a fan that blows over the housing.")
    if gearbox.housing and (cooler := gearbox.design.housing.cooler):
        yield msg("The rating counts on an oil cooler of {power}.", power=subject.say.measure(cooler, "W"))
    for housing in subject.housings:
        note = _lubricant_note(subject, gearbox, housing)
        yield (
            msg("In the {housing}: {note}", housing=housing.name, note=note) if subject.housings[1:] else note
        )


def _play_notes(subject: Subject, gearbox: Gearbox) -> Iterator[str]:
    alike: dict[tuple[float, str], list[str]] = {}
    for shaft in (shaft for shaft in gearbox.shafts if shaft.end_play):
        alike.setdefault((round(shaft.end_play, 3), _way_to_set(subject, shaft)), []).append(shaft.name)
    for (play, way), names in alike.items():
        yield msg(
            "End play {least} … {most}: {shafts}. {way}",
            least=subject.say.length((1 - PLAY_SHARE) * play),
            most=subject.say.length((1 + PLAY_SHARE) * play),
            shafts=joined(", ", names),
            way=way,
        )


def _way_to_set(subject: Subject, shaft: Shaft) -> str:
    """A shaft's end play, by what the housing has around its bearings."""
    if _has_setting_ring(subject.product.groups, shaft):
        return msg("Measure it, and grind the setting ring to suit.")
    in_halves = {
        ref_of(bore.subject)
        for housing in subject.housings
        if housing.style == "halves"
        for bore in housing.bores
    }
    if ref_of(adjuster_name(shaft.name)) in in_halves:
        return msg(
            "Anodize an aluminum adjuster, so that it does not gall. Coat its thread with an activator and a "
            "removable anaerobic sealant, which also locks it. "
            "Turn the shaft, and screw the adjuster in until the play is gone. Then back it off to this play."
        )
    if ref_of(bearing_name(shaft.name)) in in_halves and any(
        each.bearing.is_angled for each in shaft.bearings
    ):
        return msg(
            "Measure it before you seal the halves. To change it, part them: "
            "put shims behind an outer ring for less, or shorten a spacer or a shoulder for more."
        )
    return msg("Measure it, and shim it if need be.")


def _has_setting_ring(groups: Iterable[Group], shaft: Shaft) -> bool:
    for group in groups:
        names = [each.part.name for each in group.placed]
        if shaft.part in names:
            return any("setting_ring" in name for name in names)
    return False


def _lubricant_note(subject: Subject, gearbox: Gearbox, housing: Housing) -> str:
    grade = gearbox.design.rating.viscosity
    if housing.oil_volume:
        return msg(
            "Fill with about {volume} of gear oil ISO VG {grade:g} ({oil}), up to the level plug.",
            oil=term(gearbox.design.rating.oil or "mineral"),
            volume=subject.say.measure(_about(housing.oil_volume), "ml", 2),
            grade=grade,
        )
    grams = _about(_grease(subject, housing))
    if any(
        material.plastic
        for stage in subject.stages_in(housing)
        for pair in stage.pairs
        for material in pair.materials
    ):
        return msg("Spread about {grams:g} g of a grease that suits plastics on the teeth.", grams=grams)
    return msg(
        "Spread about {grams:g} g of gear grease, with a base oil of ISO VG {grade:g}, on the teeth.",
        grams=grams,
        grade=grade,
    )


def _about(value: float) -> float:
    return float(f"{value:.2g}")


def _grease(subject: Subject, housing: Housing) -> float:
    """In grams."""
    volumes: dict[tuple[str, int], float] = {}
    for stage in subject.stages_in(housing):
        presenter = figures_for(stage.kind)
        for pair in stage.pairs:
            for side, gear in enumerate(presenter.gears(pair)):
                area = math.pi * gear.teeth * gear.module * presenter.gear(pair, side)["width_mm"]
                _, count = subject.items[pair.parts[side]]
                volumes[pair.parts[side], gear.teeth] = count * area * _SPACE_DEPTH * gear.module
    return _GREASE_DENSITY * sum(volumes.values()) / 1000


def torque_table(subject: Subject) -> Table:
    """Each screw with the torque that its joint was rated for, and the parts that it joins."""
    say = subject.say
    clamped: dict[tuple[str, float], dict[int, None]] = {}
    for part in subject.product.parts:
        for hole in part.features:
            if hole.torque and hole.mate in subject.items:
                clamped.setdefault((hole.mate, _about(hole.torque)), {})[subject.items[part.name][0]] = None
    rows = [
        (subject.numbered(screw), "; ".join(map(str, items)), say.measure(torque, "N·m", 2))
        for (screw, torque), items in clamped.items()
    ]
    head = say(msg("Screw")), say(msg("Joins the items")), say(msg("Torque"))
    return Table(say(msg("Tightening torques, dry")), [head, *rows] if rows else [])
