"""What the kinds with involute teeth share: a pair's settings as a gear's arguments, and its rating."""

from typing import Any

from gearcad.geometry.feasible import default_root_radius
from gearcad.geometry.mesh import Mesh, tip_shortening
from gearcad.geometry.rack import RackMesh
from gearcad.rating.gears import GearLoad, MeshRating, rate_mesh
from gearcad.result.gearbox import Running
from gearcad.shafts.hubs import bored_for as bored_for
from gearcad.shafts.mounting import Mounting
from gearcad.spec.design import PairSpec, Spec
from gearcad.standards.backlash import default_backlash
from gearcad.standards.processes import Process, process


def stub_of(pair: PairSpec, module: float, teeth: tuple[int, int], shifts: tuple[float, float]) -> float:
    """The tip clearance that a stated `tip_shortening` adds to the basic rack's, in modules."""
    if not pair.stated.tip_shortening:
        return 0.0
    needed = tip_shortening(module, teeth, shifts, pair.helix, pair.pressure_angle, internal=pair.is_internal)
    return pair.stated.tip_shortening - needed


def gear_settings(
    pair: PairSpec, making: Process, module: float, side: int, stub: float = 0.0
) -> dict[str, Any]:
    """The arguments of `Gear` that a pair's spec gives to its pinion (0) or its wheel (1)."""
    stated = pair.stated
    root_radius = stated.root_radius
    if root_radius is None:
        root_radius = default_root_radius(pair.pressure_angle, pair.dedendum, stub)
    # The process's own chamfer shrinks to what fine teeth can spare. Any other is kept.
    usual = making.first_layer_chamfer == process(making.name).first_layer_chamfer
    per_gear = {name: getattr(stated, name) for name in ("chamfer", "tip_relief", "tip_chamfer", "crowning")}
    return {
        "pressure_angle": pair.pressure_angle,
        "dedendum": pair.dedendum,
        "root_radius": root_radius,
        "backlash": default_backlash(module, making) if stated.backlash is None else stated.backlash,
        "herringbone": bool(stated.herringbone),
        "gap": stated.gap or 0.0,
        "density": pair.materials[side].density,
        "process": making.name,
        "hole_allowance": making.hole_allowance,
        "first_layer_chamfer": None if usual else making.first_layer_chamfer,
        **{name: values[side] for name, values in per_gear.items() if values},
    }


def gear_load(spec: Spec, pair: PairSpec, running: Running, mounting: Mounting) -> GearLoad:
    peak = spec.peak_factor
    return GearLoad(
        running.torque,
        running.speed,
        spec.duty.life,
        pair.application_factor,
        peak * running.torque if peak else None,
        mounting.span,
        mounting.offset,
        mounting.shaft_diameter,
        # An idler is driven on one flank and drives with the other. Each flank still bears once in a turn.
        reversed_bending=(pair.roles[0] == "idler", pair.roles[1] == "idler"),
        application_origin=spec.application_origin,
        integral=mounting.integral,
        misalignment=mounting.misalignment,
    )


def rate_pair(
    spec: Spec, pair: PairSpec, gears: Mesh | RackMesh, runs: list[Running], mounting: Mounting
) -> tuple[GearLoad, MeshRating]:
    """The load and the rating of the speed in which the pair is weakest."""
    if isinstance(gears, Mesh):
        mounting = mounting.grown(pair, gears)
    loads = [gear_load(spec, pair, running, mounting) for running in dict.fromkeys(runs)]
    rated = [
        (load, rate_mesh(gears, pair.materials, load, pair.options, pair.name, roles=pair.roles))
        for load in loads
    ]
    return rated[0] if len(rated) == 1 else max(rated, key=lambda entry: max(shortfalls(entry[1])))


def shortfalls(rating: MeshRating) -> tuple[float, float]:
    """About how many times its width a pair needs, for contact and for bending."""
    contact = bending = 0.0
    for check in rating.checks:
        if check.id in ("contact_safety", "static_contact_safety"):
            contact = max(contact, (check.limit / check.value) ** 2)
        elif check.id in ("bending_safety", "static_bending_safety"):
            bending = max(bending, check.limit / check.value)
        elif check.id in ("scuffing", "tooth_temperature", "wear_life") and check.status == "fail":
            # Heat and wear fall with the line load and the sliding, much as the contact stress does.
            contact = max(contact, check.value / check.limit, check.limit / check.value)
    return contact, bending
