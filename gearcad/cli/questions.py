"""`gearcad size`: the figures of a design, its alternatives, and what stated gears can do."""

from pathlib import Path

from gearcad.cli import jobs
from gearcad.cli.console import note
from gearcad.design.model import Design
from gearcad.design.single import SingleDesign
from gearcad.errors import InputError
from gearcad.export.figures import Data, check_figures, figures
from gearcad.records import record
from gearcad.result.product import product_of


@record
class Asked:
    alternatives: str | None
    pick: str | None
    most_power: bool
    weakest_material: bool
    inch: bool = False


def answer(
    design: Design | SingleDesign, asked: Asked, save: Path | None, file: Path | None, as_json: bool
) -> int:
    if save and save.suffix.lower() != ".toml":
        raise InputError(f"size writes only the filled-in design, so -o must name a .toml file, not {save}.")
    if save and save.exists():
        whose = (
            "is the design file" if file and save.samefile(file) else "exists, and may be a design of yours"
        )
        raise InputError(f"{save} {whose}. Choose another name with -o.")
    if isinstance(design, SingleDesign) and (
        asked.alternatives or asked.most_power or asked.weakest_material
    ):
        raise InputError(f"A single {design.kind} has no duty to size for. State a [duty] and a [[stage]].")
    answers = _answers(design, asked) if isinstance(design, Design) else {}
    product = jobs.sized(design, None, asked.pick)
    data = figures(product) | answers
    if save and product.design:
        from gearcad.design.write import design_text
        from gearcad.export.folder import write_file

        for kept in write_file(save, design_text(product.design).encode(errors="replace")):
            note(kept)
        data["files"] = {"design": str(save)}
    if as_json and asked.inch:
        note("--units has no effect here: the JSON is always metric.")
    return jobs.present(data, as_json, inch=asked.inch)


def _answers(design: Design, asked: Asked) -> Data:
    data: Data = {}
    if asked.alternatives is not None:
        from gearcad.sizing.alternatives import alternatives

        found = alternatives(design, jobs.how_many(asked.alternatives, "alternatives"))
        data["alternatives"] = [
            {
                "pick": number,
                "estimated_mass_g": gearbox.estimated_mass,
                **figures(product_of(gearbox), plate=False),
            }
            for number, gearbox in enumerate(found, 1)
        ]
    if asked.most_power:
        from gearcad.sizing.inverse import most_power

        power, check = most_power(design)
        data |= {"most_power_w": power, "most_power_limit": check_figures(check)}
    if asked.weakest_material:
        from gearcad.sizing.inverse import weakest_material

        data["weakest_material"] = weakest_material(design).label
    return data
