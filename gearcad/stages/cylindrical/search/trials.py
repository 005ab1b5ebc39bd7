"""The search: it lays out the best proposed train, and learns from what that lacks.

This first search is quick, because each lesson rules gears out. Where that leaves nothing that passes,
`thorough` looks again.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from gearcad.design.model import Design
from gearcad.errors import DesignError
from gearcad.records import record
from gearcad.shafts.mounting import Mounting
from gearcad.shafts.parallel.clearance import Shortfall, root_shortfall
from gearcad.shafts.parallel.train import SIDES, Place, Train
from gearcad.spec.design import Spec, is_housed
from gearcad.spec.loads import spares_stated_shafts
from gearcad.stages.cylindrical.assemble import Trial
from gearcad.stages.cylindrical.bare import bare_unit
from gearcad.stages.cylindrical.checks import MOST_GIVE
from gearcad.stages.cylindrical.search.lessons import Reach
from gearcad.stages.cylindrical.search.proposals import Proposal, Proposer, stage_counts
from gearcad.stages.cylindrical.search.split import Found, exact_distances
from gearcad.stages.cylindrical.search.thorough import laid_out, thorough_search
from gearcad.stages.cylindrical.spec import read_run
from gearcad.stages.mass import estimated_mass
from gearcad.stages.unit import Unit

_MOST_TRIALS = 24  # for one gearbox
_MOST_FITS = 12  # of one search, between two trials
_PATIENCE, _PROGRESS = 3, 0.8  # within so many trials, the room that is lacking must fall to this share
_MOST_STIFFENINGS, _STIFFER_ROOT = 3, 1.15  # how often, and by how much, a gear grows for its shaft's sake
# Estimates that were off by this share are worth a second pass, by twice as much a third, and so on.
_CLOSE_ESTIMATE = 0.12
_CLOSE_COST = 1.12  # the costs cannot tell two numbers of stages apart within this, so both are laid out


class NoRoomError(DesignError):
    """The search ran dry. The text is what was wrong with its last layout."""


class Search:
    """The search for one number of stages.

    `found` is its best untried train by the estimates, and None once it has run dry. `proposal` is that
    train once its gears have passed their real rating, which is put off until the train is wanted.
    """

    def __init__(self, spec: Spec, like: "Search | None" = None) -> None:
        self.spec = spec
        self.proposer: Proposer = Proposer(spec, like.proposer if like else None)
        self.lessons = self.proposer.lessons
        self.found: Found | None = None
        self.proposal: Proposal | None = None
        # By stage: the room that its stated gears lacked in each trial.
        self._misses: dict[int, list[float]] = {}
        self._stiffenings = 0
        self._fits = 0  # since the last trial
        self._is_fixed = all(stage.is_fixed for stage in spec.stages)
        self.advance()

    @property
    def cost(self) -> float:
        return self.found.cost if self.found else math.inf

    def advance(self) -> None:
        """Go on to the best train by what is known now."""
        self.proposal, self._fits = None, 0
        self._find()

    def _find(self) -> None:
        self.found = self.proposer.cheapest(Reach.LIKELY) or self.proposer.cheapest(Reach.WIDE)

    def fit(self) -> None:
        """Rate the train that was found. It becomes the proposal, or else makes way for a better one."""
        assert self.found is not None
        proposal = self.proposer.fitted(self.found)
        for index in proposal.weak:
            self._too_weak(index)
        is_settled = self._is_fixed or proposal.drift < _CLOSE_ESTIMATE * (1 + self._fits)
        may_avoid = False
        if self._fits < _MOST_FITS // 2:
            may_avoid = self._foresee_bending(proposal) or proposal.found_resonance
        self._fits += 1
        if is_settled and not (proposal.weak or may_avoid):
            self.proposal = proposal
        elif self._fits < _MOST_FITS:
            self._find()
        else:
            self.found = None

    def learn(self, trial: Trial) -> bool:
        """Take in what a trial found short. Returns whether other gears could cure it."""
        if self._is_stuck(trial):
            return False
        curable = False
        for shortfall in trial.shortfalls:
            curable |= self._heed(shortfall, trial.train.distance(shortfall.stage))
        for index in trial.weak:
            if not self.spec.stages[index].is_fixed:
                self._too_weak(index)
                curable = True
        curable |= self._stiffen(trial)
        if curable:
            self.proposer.learn_places(trial)
        return curable

    def _bending_stages(self, train: Train, mountings: list[Mounting]) -> list[int]:
        """The open ones whose smaller gear has roots that keep its shaft too thin for an even load."""
        found = []
        for index, (stage, at) in enumerate(zip(self.spec.stages, mountings, strict=True)):
            is_held = stage.is_fixed or exact_distances(self.spec)[index] or at.bending_allowance is None
            if not is_held and at.added_load(stage.pairs[0], train.meshes[index][0]) > MOST_GIVE:
                found.append(index)
        return found

    def _ask_for_larger_root(self, train: Train, index: int) -> None:
        smaller = Place(index, 0, side=int(train.meshes[index][0].ratio < 1))
        root = _STIFFER_ROOT * train.gear(smaller).root_diameter
        self.lessons[index].require(root_shortfall(smaller, root))

    def _stiffen(self, trial: Trial) -> bool:
        """Returns whether a gear was asked to grow for its shaft's sake."""
        bending = self._bending_stages(trial.train, [each[0] for each in trial.mountings])
        asked = bending[: _MOST_STIFFENINGS - self._stiffenings]
        for index in asked:
            self._ask_for_larger_root(trial.train, index)
        self._stiffenings += len(asked)
        return bool(asked)

    def _foresee_bending(self, proposal: Proposal) -> bool:
        """The same before a layout, on the shafts that the gears will probably get."""
        bending = self._bending_stages(proposal.train, proposal.mountings)
        for index in bending:
            self._ask_for_larger_root(proposal.train, index)
        return bool(bending)

    def ban(self) -> bool:
        """Rule out the proposed gears, as far as they are open. Returns whether any are."""
        open_stages = [index for index, stage in enumerate(self.spec.stages) if not stage.is_fixed]
        for index in open_stages:
            self._ban_stage(index)
        return bool(open_stages)

    def _ban_stage(self, index: int) -> None:
        assert self.found is not None
        self.lessons[index].banned.add(self.found.picks[index])

    def _too_weak(self, index: int) -> None:
        self._ban_stage(index)
        self.lessons[index].too_weak()

    def _is_stuck(self, trial: Trial) -> bool:
        """Whether stated gears collide, and the last changes to the open stages made no more room."""
        for each in trial.shortfalls:
            involved = self.spec.stages[max(each.stage - 1, 0) : each.stage + 1]
            if each.fault and each.what == "distance" and all(stage.is_fixed for stage in involved):
                misses = self._misses.setdefault(each.stage, [])
                misses.append(each.least - trial.train.distance(each.stage))
                earlier, last = misses[:-_PATIENCE], misses[-_PATIENCE:]
                return bool(earlier) and min(last) > _PROGRESS * min(earlier)
        return False

    def _heed(self, shortfall: Shortfall, distance: float) -> bool:
        index = shortfall.stage
        is_fixed = self.spec.stages[index].is_fixed
        if _calls_for_larger_idler(self.spec, shortfall):
            self.lessons[index].require(shortfall)
            return True
        if shortfall.what == "distance" and (is_fixed or exact_distances(self.spec)[index]):
            self.lessons[index].make_room(shortfall.least - distance)
            return self.ban()
        if is_fixed:
            return False
        self.lessons[index].require(shortfall)
        self._ban_stage(index)
        return True


def _calls_for_larger_idler(spec: Spec, shortfall: Shortfall) -> bool:
    """An open idler makes room between the shafts, and for its own bore, even where its mates are stated."""
    stage = spec.stages[shortfall.stage]
    if not stage.has_open_idler:
        return False
    if shortfall.what == "distance":
        return bool(shortfall.fault)
    return stage.pairs[0].roles[SIDES.index(shortfall.what)] == "idler"


@record
class _Result:
    search: Search
    unit: Unit


def found_units(design: Design) -> Iterator[Unit]:
    """Gearboxes for a design with a duty, the best first. It ends when the search runs dry.

    The first is unsound only where no other gears were found that pass. If no parts fit, that is raised:
    as a `NoRoomError` where the search ran dry, and as a `DesignError` where stated parts collide.
    """
    quick = quick_units(design)
    try:
        first = next(quick, None)
    except DesignError:
        if (found := thorough_search(design)) is None:
            raise
        yield found.unit
        return
    found = None if first and (first.is_sound or spares_stated_shafts(design)) else thorough_search(design)
    if found and (first is None or (found.is_sound and _failures(found.unit) < _failures(first))):
        first = found.unit
    if first:
        yield first
    yield from quick


def quick_units(design: Design) -> Iterator[Unit]:
    """The same by the first search alone."""
    likeliest, *others = (read_run(design, count) for count in stage_counts(design))
    first = Search(likeliest)
    searches = [first, *(Search(spec, like=first) for spec in others)]
    yield from _housed(design, searches) if is_housed(design) else _bare(searches)


def _failures(unit: Unit) -> int:
    return sum(check.status == "fail" for check in unit.checks)


def _cheapest_search(searches: list[Search], limit: float = math.inf) -> Search | None:
    """The one whose proposal costs least, and less than `limit`."""
    while affordable := [each for each in searches if each.cost < limit]:
        search = min(affordable, key=lambda each: each.cost)
        if search.proposal:
            return search
        search.fit()
    return None


def _bare(searches: list[Search]) -> Iterator[Unit]:
    """Rated gears with no shafts or housing."""
    while search := _cheapest_search(searches):
        assert search.proposal is not None
        yield bare_unit(search.proposal.train)
        if not search.ban():
            return
        search.advance()


def _housed(design: Design, searches: list[Search]) -> Iterator[Unit]:
    results = _results(searches)
    for first in islice(results, 1):
        rival = _rival(searches, first.search) if design.sizing.aim == "mass" else None
        best = [first.unit, rival.unit] if rival and rival.unit.passes else [first.unit]
        yield from sorted(best, key=lambda unit: (not unit.passes, estimated_mass(unit)))
        if rival:
            rival.search.ban()
            rival.search.advance()
    yield from (result.unit for result in results)


def _rival(searches: list[Search], winner: Search) -> _Result | None:
    """The best gearbox with another number of stages, if that may turn out lighter."""
    others, limit = [each for each in searches if each is not winner], _CLOSE_COST * winner.cost
    with suppress(DesignError):
        if _cheapest_search(others, limit):
            return next(_results([each for each in others if each.cost < limit]), None)
    return None


def _results(searches: list[Search]) -> Iterator[_Result]:
    fault, trials = "", 0
    while trials < _MOST_TRIALS and (search := _cheapest_search(searches)):
        assert search.proposal is not None
        trial = laid_out(search.proposal.train)
        trials += 1
        if search.learn(trial):
            fault = trial.fault or trial.weakest or fault
        elif trial.fault:
            raise DesignError(trial.fault)
        else:
            yield _Result(search, trial.unit())
            fault, trials = "", 0
            if not search.ban():
                return
        search.advance()
    if fault:
        raise NoRoomError(fault)
