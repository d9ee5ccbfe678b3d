"""The objects of a program that an instance was made from."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from engine.basics.errors import InputError
from engine.basics.wording import quoted


@dataclass(frozen=True, eq=False)
class Origin:
    ids: Mapping[Hashable, str]  # Of each node.
    graph: Any = None  # A networkx graph,
    edges: Sequence[
        tuple[Any, ...]
    ] = ()  # and each edge as it lists them: the ends, any key, the attributes.
    rows: Mapping[Hashable, str] = field(
        default_factory=dict
    )  # The id for each label of a DataFrame's index.


def ids_of(nodes: Iterable[Hashable]) -> dict[Hashable, str]:
    ids = {node: str(node) for node in nodes}
    if len({*ids.values()}) < len(ids):
        name = Counter(ids.values()).most_common(1)[0][0]
        raise InputError(f"Two nodes have the same text, {quoted(name)}, so they cannot serve as ids.")
    return ids
