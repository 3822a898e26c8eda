"""Tables and pictures of a solution, of which cutprice makes CSV, GeoJSON, SVG and HTML.

A group is a route, a bin or an agent, numbered from 1; 0 is none. All that has the same group has one colour and is
highlighted together. Places are referred to by their index.
"""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from typing import Literal

from . import plugin_pb2 as wire

Activity = Literal["", "travel", "deadhead", "walk", "wait", "maintenance"]
"""What is done on a step or during a span. The empty one is the usual work."""


@dataclass(frozen=True)
class Cell:
    """A text or a number. With both, such as a clock time, the text is shown and the number gives the order."""

    text: str = ""
    number: float | None = None


@dataclass(frozen=True)
class TableRow:
    group: int
    cells: Sequence[Cell]


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[str]
    rows: list[TableRow] = field(default_factory=list)

    def add(self, group: int, *values: Cell | str | float | None) -> None:
        """Append a row with a value for each column."""
        cells = [v if isinstance(v, Cell) else Cell(v) if isinstance(v, str) else Cell(number=v) for v in values]
        self.rows.append(TableRow(group, cells))


@dataclass(frozen=True)
class Place:
    name: str
    x: float = 0
    y: float = 0
    role: Literal["", "depot", "skipped", "junction", "hub"] = ""
    group: int = 0
    detail: str = ""
    """Shown beside the name when the user points at the place."""


@dataclass(frozen=True)
class Link:
    tail: int
    head: int
    length: float = 0


@dataclass(frozen=True)
class Trail:
    """The way of a vehicle or a walker. A closed one ends with its first place again."""

    name: str
    group: int
    places: Sequence[int]
    steps: Sequence[Activity] = ()


@dataclass(frozen=True)
class Map:
    places: Sequence[Place]
    trails: Sequence[Trail] = ()
    frame: Literal["", "globe", "unplaced"] = ""
    """On the globe x is the longitude. Unplaced places are laid out by the lengths of streets and distances."""
    streets: Sequence[Link] = ()
    distances: Sequence[Link] = ()


@dataclass(frozen=True)
class Item:
    name: str
    size: Sequence[float]


@dataclass(frozen=True)
class Container:
    name: str
    group: int
    capacity: Sequence[float]
    items: Sequence[Item]


@dataclass(frozen=True)
class Shelf:
    """Shows how full bins, agents or vehicles are, in each dimension."""

    title: str
    containers: Sequence[Container]
    dimensions: Sequence[str] = ()


@dataclass(frozen=True)
class Span:
    name: str
    start: float
    end: float
    activity: Activity = ""


@dataclass(frozen=True)
class Lane:
    name: str
    group: int
    spans: Sequence[Span]


@dataclass(frozen=True)
class Tick:
    name: str
    at: float


@dataclass(frozen=True)
class Timeline:
    """Shows what each vehicle does when. Without ticks the axis is labelled with numbers."""

    title: str
    lanes: Sequence[Lane]
    axis: str = ""
    ticks: Sequence[Tick] = ()


@dataclass(frozen=True)
class View:
    """Tables go from coarse to fine: the first has a row for each group, and the last is the CSV file."""

    tables: Sequence[Table] = ()
    map: Map | None = None
    shelf: Shelf | None = None
    timeline: Timeline | None = None


def encode_view(view: View) -> wire.View:
    return wire.View(**asdict(view))
