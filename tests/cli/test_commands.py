import csv
import json
import os
import re
import signal
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest
from support.commands import GEAR, GEARCAD, PASSING, REDUCER, contents, gearcad, process

from gearcad import __version__
from gearcad.cli import batch, jobs, orders
from tools.assemblycheck import read_parts

PLAIN = "gear --module 2 --teeth 20 --width 16"
DUTY = "--power 0.5kW --speed 1750rpm --ratio 4"
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_gear_goes_to_its_default_folder():
    data = gearcad(f"{PLAIN} --backlash 0 --density 7.88 --json").json
    # The volume is that of the first row of tests/cases/gears.csv.
    assert (data["volume_mm3"], data["mass_g"]) == pytest.approx((19795.15, 155.986), rel=2e-5)
    assert data["gear"]["tip_diameter_mm"] == 44 and set(data["assumed"]) >= {"material", "root_radius"}
    assert data["parts"][0]["files"] == [
        str(Path(f"output/gear_m2_z20/gear_m2_z20.{x}")) for x in ("step", "stl")
    ]
    assert gearcad("size --json", data["files"]["design"]).json["gear"] == data["gear"]


@pytest.mark.parametrize("name", ["a b/ç.STP", "g.stl", "g.3mf", "g.glb", "g.png", "g.dxf"])
def test_a_known_extension_writes_just_that_file(name):
    assert gearcad(f"{PLAIN} -o", name).status == 0
    assert list(contents(".")) == [name]


def test_a_rack_and_its_file():
    data = gearcad("rack --module 2 --teeth 10 --width 8 --height 20 -o r.step --json").json
    ((_, shape),) = read_parts("r.step")
    assert shape.BoundingBox().xlen == pytest.approx(data["rack"]["length_mm"]) == pytest.approx(62.83185)
    assert "rim thickness" in {check["name"] for check in data["checks"]}


def test_flags_as_people_type_them():
    clean = gearcad(
        "gear --module 2.5 --teeth 20 --width 25.4 --shift -0.1 --pressure-angle 25 -o a.stl --json"
    )
    typed = gearcad(
        "Gear --Module 2,5 –teeth 20.0 --width 1 in --shift −0,1 --pressure_angle=25° -o a.stl --json"
    )
    assert typed.json == clean.json
    typed = gearcad("size --json --power 0,5 KW --speed 1750 1/min --ratio 4:1")
    assert typed.json == gearcad(f"size --json {DUTY}").json


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("gear --module 2", ["teeth is missing", "width is missing"]),
        (
            "gear --module nan --teeth 1e9 --width -1",
            ["module must be a number", "teeth must be from", "width must"],
        ),
        (f"{PLAIN} --bore 40", ["bore"]),
        (f"{PLAIN} --material 'AISI 1O45x'", ["AISI 1045"]),
        (f"{PLAIN} --format stepp", ['Did you mean "step"']),
        (f"{PLAIN} -o g.iges", ["no .iges"]),
        (f"{PLAIN} -o g.step --format stl", ["name a folder"]),
        (f"{PLAIN} --tolerance 1e-9", ["tolerance must be from"]),
        (f"{PLAIN} --modul 3", ["--module"]),
        ("reducer --power 1kW", ["--speed, --ratio"]),
        ("reducer --power 1kW --speed 3.600rpm --ratio 5", ["3.6 rpm or as 3600 rpm"]),
        (f"reducer {DUTY} --torque 3", ["torque"]),
        ("build missing.toml", ["does not exist"]),
        ("fit 15 Q7", ["Unknown tolerance class"]),
    ],
)
def test_bad_input_is_refused_with_its_cause_and_nothing_written(line, words):
    ran = gearcad(f"{line} --json")
    assert (ran.status, ran.out, list(Path().iterdir())) == (2, "", [])
    assert all(word in ran.err for word in words) and "fault of its own" not in ran.err


def test_a_failed_check_is_status_1_and_the_files_are_written():
    Path("d.toml").write_text(REDUCER.replace("0.25 cv", "20 kW") + '[housing]\nstyle = "none"\n')
    ran = gearcad("build d.toml --format step")
    assert ran.status == 1 and "FAIL  stage 1 pinion: contact safety" in ran.out
    assert Path("output/small/small.step").is_file()


def test_a_place_that_cannot_be_written_is_refused_before_the_build(monkeypatch):
    Path("file").touch()
    assert gearcad(f"{PLAIN} -o file/out").err.startswith("Error: Cannot write")
    monkeypatch.setattr(os, "access", lambda path, mode: mode != os.W_OK)
    assert gearcad(f"{PLAIN} -o out").err.startswith("Error: Cannot write out: it is read-only")


def test_an_option_that_no_chosen_format_uses_is_pointed_out():
    notes = gearcad(f"{PLAIN} --kerf 0.2 --tolerance 0.1 -o g.stl").err
    assert "--kerf has no effect" in notes and "--tolerance" not in notes


def test_the_summary_tells_what_racks_rings_and_planets_are_for():
    Path("r.toml").write_text('[[stage]]\nkind = "rack"\nmodule = 2\nteeth = [20, 30]\nwidth = 10\n')
    assert "travel per turn 125.66 mm" in gearcad("size r.toml").out
    Path("i.toml").write_text(
        "[gear]\nmodule = 2\nteeth = 60\nwidth = 10\ninternal = true\nrim_diameter = 150\n"
    )
    assert re.search(r"internal.*\n.*rim 150", gearcad("size i.toml").out)
    stage = '[[stage]]\nkind = "planetary"\nfixed = "carrier"\nplanets = 3\n'
    Path("p.toml").write_text(f"[duty]\npower = 100\nspeed = 1000\nratio = 4\n{stage}")
    assert "3 planets, carrier fixed, so the output runs backward" in gearcad("size p.toml").out


def test_a_traceback_needs_debug(monkeypatch):
    monkeypatch.setattr(jobs, "read", lambda _: 1 / 0)
    ran = gearcad("size d.toml")
    assert ran.status == 2 and "--debug" in ran.err and "Traceback" not in ran.err
    with pytest.raises(ZeroDivisionError):
        gearcad("size d.toml --debug")


def test_ctrl_c_while_the_kernel_loads_is_no_fault(monkeypatch):
    def load(*_):
        raise ImportError("initialization failed") from KeyboardInterrupt()

    monkeypatch.setattr(orders, "write", load)
    ran = gearcad(PLAIN)
    assert (ran.status, ran.err) == (130, "Stopped. Earlier results are whole.\n")


@posix
def test_ctrl_c_in_a_terminal_stops_both_processes_quietly():
    Path("d.toml").write_text(REDUCER)
    command = [*GEARCAD, "build", "d.toml"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, start_new_session=True) as run:
        next(row for row in run.stderr if "Loading" in row)
        os.killpg(run.pid, signal.SIGINT)
        # The pipe ends only when no process is left that holds it.
        assert (run.stderr.read(), run.wait()) == ("Stopped. Earlier results are whole.\n", 130)
    assert not Path("output").exists()


def test_new_links_the_schema_and_never_overwrites():
    assert gearcad("new 'meu redutor'").status == 0
    linked = Path("meu redutor.toml").read_text("utf-8").splitlines()[0].removeprefix("#:schema ")
    assert "duty" in json.loads(Path(linked).read_bytes())["properties"]
    data = gearcad("size --json 'meu redutor.toml'").json
    assert (data["name"], data["passes"]) == ("meu redutor", True)
    assert gearcad("new 'meu redutor.toml'").status == 2
    assert gearcad("size 'meu redutor.toml' -o 'meu redutor.toml'").status == 2


def test_fit_gives_the_limits_of_iso_286():
    data = gearcad("fit 15 H7/k6 --json").json
    assert (data["hole"]["limits_mm"], data["shaft"]["limits_mm"]) == ([15, 15.018], [15.001, 15.012])
    assert (data["kind"], data["clearance_um"]) == ("transition", [-12, 17])
    assert "39.975 to 39.991 mm" in gearcad("fit Ø40 g6").out


def test_alternatives_can_be_picked_and_saved():
    listed = gearcad(f"size {DUTY} --alternatives 3 --json").json["alternatives"]
    assert len({json.dumps(other["stages"]) for other in listed}) == 3
    assert gearcad(f"size {DUTY} --pick 2 -o second.toml").status == 0
    assert gearcad("size second.toml --json").json["stages"] == listed[1]["stages"]


def test_the_inverse_answers_hold_when_stated():
    text = REDUCER + '[housing]\nstyle = "none"\n'
    Path("d.toml").write_text(text)
    data = gearcad("size d.toml --most-power --weakest-material --json").json
    for factor, status in ((0.98, 0), (1.05, 1)):
        Path("d.toml").write_text(text.replace('"0.25 cv"', str(factor * data["most_power_w"])))
        assert gearcad("size d.toml").status == status
    Path("d.toml").write_text(text.replace("AISI 1045", data["weakest_material"]))
    assert gearcad("size d.toml").status == 0


def test_many_files_carry_on_past_a_bad_one():
    for name, text in {
        "a": 'name = "g"\n' + GEAR,
        "b": "[gear]\nteth = 3",
        "c": 'name = "G"\n' + GEAR,
    }.items():
        Path(f"{name}.toml").write_text(text)
    ran = gearcad("build *.toml --json --format step")
    assert ran.status == 2 and 'b.toml, line 2: gear: unknown key "teth"' in ran.err
    assert [result["status"] for result in json.loads(ran.out)["results"]] == ["ok", "error", "ok"]
    assert {"g/g.step", "G_2/G.step"} <= set(contents("output"))


def test_a_table_gives_a_gear_for_each_row_and_their_masses():
    Path("t.csv").write_text("Catálogo\n\nname;module;teeth\n=a;2;20\nbad;2;2\n;2,0;10\n", "cp1252")
    ran = gearcad("gear --table t.csv --width 16 --backlash 0 --format step")
    assert ran.status == 2 and "t.csv, line 5: teeth must be from" in ran.err
    with Path("output/t/t_results.csv").open(encoding="utf-8-sig") as stream:
        first, bad, last = csv.DictReader(stream)
    assert (first["name"], bad["status"], last["status"]) == ("'=a", "error", "warning")
    # The first two rows of tests/cases/gears.csv.
    for row, volume in ((first, 19795.15), (last, 4827.459)):
        assert float(row["volume_mm3"]) == pytest.approx(volume, rel=2e-5)
        assert read_parts(f"output/t/{row['files']}")[0][1].Volume() == pytest.approx(volume, rel=2e-5)


def test_a_worker_that_dies_costs_only_its_own_entry():
    results = batch._run([partial(dict, n=0), partial(os._exit, 3), partial(dict, n=2)])
    assert [result.get("n") for result in results] == [0, None, 2] and "crashed" in results[1]["error"]


@pytest.mark.parametrize("line", ["--help", f"size {DUTY}", "gear --module 0 --teeth 20 --width 5"])
def test_what_needs_no_solids_loads_no_slow_library(line):
    imports = process(line, {"PYTHONPROFILEIMPORTTIME": "1"}).err
    loaded = {row.split("|")[-1].strip() for row in imports.splitlines()}
    slow = {"cadquery", "OCP", "scipy", "matplotlib", *(("numpy", "pydantic") if line == "--help" else ())}
    assert "typer" in loaded and not loaded & slow


def test_version_and_completion():
    assert gearcad("--version").out == f"gearcad {__version__}\n"
    asking = {"_GEARCAD_COMPLETE": "complete_bash", "COMP_WORDS": "gearcad gear --press", "COMP_CWORD": "2"}
    assert process("", asking).out.split() == ["--pressure-angle"]


def test_output_survives_an_ascii_console_and_json_stands_alone():
    Path("d.toml").write_text(PASSING.replace("small", "redução\\u001b[2J"), "utf-8")
    ran = process("size d.toml", {"PYTHONIOENCODING": "ascii"})
    assert ran.status == 0 and ran.out.startswith("reducao [2J") and "N.m" in ran.out
    assert process(f"{PLAIN} --name aço --json", {"PYTHONIOENCODING": "cp437"}).json["name"] == "aço"


@posix
def test_a_closed_pipe_is_no_error_message():
    with subprocess.Popen(
        [*GEARCAD, "size", *DUTY.split()], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as run:
        run.stdout.close()
        assert run.stderr.read() == b""


@posix
def test_ctrl_c_and_a_full_disk_leave_the_earlier_build():
    import resource

    gearcad(f"{PLAIN} -o out --name g")
    before, line = contents("out"), "gear --module 1 --teeth 900 --width 16 -o out --name g"
    with subprocess.Popen([*GEARCAD, *line.split()], stderr=subprocess.PIPE, text=True) as run:
        next(row for row in run.stderr if "Writing" in row)
        run.send_signal(signal.SIGINT)
        assert "Traceback" not in run.stderr.read() and run.wait() == 130
    limit = partial(resource.setrlimit, resource.RLIMIT_FSIZE, (50_000, 50_000))
    ran = process(
        f"{PLAIN} --shift 0.2 -o out --name g --format step",
        {"PYTHONDONTWRITEBYTECODE": "1"},
        preexec_fn=limit,
    )
    assert ran.status == 2 and "disk is full" in ran.err
    assert contents("out") == before


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limit on memory")
@pytest.mark.parametrize(
    "line",
    [
        "gear --module 1 --teeth 1000000000 --width 5",
        "gear --module 1 --teeth 5 --width 4000 --helix 59",
        "gear --module 1 --teeth 2000 --width 180 --helix 59 --tolerance 0.0005",
        f"reducer {DUTY} --stages 9000",
        "reducer --power inf --speed 0 --ratio -1",
        "build /dev/zero",
        "gear --table /dev/zero",
    ],
)
def test_what_is_past_the_limits_is_refused_under_a_cap_on_memory(line):
    import resource

    ran = process(line, preexec_fn=partial(resource.setrlimit, resource.RLIMIT_AS, (600 << 20, 600 << 20)))
    assert ran.status == 2 and "memory" not in ran.err and "fault of its own" not in ran.err
