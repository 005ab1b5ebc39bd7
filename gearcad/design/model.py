"""What a design file can state. A key that is None is left to gearcad."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, model_validator

from gearcad.design.fields import (
    Allowance,
    Angle,
    Count,
    Cycles,
    Density,
    Force,
    Hardness,
    Hours,
    Length,
    Name,
    Names,
    NonNegative,
    Number,
    Positive,
    Power,
    Ratio,
    Several,
    Share,
    Speed,
    Stress,
    Table,
    Temperature,
    Tolerance,
    Torque,
    Two,
    Velocity,
    Whole,
)
from gearcad.design.hexagons import with_hexagons_read
from gearcad.units import fold, switch, whole

FORMAT = 2

Side = Literal["front", "back"]
Factors = dict[str, Number | tuple[Number, Number]]


class Duty(Table):
    """What the gearbox has to do."""

    power: Power | None = None
    """Power of the motor, W. State this or the torque."""
    torque: Torque | None = None
    """Torque of the motor, N·m."""
    speed: Speed
    """Speed of the motor, rpm."""
    ratio: Several[Ratio] | None = None
    """Input speed over output speed; a list for selectable speeds. Needed where teeth are left out."""
    output_torque: Torque | None = None
    """Torque that the driven machine needs, N·m, in place of the motor's power or torque."""
    output_power: Power | None = None
    """Power that the driven machine needs, W, likewise."""
    output_speed: Several[Speed] | None = None
    """Speed of the output, rpm, in place of the ratio; a list for selectable speeds."""
    belt_pull: Force | None = None
    """Pull of a conveyor's belt or a rope on a drum that turns with the output, N."""
    belt_speed: Velocity | None = None
    """Speed of that belt in m/s, in place of the ratio."""
    drum_diameter: Length | None = None
    """Diameter of that drum, mm."""
    ratio_tolerance: Tolerance = 0.02
    """How far the real ratio may be from the wanted one. 0 asks for it exactly."""
    life: Hours = 20000.0
    """Life under this load, h."""
    cycles: Cycles | None = None
    """Life in turns of the output, in place of the hours."""
    starting_torque: Torque | None = None
    """Starting or stall torque of the motor, N·m, for a static check. Usually 2.5 times the rated one."""
    sizing_torque: Torque | None = None
    """Motor torque for which the screws of flanges, carriers and rings are chosen, N·m."""
    assumed_loads: Literal["size", "check", "none"] = "size"
    """For a start or an overhung load that is left out: size for the usual one, check it, or neither."""
    driver: Name | None = None
    """Kind of motor, for the application factor."""
    load: Name | None = None
    """Kind of load, for the application factor."""
    hours_per_day: Hours = 8.0
    """Running time a day, for the application factor."""
    application_factor: Positive | None = None
    """Replaces the factor that follows from driver, load and hours a day."""
    bearing_efficiency: Share = 1.0
    """Share of the power that the bearings of each driven shaft pass on."""
    ambient_temperature: Temperature = 20.0
    """Temperature of the air around the gearbox, °C."""
    duty_cycle: Share = 1.0
    """Share of each hour that it runs, in spells of under 20 minutes. It counts for the housing's heat."""


class Belt(Table):
    """A belt or CVT between the motor and the input shaft."""

    ratio: Ratio
    """Motor speed over input speed, at the rated duty."""
    efficiency: Share = 0.95
    """Share of the motor's power that reaches the input shaft."""
    ratio_range: tuple[Ratio, Ratio] | None = None
    """Least and greatest ratio of a CVT. The least gives the top speed."""


class Vehicle(Table):
    """A vehicle whose wheels turn with the output shaft."""

    tire_radius: Length
    """Rolling radius, mm."""
    top_motor_speed: Speed | None = None
    """Motor speed at which the top speed is worked out, rpm; the duty's speed if left out."""


class Gears(Table):
    """Settings of a pair of gears. Two values are [pinion, wheel]; one value stands for both."""

    module: Length | None = None
    """Normal module, mm."""
    diametral_pitch: Positive | None = None
    """Teeth per inch of diameter, in place of the module."""
    width: Two[Length] | None = None
    """Face width, mm."""
    width_factor: Two[Positive] | None = None
    """Face width as a multiple of the module: one value, or [least, most]."""
    helix: Angle | None = None
    """Helix angle of the pinion, degrees; positive is right-hand."""
    herringbone: bool | None = None
    """Two opposite helices, whose axial forces cancel."""
    gap: Allowance | None = None
    """Groove between the two helices of a herringbone gear, mm."""
    pressure_angle: Angle | None = None
    """Normal pressure angle, degrees."""
    dedendum: Positive | None = None
    """Dedendum of the basic rack, in modules."""
    root_radius: NonNegative | None = None
    """Root radius of the basic rack, in modules."""
    backlash: Allowance | None = None
    """Circumferential backlash of the pair at the reference circle, mm."""
    material: Two[Name] | None = None
    """A listed material, with treatment and hardness if wanted, or one defined under [materials]."""
    density: Two[Density] | None = None
    """Replaces the material's density, g/cm³."""
    efficiency: Share | None = None
    """Share of the power that the mesh passes on."""
    web: Two[bool] | None = None
    """Make the gear of a rim, a web with lightening holes and a hub. Large wheels get one by default."""
    chamfer: Two[Allowance] | None = None
    """Chamfer on the tooth ends, mm."""
    tip_relief: Two[Allowance] | None = None
    """Tip relief, mm."""
    tip_chamfer: Two[Allowance] | None = None
    """Chamfer along the tooth tips, mm."""
    crowning: Two[Allowance] | None = None
    """Lead crowning, mm."""
    factors: Factors | None = None
    """Rating factors by symbol, which replace the computed ones."""


class Pair(Gears):
    """A pinion, which drives, and its wheel."""

    teeth: tuple[Count, Count] | None = None
    """Teeth of [pinion, wheel]; for a rack, the wheel's are the teeth along it."""
    ratio: Ratio | None = None
    """Wanted ratio of this pair, where the teeth are left out."""
    shift: tuple[Number, Number] | None = None
    """Profile shift of [pinion, wheel], in modules."""
    tip_shortening: NonNegative | None = None
    """Taken off both tips, in modules. By default, what keeps the rack's tip clearance."""
    key: Two[Name] | None = None
    """Key of each gear, as "5x5" or "5x5x16"; "flat"; "hex"; "spline" or "N30x1.25"; or "integral"."""
    key_count: Two[Count] | None = None
    """Keys in each gear: 1, or 2 opposite each other."""
    hub_length: Two[Allowance] | None = None
    """How far each gear's hub stands out past the teeth, mm."""
    set_screw: Two[Name] | None = None
    """Thread of a set screw in each gear's hub, such as "M4", or "none"."""


class Shaft(Table):
    """One shaft, with its bearings."""

    diameter: Length | None = None
    """Diameter under the gears, mm; of a hexagon, across flats. "1/2 hex" states the shape too."""
    shape: Literal["round", "hex"] | None = None
    """Turned from round bar, or a length of hexagonal bar of 3/8 or 1/2 in."""
    bore: Length | None = None
    """Makes the first or the last shaft hollow, with a keyway, for a shaft of this diameter, mm."""
    bearing: Names | None = None
    """Bearing at both ends, such as "6204-2RS" or "30205"; or [back, front], such as ["NU208", "6308"]."""
    material: Name | None = None
    """Material of the shaft. A plastic one is printed."""
    end_diameter: Length | None = None
    """Diameter of the end that leaves the housing, mm."""
    end_length: Length | None = None
    """Length of that end, mm."""
    end_key: Name | None = None
    """Key in that end, as "5x5" or "5x5x16"; "flat"; "hex"; "spline", or one of DIN 5480 as "W30x1.25"."""
    seal: Name | None = None
    """Shaft seal, as "15x24x7"; "none" for a sealed bearing alone."""
    bearing_gap: Length | None = None
    """Between the two bearings of a shaft that is held in one cover, as a planetary stage's are, mm."""
    overhung_load: Force | None = None
    """Radial force in the middle of the end, N; 0 for a coupling. Usually 125 √T, with T in N·m."""
    pulley_diameter: Length | None = None
    """Pitch diameter of the pulley, sprocket or gear on the end, mm. It gives the overhung load."""
    drive: Literal["chain", "gear", "toothed belt", "v-belt", "flat belt"] | None = None
    """What runs on that diameter."""
    axial_load: Force | None = None
    """Force along the shaft on its end, N. It is rated both pushing and pulling."""
    overhung_direction: Angle | None = None
    """Direction of that force, degrees from +X toward +Y; the worst if left out."""

    @model_validator(mode="before")
    @classmethod
    def _read_hexagons(cls, values: Any) -> Any:
        return with_hexagons_read(values) if isinstance(values, dict) else values


class Idler(Table):
    """A gear between a stage's pinion and its wheel. It keeps the ratio, and reverses the output."""

    teeth: Count | None = None
    """Its teeth."""
    shift: Number | None = None
    """Its profile shift, in modules."""
    width: Length | None = None
    """Its face width, mm."""
    material: Name | None = None
    """Its material; the pinion's if left out."""
    density: Density | None = None
    """Replaces the material's density, g/cm³."""
    key: Name | None = None
    """What makes its shaft turn with it: a key such as "5x5", "flat", or "integral" if it is cut on it."""
    hub_length: Allowance | None = None
    """How far its hub stands out past the teeth, mm."""
    web: bool | None = None
    """Make it of a rim, a web with lightening holes and a hub."""
    side: Literal["left", "right"] | None = None
    """Where it stands if not in line, on the way from the pinion to the wheel, seen from the front."""
    shaft: Shaft | None = None
    """Its own shaft, which has no number and carries no torque."""


def _idler(value: object) -> object:
    """True leaves it all to gearcad, and a number states its teeth."""
    if value is None or isinstance(value, Mapping | Idler):
        return value
    if isinstance(value, bool) or str(value).isalpha():
        return {} if switch(value, "idler") else None
    return {"teeth": whole(value, "idler")}


class HousingPart(Table):
    """In a train that mixes kinds: the part of the housing around the run that starts with this stage."""

    wall: Length | None = None
    """Wall thickness, mm."""
    rib: Length | None = None
    """Milled halves: the thickest ribs around a bearing, mm."""
    screw: Name | None = None
    """Screws that close it, such as "M5"."""
    screw_count: Count | None = None
    """Number of those screws, where it is round."""
    clearance: Length | None = None
    """Least room between a gear and a wall, mm."""
    lubrication: Literal["oil", "grease"] | None = None
    """Each part has its own oil or grease."""
    style: Literal["halves", "split", "cast"] | None = None
    """Style of a part that holds parallel shafts."""
    material: Name | None = None
    """Its material."""
    fins: bool | None = None
    """Cooling fins, where it is cast or holds a right angle."""


class Stage(Pair):
    """One step of the train, from one shaft to the next."""

    kind: Literal["external", "internal", "rack", "planetary", "bevel", "worm"] = "external"
    """What the pinion meshes with."""
    center_distance: Length | None = None
    """Exact center distance, mm."""
    max_center_distance: Length | None = None
    """Largest center distance, mm."""
    direction: Angle | None = None
    """Where the driven shaft lies, seen from the driving one: degrees from +X toward +Y."""
    pair: tuple[Pair, ...] = ()
    """Selectable pairs on the same two shafts, in place of this table's own teeth."""
    idler: Annotated[Idler | None, BeforeValidator(_idler, json_schema_input_type=Idler | bool | int)] = None
    """An idler between pinion and wheel: true, its teeth, or a table. The center distance spans all three."""
    cluster: bool | None = None
    """Make its pinion in one piece with the wheel of the stage before it."""
    groove: Allowance | None = None
    """Room between the two gears of that cluster, mm: what a shaper's cutter needs, and none in print."""
    housing: HousingPart | None = None
    """Values for this stage's own part of the housing, in place of those under [housing]."""
    input: Shaft | None = None
    """This stage's own input shaft, where a sleeve couples it to the shaft before."""
    rack_height: Length | None = None
    """Rack: from its back to its tips, mm."""
    hole_count: Count | None = None
    """Rack or internal: mounting holes along the rack, or around the ring's rim."""
    hole_diameter: Length | None = None
    """Rack or internal: diameter of those holes, mm."""
    fixed: Literal["ring", "carrier", "sun"] | None = None
    """Planetary: the member that stands still; the ring if left out. Pairs of values are [sun, planet]."""
    planets: Count | None = None
    """Planetary: number of planets."""
    ring_teeth: Count | None = None
    """Planetary: teeth of the ring."""
    ring_shift: Number | None = None
    """Planetary: profile shift of the ring, in modules; positive moves its teeth inward."""
    ring_material: Name | None = None
    """Planetary: material of the ring; the planets' if left out."""
    planet_bearing: Name | None = None
    """Planetary: the two ball bearings in each planet, such as "625-ZZ"; "bush" for plain bushes."""
    pin_diameter: Length | None = None
    """Planetary: diameter of the pins on which the planets turn, mm."""
    shaft_angle: Angle | None = None
    """Bevel: angle between the two shafts, from 45 to 135 degrees; 90 if left out."""
    cutter_radius: Length | None = None
    """Bevel: radius of the arc that spiral teeth follow, mm; about the mean cone distance if left out."""
    thickness_shift: Number | None = None
    """Bevel: what each flank of the pinion gains and of the wheel loses, in mean normal modules."""
    mounting_distance: Two[Length] | None = None
    """Bevel: from each gear's back face to the point where the axes meet, mm."""
    diameter_factor: Positive | None = None
    """Worm: its reference diameter over its axial module."""
    form: Literal["ZI", "ZA"] | None = None
    """Worm: ZI has involute flanks, and ZA is straight in the axial section; ZI if left out."""
    hand: Literal["right", "left"] | None = None
    """Worm: the hand of its thread; right if left out."""


class Rating(Table):
    """How the parts are rated, and the least safeties."""

    method: Literal["iso6336", "agma", "lewis", "melconian", "maag", "vdi2736"] | None = None
    """Gear rating method: ISO 6336 for metals, VDI 2736 for POM and PA66, and Lewis for prints."""
    edition: Count = 2019
    """Edition of ISO 6336: 2019 or 2006."""
    accuracy: Count = 7
    """Accuracy class by ISO 1328. If left out, case-hardened gears that gearcad chooses are ground to 6."""
    viscosity: Positive = 220.0
    """ISO VG grade of the oil."""
    oil: Literal["mineral", "pao", "polyglycol"] | None = None
    """Kind of oil: mineral, unless heat calls for a thinner or a synthetic one."""
    roughness: Positive | None = None
    """Ra of the flanks for ISO 6336, µm: 0.8 if hardened and 1.6 if not, unless stated."""
    root_roughness: Positive | None = None
    """Ra of the roots for ISO 6336, µm: 3.2 unless stated."""
    contact_safety: Positive | None = None
    """Least safety in contact."""
    bending_safety: Positive | None = None
    """Least safety in tooth bending."""
    reliability: Share | None = None
    """Reliability for AGMA."""
    textbook: bool | None = None
    """Use the textbook forms of AGMA's I and K_s."""
    enclosure: Name | None = None
    """Kind of gearing for AGMA's K_H."""
    quality: Count | None = None
    """AGMA quality number Q_v, in place of the accuracy class."""
    factors: Factors | None = None
    """Rating factors by symbol for every stage, which replace the computed ones."""
    shaft_method: Literal["fatigue", "torsion", "bach"] = "fatigue"
    """How the shafts are rated."""
    shaft_safety: Positive = 1.5
    """Least safety of the shafts in fatigue and yield."""
    shaft_stress: Stress | None = None
    """Allowed stress for the torsion method (shear) or Bach's (bending), MPa."""
    key_shear: Stress | None = None
    """Allowed shear stress in keys, MPa."""
    key_pressure: Stress | None = None
    """Allowed pressure on the flanks of keys, MPa."""
    bearing_safety: Positive | None = None
    """Least static safety of the bearings: 1 for balls and 1.5 for rollers, unless stated."""


class Sizing(Table):
    """Aim and limits of the search for what is left out."""

    aim: Literal["mass", "size"] = "mass"
    """What to make least."""
    stages: Count | None = None
    """Number of stages, where no [[stage]] is given."""
    module_series: Literal["first", "both"] = "first"
    """Standard modules to choose from: the first series, or the second too."""
    shafts: Literal["metric", "inch", "hex"] = "metric"
    """What open shafts and their bearings are chosen from: metric sizes, inch sizes, or hexagonal bar."""
    distance: Two[Length] | None = None
    """Distance from the input shaft to the output shaft, as [least, most], mm."""


class Layout(Table):
    """Where the shafts lie. They run along Z; the front is +Z, and Y is up."""

    arrangement: Literal["inline", "folded", "coaxial", "right angle"] = "inline"
    """Shafts in a line, folded for a smaller box, with the output on the input's axis, or across it."""
    input_side: Side = "back"
    """Side on which the input shaft leaves."""
    output_side: Literal["front", "back", "both"] = "front"
    """Side on which the output shaft leaves; "both" for an axle."""
    shaft_details: Literal["full", "basic"] = "full"
    """With "basic", no tapped holes in the ends, no cones for the seals, and keys in the middle of hubs."""
    engaged: Whole = 1
    """Speed in which the model is built, counted from 1; 0 is neutral."""


class Housing(Table):
    """The housing and its lubrication."""

    style: Literal["halves", "split", "cast", "plates", "none"] = "halves"
    """Milled halves, a split or a cast box, two plates, or bare gears. If left out, a large box is cast."""
    material: Name | None = None
    """Material of the housing."""
    wall: Length | None = None
    """Wall thickness, mm."""
    rib: Length | None = None
    """Milled halves: the thickest ribs around a bearing, mm. Smaller bearings get thinner ones."""
    screw: Name | None = None
    """Screws of the flange, such as "M5"."""
    screw_count: Count | None = None
    """Number of the screws around the largest ring of a planetary or internal stage: 6, 10, 14, 18 or 22."""
    clearance: Length | None = None
    """Least room between a gear and a wall, mm."""
    mount: Literal["feet", "lugs", "flange", "shaft"] = "feet"
    """Feet, lugs along the shafts, a flange around the output, or on the driven shaft with a torque arm."""
    mount_bolt: Name | None = None
    """Bolts that hold the gearbox down, such as "M12"."""
    mount_thickness: Length | None = None
    """Thickness of the feet or lugs under those bolts, mm."""
    feet: Literal["stout", "slim"] = "stout"
    """Stout feet and lugs are sized for their loads. Slim ones follow the wall, whatever the loads."""
    bearing_walls: Literal["stiff", "light"] = "stiff"
    """Deep ribs or a thick floor around the bearings, or little more than the plain wall."""
    seals_from: Literal["outside", "inside"] = "outside"
    """The side from which shaft seals are fitted. From inside, they sit behind a lip."""
    barrel: Literal["stepped", "straight"] | None = None
    """A planetary housing. If left out, a metal one steps down to first stages that are much smaller."""
    nut_pockets: Literal["socket", "narrow"] = "socket"
    """Whether a socket enters the pockets of the nuts on a planetary housing's threaded rods."""
    lifting_eyes: bool = True
    """Give the housing eyes if two people could not lift the gearbox."""
    service_access: bool = True
    """From 500 N·m, a split housing gets an inspection cover, jacking screws and screws by its bearings."""
    adjusters: bool = True
    """Milled halves: a threaded plug sets the play of tapered or angular contact bearings from outside."""
    lubrication: Literal["oil", "grease"] | None = None
    """Oil where both shaft ends have seals, else grease."""
    seal_material: Literal["NBR", "FKM", "PTFE"] | None = None
    """Lips of the shaft seals: the cheapest that stand the speed and the heat."""
    fan: bool = False
    """A fan blows over the housing. It counts for the heat, and is not drawn."""
    cooler: Power | None = None
    """Heat that a cooler takes out of the oil, W. It is not drawn."""
    fins: bool | None = None
    """Cooling fins on a cast or a right-angle housing."""
    down: Literal["bottom", "top", "left", "right", "back", "front"] = "bottom"
    """Mounting position: the side that faces the ground. The oil's level and its plugs follow it."""

    @model_validator(mode="before")
    @classmethod
    def _give_plates_lugs(cls, values: Any) -> Any:
        stated = {fold(str(key)): value for key, value in values.items()} if isinstance(values, dict) else {}
        has_no_feet = fold(str(stated.get("style"))) == "plates" and "mount" not in stated
        return {"mount": "lugs"} | values if has_no_feet else values


class Motor(Table):
    """A face for the motor on the input side: a listed one, or stated sizes."""

    face: Name | None = None
    """A listed face, such as "NEMA 17" or "IEC 71 B14". Sizes below replace its own."""
    pilot: Length | None = None
    """Diameter of the motor's pilot, mm."""
    bolt_circle: Length | None = None
    """Diameter of the circle through the motor's screws, mm."""
    bolt_count: Count | None = None
    """Number of the motor's screws."""
    bolt_diameter: Length | None = None
    """Nominal diameter of the motor's screws, mm."""
    body: Length | None = None
    """Diameter or width of the motor's flange, mm."""
    shaft_diameter: Length | None = None
    """Diameter of the motor's shaft, mm."""
    shaft_length: Length | None = None
    """Length of the motor's shaft from its flange, mm."""
    spigot: bool = True
    """A ring on a metal housing that centers the cup which holds the motor."""


class Fits(Table):
    """ISO 286 fits: hole/shaft, or one class where the mate is a bought part."""

    gear: Name = "H7/k6"
    """A keyed gear on its shaft."""
    bearing_shaft: Name = "k6"
    """A shaft under a bearing."""
    bearing_housing: Name = "H7"
    """A bearing's seat in the housing."""
    seal_shaft: Name = "h11"
    """A shaft under a seal."""
    seal_housing: Name = "H8"
    """A seal's seat in the housing."""
    shaft_end: Name = "k6"
    """The end that leaves the housing."""
    keyseat: Name = "N9/h9"
    """Width of a keyway in a shaft, and its key."""
    keyway: Name = "JS9/h9"
    """Width of a keyway in a hub, and its key."""
    dowel: Name = "H7/m6"
    """A dowel in its hole."""
    sliding: Name = "H8/f7"
    """Parts that turn or slide on each other: free gears, the selector."""
    by_torque: bool = True
    """Whether a keyed gear gets a tighter fit where its torque needs one. Not so if `gear` is stated."""

    @model_validator(mode="before")
    @classmethod
    def _keep_a_stated_fit(cls, values: Any) -> Any:
        states_gear = isinstance(values, dict) and "gear" in values
        return {"by_torque": False} | values if states_gear else values


class Printing(Table):
    """Settings of a printing process, in place of its usual ones."""

    least_module: Length | None = None
    """Smallest module that prints well, mm."""
    least_tip_width: Length | None = None
    """Thinnest tooth tip that prints well, mm."""
    hole_allowance: Allowance | None = None
    """Added to the diameter of holes and seats, mm."""
    axial_play: Allowance | None = None
    """End play of each shaft, mm."""
    first_layer_chamfer: Allowance | None = None
    """Chamfer on the bed side, against the spread of the first layer, mm."""
    bed: tuple[Length, Length, Length] | None = None
    """Build volume of the printer, [x, y, z] in mm."""


class CustomMaterial(Table):
    """A material defined in the design file."""

    base: Name | None = None
    """A listed material that gives what is not stated here."""
    kind: Name | None = None
    """Such as "carbon steel", "case-hardened steel", "gray iron", "bronze" or "plastic"."""
    grade: Name | None = None
    """Quality of the material: 1 to 3, or ML, MQ or ME."""
    hardness: Hardness | None = None
    """Brinell hardness of the surface, or text such as "58 HRC"."""
    density: Density | None = None
    """Density, g/cm³."""
    elastic_modulus: Stress | None = None
    """Young's modulus, MPa."""
    poisson: NonNegative | None = None
    """Poisson's ratio."""
    yield_strength: Stress | None = None
    """Yield strength, MPa."""
    tensile_strength: Stress | None = None
    """Tensile strength, MPa."""
    contact_limit: Stress | None = None
    """Fatigue limit in contact, σ_Hlim of ISO 6336-5, MPa."""
    bending_limit: Stress | None = None
    """Fatigue limit in bending, σ_Flim of ISO 6336-5, MPa."""
    allowed_contact: Stress | None = None
    """Allowed contact stress for the other rating methods, MPa."""
    allowed_bending: Stress | None = None
    """Allowed bending stress for the other rating methods, MPa."""
    max_temperature: Temperature | None = None
    """Heat deflection temperature of a plastic, °C."""


class Design(Table):
    """A gearbox as the user stated it. `gearcad.size` fills in the rest."""

    format: Count = FORMAT
    """Version of the design file's format."""
    name: str = "gearbox"
    """Name of the design, of its assembly and of its output folder."""
    process: Literal["machined", "fdm", "resin"] = "machined"
    """How the gears and the housing are made."""
    duty: Duty | None = None
    """Without a duty, the stages are bare gear pairs: geometry only."""
    belt: Belt | None = None
    vehicle: Vehicle | None = None
    gears: Gears = Gears.model_construct()
    """Defaults for every stage."""
    rating: Rating = Rating.model_construct()
    sizing: Sizing = Sizing.model_construct()
    layout: Layout = Layout.model_construct()
    housing: Housing = Housing.model_construct()
    motor: Motor | None = None
    fits: Fits = Fits.model_construct()
    printing: Printing = Printing.model_construct()
    materials: dict[str, CustomMaterial] | None = None
    """Materials of your own, by name."""
    stage: tuple[Stage, ...] = ()
    """From input to output."""
    shaft: tuple[Shaft, ...] = ()
    """From input to output."""
    input: Shaft | None = None
    """The first shaft, with no need to count the stages."""
    output: Shaft | None = None
    """The last shaft, with no need to count the stages."""
