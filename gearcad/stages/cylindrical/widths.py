"""Face widths: their limits, a quick estimate for the search, and the least that passes the real rating."""

import math
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from gearcad.geometry.gear import with_blank
from gearcad.geometry.mesh import Mesh
from gearcad.rating.gears import MeshRating, rating_method
from gearcad.records import record
from gearcad.result.gearbox import Running
from gearcad.shafts.mounting import Mounting
from gearcad.shafts.parallel.gears import width_for_web
from gearcad.spec.design import PairSpec, Spec, is_housed
from gearcad.stages.gears import rate_pair, shortfalls

Array = NDArray[np.float64]
Size = TypeVar("Size", float, Array)

# Rules of thumb for a width that is left open.
_LEAST_MODULES, _MOST_MODULES = 6.0, 20.0
_LEAST_WIDTH = 5.0  # mm
_MOST_DIAMETERS = 1.2  # of the smaller gear, between bearings; twist and bending unload a wider face's end
_HERRINGBONE_EXTRA = 1.4
# How fast each method's load across the face grows with width over diameter. It only steers the search.
_FACE_LOAD = {"iso6336": 2.3, "agma": 0.15, "maag": 0.2}
_LEAST_USEFUL = 0.2  # the share of a face that is taken to carry, however wide it is
_WIDER_FOR_WEB = 1.8  # a webbed wheel weighs about half, but the pinion, shafts and housing grow with it
_LIGHT_LINE_LOAD = 50.0  # N/mm; under this, a wider face may be the weaker
_NARROW_STEP = 1.25
_FEW_TEETH = 4.0  # the root's stress grows by about 1 + 4 / z


def width_limits(pair: PairSpec, module: Size, diameter: Size) -> tuple[Size, Size]:
    """The least and the most width that carries teeth, for the smaller gear's reference diameter."""
    stated, gap = pair.stated, pair.stated.gap or 0.0
    if stated.width:
        fixed: Any = np.full_like(module, min(stated.width) - gap)
        return fixed, fixed
    if stated.width_factor:
        return stated.width_factor[0] * module - gap, stated.width_factor[1] * module - gap
    least: Any = np.ceil(np.maximum(_LEAST_MODULES * module, _LEAST_WIDTH))
    most = np.minimum(_MOST_MODULES * module, _MOST_DIAMETERS * diameter)
    return least, np.maximum(np.floor(most * (_HERRINGBONE_EXTRA if stated.herringbone else 1.0)), least)


def has_free_width(pair: PairSpec) -> bool:
    factor = pair.stated.width_factor
    return pair.stated.width is None and (factor is None or factor[0] < factor[1])


def _face_load(pair: PairSpec) -> float:
    return _FACE_LOAD.get(rating_method(pair.materials, pair.options), 0.0)


def useful_width(pair: PairSpec, width: Size, diameter: Size) -> Size:
    """A face of width b on a smaller gear of diameter d is as good as b / (1 + κ b / d) evenly loaded."""
    return width / (1 + _face_load(pair) * width / diameter)


def face_width(pair: PairSpec, useful: Size, diameter: Size) -> Size:
    """The width that is as good as this evenly loaded one."""
    share: Size = np.maximum(1 - _face_load(pair) / diameter * useful, _LEAST_USEFUL)
    return useful / share


def resonance_measure(module: Size, pinion: Size, wheel: Size, torque: Size) -> Array:
    """Goes with a pair's speed over its resonance speed, at a given power. The sizes are diameters.

    That ratio is n₁ z₁ √(m_red / c), and the reduced mass of two disks goes with d₁² d₂² / (d₁² + d₂²).
    """
    return np.asarray(pinion / module * pinion * wheel / np.hypot(pinion, wheel) / torque)


def _shapes(module: Size, pinion: Size, wheel: Size) -> tuple[Size, Size]:
    """How contact and bending stress depend on the gears' sizes, for a unit of torque and of width."""
    contact = (1 / pinion + 1 / wheel) / pinion
    small: Size = np.minimum(pinion, wheel)
    bending = (1 + _FEW_TEETH * module / small) / (pinion * module)
    return contact, bending


@record
class Estimate:
    """Useful width = torque × the larger of two coefficients times their shapes, from one real rating."""

    contact: float
    bending: float

    def per_torque(self, module: Size, pinion: Size, wheel: Size) -> Size:
        contact, bending = _shapes(module, pinion, wheel)
        larger: Size = np.maximum(self.contact * contact, self.bending * bending)
        return larger

    def differs(self, other: "Estimate", mesh: Mesh) -> float:
        """The share by which the two disagree about these gears."""
        sizes = mesh.pinion.module, mesh.pinion.reference_diameter, mesh.wheel.reference_diameter
        less, more = sorted((self.per_torque(*sizes), other.per_torque(*sizes)))
        return float(1 - less / more)


def calibrated(pair: PairSpec, mesh: Mesh, torque: float, rating: MeshRating) -> Estimate:
    """The estimate that agrees with this rating."""
    pinion, wheel = mesh.pinion.reference_diameter, mesh.wheel.reference_diameter
    useful = useful_width(pair, mesh.width, min(pinion, wheel))
    shapes = _shapes(mesh.pinion.module, pinion, wheel)
    contact, bending = (
        useful * short / torque / float(shape)
        for short, shape in zip(shortfalls(rating), shapes, strict=True)
    )
    return Estimate(contact, bending)


def scalar_limits(pair: PairSpec, module: float, teeth: tuple[int, int]) -> tuple[float, float]:
    """The least and the most overall width."""
    diameter = module * min(teeth) / math.cos(math.radians(pair.helix))
    least, most = width_limits(pair, module, diameter)
    gap = pair.stated.gap or 0.0
    return round(float(least) + gap, 9), round(float(most) + gap, 9)


def with_width(mesh: Mesh, width: float) -> Mesh:
    if mesh.pinion.width == mesh.wheel.width == width:
        return mesh
    pinion, wheel = with_blank(mesh.pinion, width=width), with_blank(mesh.wheel, width=width)
    return Mesh(pinion, wheel, mesh.center_distance, mesh.working_pressure_angle)


def at_estimated_width(pair: PairSpec, mesh: Mesh, estimate: Estimate, torque: float) -> Mesh:
    """With about the width that the torque needs, from where `fit_width` takes the fewest ratings."""
    if not has_free_width(pair):
        return mesh
    pinion, wheel = mesh.pinion.reference_diameter, mesh.wheel.reference_diameter
    useful = torque * estimate.per_torque(mesh.pinion.module, pinion, wheel)
    width = math.ceil(face_width(pair, useful, min(pinion, wheel)) + (pair.stated.gap or 0.0))
    least, most = scalar_limits(pair, mesh.pinion.module, (mesh.pinion.teeth, mesh.wheel.teeth))
    return with_width(mesh, float(min(max(width, least), most)))


def fit_width(
    spec: Spec, pair: PairSpec, mesh: Mesh, runs: list[Running], mounting: Mounting
) -> tuple[Mesh, MeshRating]:
    """The narrowest width that passes, or a little more where a web then makes the wheel lighter.

    If none passes, it is the widest allowed. A stated width stays.
    """
    if not has_free_width(pair):
        return mesh, rate_pair(spec, pair, mesh, runs, mounting)[1]
    found = _WidthSearch(spec, pair, mesh, runs, mounting).best()
    return found.mesh, found.rating


@record
class _Rated:
    """A pair at one width. `short` is about how many times that width it needs."""

    mesh: Mesh
    rating: MeshRating
    short: float

    @property
    def width(self) -> float:
        return self.mesh.pinion.width

    @property
    def passes(self) -> bool:
        return self.short <= 1


class _WidthSearch:
    """Tries whole millimeters, starting from the width that `mesh` has. No width is rated twice."""

    def __init__(
        self, spec: Spec, pair: PairSpec, mesh: Mesh, runs: list[Running], mounting: Mounting
    ) -> None:
        self.spec = spec
        self.pair = pair
        self.mesh = mesh
        self.runs = runs
        self.mounting = mounting
        self.least, self.most = scalar_limits(pair, mesh.pinion.module, (mesh.pinion.teeth, mesh.wheel.teeth))
        self.tried: dict[float, _Rated] = {}

    def at(self, width: float) -> _Rated:
        if width not in self.tried:
            mesh = with_width(self.mesh, float(width))
            rating = rate_pair(self.spec, self.pair, mesh, self.runs, self.mounting)[1]
            self.tried[width] = _Rated(mesh, rating, max(shortfalls(rating)))
        return self.tried[width]

    def best(self) -> _Rated:
        webbed = self._width_for_web()
        # A pair that needs more than this is widened for its web, so its narrowest width is of no interest.
        too_thin = math.ceil(webbed / _WIDER_FOR_WEB) - 1
        is_likely_webbed = too_thin < self.mesh.pinion.width <= webbed
        if is_likely_webbed and self.at(webbed).passes and not self._serves(too_thin):
            return self.at(webbed)
        narrowest = self._narrowest()
        if not narrowest.passes:
            narrowest = self._best_narrow(narrowest) or narrowest
        if narrowest.width < webbed <= _WIDER_FOR_WEB * narrowest.width and self.at(webbed).passes:
            return self.at(webbed)
        return narrowest

    def _serves(self, width: float) -> bool:
        return width >= self.least and self.at(width).passes

    def _width_for_web(self) -> float:
        """From which the larger gear gets a web; 0 where the width does not decide that."""
        if self.pair.stated.web or not is_housed(self.spec.design):
            return 0.0
        side = int(self.mesh.ratio >= 1)
        width = width_for_web((self.mesh.pinion, self.mesh.wheel)[side], self.pair.materials[side])
        return width if width <= self.most else 0.0

    def _narrowest(self) -> _Rated:
        """That passes, or else the widest allowed."""
        if not self.tried:
            self.at(self.mesh.pinion.width)
        while True:
            passing = min((each.width for each in self.tried.values() if each.passes), default=math.inf)
            failing = max((width for width in self.tried if width < passing), default=self.least - 1)
            if passing <= self.least or failing >= self.most or passing - failing <= 1:
                return self.at(passing if passing < math.inf else failing)
            guess = math.ceil(min(self._needed_width(), self.most))
            guess_between = min(max(guess, math.floor(failing) + 1), passing - 1)
            self.at(min(max(guess_between, self.least), self.most))

    def _needed_width(self) -> float:
        """About where the pair just passes. Its shortfall is nearly a straight line over 1 / width."""
        *earlier, last = self.tried.values()
        if not earlier:
            small = min(self.mesh.pinion.reference_diameter, self.mesh.wheel.reference_diameter)
            useful = last.short * useful_width(self.pair, last.mesh.width, small)
            return face_width(self.pair, useful, small) + self.mesh.pinion.gap
        slope = (last.short - earlier[-1].short) / (1 / last.width - 1 / earlier[-1].width)
        if slope <= 0:
            return self.least if last.passes else self.most
        inverse = 1 / last.width + (1 - last.short) / slope
        return 1 / inverse if inverse > 0 else self.most

    def _best_narrow(self, widest: _Rated) -> _Rated | None:
        """A narrow face that passes where the widest fails.

        Lightly loaded teeth are stressed mostly by their own errors, and those grow with the width.
        """
        tangential = 2000 * max(run.torque for run in self.runs) / self.mesh.pinion.reference_diameter
        if tangential / widest.mesh.width > _LIGHT_LINE_LOAD:
            return None
        # Where a narrower face did worse than the widest, a still narrower one will too.
        worse = [each.width for each in self.tried.values() if each.short > widest.short]
        width, last_short = max(worse, default=self.least), math.inf
        while width < widest.width:
            rated = self.at(width)
            if rated.passes:
                return rated
            if rated.short >= last_short:
                break
            width, last_short = math.ceil(_NARROW_STEP * width), rated.short
        return None
