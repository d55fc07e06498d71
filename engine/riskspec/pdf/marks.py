"""What a PDF's pages show, as a list of marks in the order of painting."""

from dataclasses import dataclass, field
from typing import NamedTuple

Point = tuple[float, float]


class Box(NamedTuple):
    """In points from the lower left corner of the page."""

    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: "list[Point] | tuple[Point, ...]", margin: float = 0) -> "Box":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin)

    def within(self, other: "Box") -> "Box":
        """The part inside `other`. If there is none, its width or height is negative."""
        return Box(*map(max, self[:2], other[:2]), *map(min, self[2:], other[2:]))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom


@dataclass(frozen=True)
class Mark:
    """A run of text, or else a shape or an image."""

    page: int
    picture: int
    """Which chart or logo it is part of, counted through the file from 1; 0 for the body of the page."""
    text: str | None
    style: tuple[object, ...]
    """Its colours, opacity and size, and how it is painted."""
    points: tuple[Point, ...]
    box: Box
    """The area it can paint; for text, the band from the baseline to the top of the digits."""
    legible: bool = True


@dataclass
class Printed:
    sizes: list[tuple[int, ...]] = field(default_factory=list)
    """The box of each page."""
    marks: list[Mark] = field(default_factory=list)
    outlines: dict[str, set[str]] = field(default_factory=dict)
    """The shapes with which each letter, digit and sign is drawn."""
    borrowed: set[str] = field(default_factory=set)
    """The letters that the bundled fonts lack. A machine draws them with its own, or as empty boxes."""
    oddities: dict[str, int] = field(default_factory=dict)
    """Instructions and effects that are not followed, with the first page that has it."""
