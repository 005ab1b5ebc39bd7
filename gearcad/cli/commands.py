"""The commands. Each imports what it needs when it runs, so that help and refusals come at once."""

from pathlib import Path
from typing import Annotated

import typer

from gearcad import __version__
from gearcad.cli.identify import identify
from gearcad.cli.options import (
    DUTY_FLAGS,
    Engaged,
    File,
    Formats,
    Json,
    Kerf,
    Lang,
    Output,
    Pick,
    Tolerance,
    Units,
    given,
    with_flags,
)
from gearcad.design.keys import CLUSTER_KEYS, GEAR_KEYS, RACK_KEYS
from gearcad.errors import InputError

app = typer.Typer(
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)

_duty_flags = with_flags({flag: text for flag, (_, text) in DUTY_FLAGS.items()})
_Name = Annotated[
    str, typer.Option(metavar="TEXT", help="Name of the part and its files.", show_default=False)
]
_Table = Annotated[
    Path | None,
    typer.Option(
        metavar="CSV", help="Build one for each row. Columns are named as the flags, which fill gaps."
    ),
]


def _version(wanted: bool) -> None:
    if wanted:
        print(f"gearcad {__version__}")
        raise typer.Exit


@app.callback()
def _main(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Print the version.")
    ] = False,
    debug: Annotated[bool, typer.Option("--debug", help="Show the traceback of an error.")] = False,
) -> None:
    """Size, rate and build gear reducers with exact involute teeth.

    What you state is kept and checked. What you leave out is sized. To start, try:

    \b
      gearcad reducer --power 1.1kW --speed 3420rpm --ratio 175
      gearcad gear --module 2 --teeth 20 --width 16
    """


@app.command()
def build(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Design files.", show_default=False)],
    *,
    output: Output = None,
    formats: Formats = None,
    as_json: Json = False,
    engaged: Engaged = None,
    pick: Pick = None,
    tolerance: Tolerance = None,
    lang: Lang = "en",
    units: Units = "mm",
    kerf: Kerf = "0",
) -> None:
    """Size and build a design, and write its files.

    Several files are built on all cores, each into a folder of its own.
    """
    from gearcad.cli import batch, jobs, orders

    files = batch.expanded(files)
    order = orders.order(output, formats, tolerance, lang, kerf, keep=files, units=units)
    if len(files) > 1:
        raise typer.Exit(batch.build_files(files, engaged, pick, order, as_json))
    raise typer.Exit(orders.size_and_deliver(jobs.read(files[0]), order, as_json, engaged=engaged, pick=pick))


@app.command()
@_duty_flags
def size(
    file: Annotated[
        Path | None, typer.Argument(metavar="[FILE]", help="A design file, or give flags.")
    ] = None,
    *,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Save the filled-in design as this .toml file.")
    ] = None,
    as_json: Json = False,
    alternatives: Annotated[str | None, typer.Option(metavar="N", help="List the N best designs.")] = None,
    pick: Pick = None,
    most_power: Annotated[
        bool, typer.Option("--most-power", help="Find the most power that the stated gears carry.")
    ] = False,
    weakest_material: Annotated[
        bool, typer.Option("--weakest-material", help="Find the weakest listed material that passes.")
    ] = False,
    units: Units = "mm",
    **duty: str | None,
) -> None:
    """Print the figures and checks, with no solids."""
    from gearcad.cli import jobs, questions
    from gearcad.export.formats import wants_inches

    if file and given(duty):
        raise InputError("Give either a design file or the duty as flags, not both.")
    design = jobs.read(file) if file else jobs.from_flags(given(duty))
    asked = questions.Asked(alternatives, pick, most_power, weakest_material, wants_inches(units))
    raise typer.Exit(questions.answer(design, asked, output, file, as_json))


@app.command()
@_duty_flags
def reducer(
    *,
    output: Output = None,
    formats: Formats = None,
    as_json: Json = False,
    pick: Pick = None,
    tolerance: Tolerance = None,
    lang: Lang = "en",
    units: Units = "mm",
    **duty: str | None,
) -> None:
    """Size and build a reducer from power, speed and ratio."""
    from gearcad.cli import jobs, orders

    order = orders.order(output, formats, tolerance, lang, units=units)
    raise typer.Exit(orders.size_and_deliver(jobs.from_flags(given(duty)), order, as_json, pick=pick))


def _single_command(kind: str, keys: dict[str, str], summary: str) -> None:
    @app.command(kind, help=summary)
    @with_flags(keys)
    def command(
        *,
        name: _Name = "",
        table: _Table = None,
        output: Output = None,
        formats: Formats = None,
        as_json: Json = False,
        tolerance: Tolerance = None,
        lang: Lang = "en",
        units: Units = "mm",
        kerf: Kerf = "0",
        **flags: str | bool | None,
    ) -> None:
        from gearcad.cli import batch, jobs, orders

        order = orders.order(
            output, formats, tolerance, lang, kerf, keep=[table] if table else [], units=units
        )
        if table:
            raise typer.Exit(batch.build_table(table, kind, given(flags), name, order, as_json=as_json))
        raise typer.Exit(orders.size_and_deliver(jobs.single(kind, given(flags), name), order, as_json))


_single_command("gear", GEAR_KEYS, "Build one gear, or a table of gears.")
_single_command("rack", RACK_KEYS, "Build one rack, or a table of racks.")
_single_command("cluster", CLUSTER_KEYS, "Build two or more gears in one piece, or a table of such.")
app.command()(identify)


@app.command()
def show(
    file: File,
    *,
    watch: Annotated[bool, typer.Option("--watch", help="Redraw each time the file is saved.")] = False,
    animate: Annotated[bool, typer.Option("--animate", help="Turn the shafts at their true ratios.")] = False,
    explode: Annotated[bool, typer.Option("--explode", help="Pull the parts apart.")] = False,
    browser: Annotated[
        bool, typer.Option("--browser", help="Use the standalone viewer in a browser.")
    ] = False,
    analysis: Annotated[
        str | None, typer.Option(metavar="PART", help="Draw the stresses of: housing, root or contact.")
    ] = None,
    port: Annotated[int | None, typer.Option(help="Port of the viewer, where several are open.")] = None,
    as_json: Json = False,
    engaged: Engaged = None,
    pick: Pick = None,
) -> None:
    """Preview a design in VS Code's OCP CAD Viewer."""
    from gearcad.cli.preview import Preview

    if as_json and (watch or browser):
        raise InputError("--json prints one result, so it cannot go with --watch or --browser.")
    preview = Preview(file, engaged, pick, animate, explode, as_json)
    if analysis is not None:
        preview = preview.of_analysis(analysis)
    raise typer.Exit(preview.in_browser(port, watch) if browser else preview.in_viewer(port, watch))


@app.command()
def report(
    file: File,
    *,
    output: Output = None,
    formats: Annotated[
        list[str] | None,
        typer.Option("--format", metavar="LIST", help="From html, dxf, svg and pdf. Default: html,dxf,pdf."),
    ] = None,
    as_json: Json = False,
    lang: Lang = "en",
    units: Units = "mm",
    kerf: Kerf = "0",
    compare: Annotated[bool, typer.Option("--compare", help="Also rate the gears by every method.")] = False,
    engaged: Engaged = None,
    pick: Pick = None,
) -> None:
    """Write the calculation report and the drawings."""
    from gearcad.cli import jobs, orders

    order = orders.report_order(
        orders.order(output, formats, None, lang, kerf, keep=[file], units=units), compare
    )
    raise typer.Exit(orders.size_and_deliver(jobs.read(file), order, as_json, engaged=engaged, pick=pick))


@app.command()
def analyze(
    file: File,
    *,
    only: Annotated[str | None, typer.Option(metavar="PART", help="housing, root or contact.")] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="A folder. Default: output/<name>.")
    ] = None,
    formats: Annotated[
        list[str] | None,
        typer.Option("--format", metavar="LIST", help="From html and vtu. Default: both; for contact, vtu."),
    ] = None,
    element_size: Annotated[
        str | None, typer.Option(metavar="MM", help="Of the housing. Default: a fortieth of its diagonal.")
    ] = None,
    as_json: Json = False,
    lang: Lang = "en",
    pick: Pick = None,
) -> None:
    """Check the real shapes, by finite elements and loaded tooth contact."""
    from gearcad.cli import analysis, jobs

    request = analysis.read_request(only, element_size)
    options = analysis.read_options(request, file, output, formats, lang)
    product = jobs.sized(jobs.read(file), None, pick)
    raise typer.Exit(analysis.deliver(product, request, output, options, as_json=as_json))


@app.command()
def picture(
    file: File,
    *,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="A folder, or NAME.png. Default: output/<name>.")
    ] = None,
    view: Annotated[
        str | None,
        typer.Option(
            metavar="LIST", help="From whole, open, section and exploded. Default: the first three."
        ),
    ] = None,
    cut: Annotated[str | None, typer.Option(metavar="z=MM", help="Cut at one value of x, y or z.")] = None,
    part: Annotated[str | None, typer.Option(metavar="NAME", help="Draw only this part.")] = None,
    turn: Annotated[
        str | None, typer.Option(metavar="DEG", help="Turn the camera about the upright axis.")
    ] = None,
    tilt: Annotated[str | None, typer.Option(metavar="DEG", help="Height of the camera.")] = None,
    pixels: Annotated[int, typer.Option(min=100, max=3000, help="Length of the longer side.")] = 1400,
    as_json: Json = False,
    engaged: Engaged = None,
    pick: Pick = None,
) -> None:
    """Draw PNG pictures: whole, open and in section."""
    from gearcad.cli import jobs, pictures

    shots = pictures.Shots(view, cut, part, turn, tilt, pixels)
    raise typer.Exit(pictures.draw(jobs.sized(jobs.read(file), engaged, pick), shots, output, as_json))


@app.command()
def new(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="The design file to write.", show_default=False)
    ],
    as_json: Json = False,
) -> None:
    """Write a commented design file to start from."""
    from gearcad.cli import small

    small.new(file, as_json)


@app.command()
def fit(
    size: Annotated[str, typer.Argument(metavar="SIZE", help="Nominal size, mm.", show_default=False)],
    name: Annotated[
        str, typer.Argument(metavar="FIT", help="H7/k6, or one class: H7, k6.", show_default=False)
    ],
    as_json: Json = False,
) -> None:
    """Look up the limits of an ISO 286 fit."""
    from gearcad.cli import small

    small.look_up_fit(size, name, as_json)


@app.command()
def test_piece(
    process: Annotated[str, typer.Option(metavar="fdm|resin", help="The kind of printer.")] = "fdm",
    pin: Annotated[str, typer.Option(metavar="MM", help="Diameter of a pin or drill that you have.")] = "8",
    output: Output = None,
    formats: Formats = None,
    as_json: Json = False,
) -> None:
    """Write a small print that shows your printer's allowances."""
    from gearcad.cli import orders, small

    raise typer.Exit(small.write_test_piece(process, pin, orders.order(output, formats), as_json))
