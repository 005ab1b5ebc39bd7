"""A part's holes in groups of equal ones, each with a letter, and the words for their sizes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from string import ascii_uppercase

from gearcad.export.drafting.marks import Mark, Round
from gearcad.export.drafting.subject import Subject
from gearcad.export.drawings.faces import SAME, Cylinder
from gearcad.export.drawings.sizes import Size
from gearcad.geometry.plane import Point
from gearcad.messages import msg, term
from gearcad.records import record

_LETTERS = [letter for letter in ascii_uppercase if letter not in "IOXYZ"]


@record
class Holes:
    """Equal holes. Each is a stack of sizes on one axis."""

    letter: str
    stacks: tuple[tuple[Size, ...], ...]


def grouped(sizes: Iterable[Size]) -> list[Holes]:
    """Those along Z first, and of them the largest."""
    stacks: dict[tuple[int, Point], list[Size]] = defaultdict(list)
    for size in sorted(sizes, key=lambda size: (size.face.start, size.face.diameter)):
        stacks[size.face.axis, size.face.center].append(size)
    alike: dict[tuple[object, ...], list[tuple[Size, ...]]] = defaultdict(list)
    for (axis, _), stack in sorted(stacks.items()):
        form = (
            (x.face.diameter, round(x.face.start, 2), round(x.face.end, 2), x.fit, x.thread) for x in stack
        )
        alike[axis, *form].append(tuple(stack))
    ranked = sorted(alike.values(), key=lambda x: (-x[0][0].face.axis, -max(y.face.diameter for y in x[0])))
    count = len(_LETTERS)
    return [Holes(_LETTERS[i % count] * (1 + i // count), tuple(each)) for i, each in enumerate(ranked)]


def thread_notes(sizes: Iterable[Size]) -> Iterator[str]:
    """Threads are drawn as plain cylinders, at the size of their tap drill."""
    threads = [size for size in sizes if size.thread]
    if any(size.face.hole for size in threads):
        yield msg("Tapped holes are drawn at drill size. Tap a blind one to two pitches from its bottom.")
    if any(size.face.hole and size.kind == "adjuster" for size in threads):
        yield msg("Cut an adjuster's thread to its full depth, in one setting with the bearing's seat.")
    if any(not size.face.hole for size in threads):
        yield msg("The outer thread is drawn at its hole's drill size. Turn it from its nominal diameter.")


def size_text(subject: Subject, size: Size) -> str:
    diameter = f"Ø{subject.say.length(size.face.diameter)}"
    return (
        f"{subject.say.formula(size.thread)} ({diameter})"
        if size.thread
        else f"{diameter} {size.fit}".strip()
    )


def use_text(subject: Subject, size: Size) -> str:
    if size.mate not in subject.parts:
        return ""
    return f"{subject.say(term(subject.parts[size.mate].kind))} ({subject.items[size.mate][0]})"


def shown_radius(stack: Sequence[Size], center: complex, marks: Iterable[Mark]) -> float:
    """The radius of the largest of a hole's circles that a view shows; 0 if it shows none."""
    faces: list[Cylinder] = [size.face for size in stack]
    radii = (x.radius for x in marks if isinstance(x, Round) and abs(x.center - center) < SAME)
    return max((r for r in radii if any(abs(2 * r - face.diameter) < SAME for face in faces)), default=0.0)
