"""What a table's columns mean by the user's choice, or by their names. See `contents` for what they hold."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum

from engine.basics.errors import InputError, unknown
from engine.formats.native import attribute_names, everyday_names
from engine.formats.network.records import NAMES, named, named_together, simplified
from engine.formats.reading import NONE

ROLES = tuple(dict.fromkeys([*NAMES, *attribute_names()]))
TELLING = tuple(role for role in ROLES if role not in everyday_names())  # A column so named is that.
EDGE_ROLES = ("source", "target", "cost")
ENDS, GLOBE, PLANE = _PAIRS = ("source", "target"), ("latitude", "longitude"), ("x", "y")
# Two names are twins if they differ only so, at their start or at their end.
_TWINS = {
    ENDS: "1/2 a/b i/j u/v from/to source/target start/end src/dst origin/destination origin/dest",
    GLOBE: "lat/lon lat/lng lat/long latitude/longitude",
    PLANE: "x/y",
}
_OF_VERTICES = re.compile(
    r"(node|vertex|id|station|stop|city|town|protein|gene|end|endpoint|actor|author)(id)?"
)
_OF_AXES = re.compile(r"x|coord|coordinate|dim|pc|umap|tsne|axis")
_OF_ANYTHING = re.compile(r"y|c|v|col|column|lat|lon|unnamed")
_ALSO_OTHERWISE = "u", "start"  # Such as a wind's speed, or a time.


class Sureness(IntEnum):
    TWINS = 0  # Such as toll1 and toll2.
    USUAL_TWINS = 1  # Such as station1 and station2.
    NAMED = 2


@dataclass(frozen=True)
class Pair:
    """Two columns that may be an edge's ends or a point's position."""

    kind: tuple[str, str]
    names: tuple[str, str]
    sureness: Sureness = Sureness.TWINS

    @property
    def roles(self) -> dict[str, str]:
        return dict(zip(self.kind, self.names, strict=True))


def is_decided(roles: Mapping[str, str]) -> bool:
    return any(first in roles and second in roles for first, second in _PAIRS)


def lone_role(roles: Mapping[str, str]) -> tuple[str, str] | None:
    """A pair of roles, such as x and y, of which only one is there."""
    return next((pair for pair in _PAIRS if sum(role in roles for role in pair) == 1), None)


def chosen(choice: Mapping[str, str], names: Sequence[str]) -> dict[str, str]:
    """The user's choice, in which a column is a name or a number from 1."""
    roles = {}
    for role, given in choice.items():
        if role not in ROLES:
            raise unknown("role for --columns", role, ROLES)
        column = str(given)
        matches = [name for name in names if name == column]
        matches += [name for name in names if name.lower() == column.lower()]
        matches += [name for place, name in enumerate(names, start=1) if str(place) == column]
        if not matches and column.lower() != NONE:
            raise unknown(f"column for {role}", column, names)
        roles[role] = matches[0] if matches else NONE
    if pair := lone_role(roles):
        raise InputError(f"Columns for {pair[0]} and {pair[1]} must be chosen together.")
    return roles


def by_name(names: Sequence[str]) -> dict[str, str]:
    """The two columns that make it a table of edges or of points, if their names tell."""
    # A row such as "a b" or "1 2" is more likely an edge than a header.
    telling = (
        pair for pair in named_pairs(names) if pair.sureness > Sureness.TWINS or len(pair.names[0]) > 1
    )
    return next((pair.roles for pair in telling), {})


def named_pairs(names: Sequence[str]) -> list[Pair]:
    """Every reading that the names allow, the surest first."""
    pairs = []
    for kind in _PAIRS:
        if found := named_together(kind, names):
            sure = simplified(found[0]) not in _ALSO_OTHERWISE
            pairs.append(Pair(kind, found, Sureness.NAMED if sure else Sureness.USUAL_TWINS))
    taken = {name for pair in pairs for name in pair.names}
    simple = {simplified(name): name for name in reversed(names) if name not in taken}
    for word in reversed(simple):
        pairs += _twins_of(word, simple)
    return sorted(pairs, key=lambda pair: (-pair.sureness, _PAIRS.index(pair.kind)))


def _twins_of(word: str, simple: Mapping[str, str]) -> list[Pair]:
    for kind, differences in _TWINS.items():
        for one, other in (each.split("/") for each in differences.split()):
            before, after = word.removesuffix(one), word.removeprefix(one)
            for stem, twin in ((before, before + other), (after, other + after)):
                if stem == word or twin not in simple or _OF_ANYTHING.fullmatch(stem):
                    continue
                names = simple[word], simple[twin]
                if kind == ENDS and _OF_AXES.fullmatch(stem):  # A third would be a third dimension.
                    return [] if {f"{stem}3", "y1"} & {*simple} else [Pair(PLANE, names)]
                if kind != ENDS and stem.isdecimal():  # Such as x1 and y1, beside x2 and y2.
                    return []
                usual = kind != ENDS or _OF_VERTICES.fullmatch(stem)
                return [Pair(kind, names, Sureness.USUAL_TWINS if usual else Sureness.TWINS)]
    return []


def has_usual_name(name: str) -> bool:
    return any(named(role, [name]) for role in TELLING)
