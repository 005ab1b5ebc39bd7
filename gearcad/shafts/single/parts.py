"""What a shaft with one gear gives to its run: its solid with the teeth on it, its table and its fits."""

from gearcad.design import model
from gearcad.geometry.shapes import Body, Piece
from gearcad.messages import named
from gearcad.result.gearbox import Fitted
from gearcad.shafts.ends import shaft_table
from gearcad.shafts.fits import fitted
from gearcad.shafts.single.site import GearShaft, Keyed
from gearcad.shafts.stack.fits import stack_fits
from gearcad.shafts.stack.parts import shaft_part


def toothed_body(shaft: GearShaft, teeth: Piece) -> Body:
    """The shaft in one piece with the teeth that are cut on it."""
    shape = shaft_part(shaft.site.spec, shaft.stack, [teeth], "").shape
    assert isinstance(shape, Body)
    return shape


def filled_shaft(shaft: GearShaft) -> model.Shaft:
    """A shaft with teeth cut on it is of their material."""
    site = shaft.site
    return shaft_table(
        site.spec.shaft(site.index),
        diameter=shaft.plan.diameter,
        bearing=shaft.plan.bearings,
        material=site.material if isinstance(site.gear, Keyed) else None,
        end=shaft.end,
    )


def shaft_fits(shaft: GearShaft) -> list[Fitted]:
    """Printed parts carry allowances, and no fits."""
    site, fits = shaft.site, shaft.site.spec.design.fits
    if site.spec.process.printed:
        return []
    bore = named("bore", "{gear} bore", gear=site.gear_name)
    of_gear = [fitted(bore, shaft.plan.diameter, shaft.gear_fit)] if isinstance(site.gear, Keyed) else []
    return [*of_gear, *stack_fits(fits, shaft.stack)]
