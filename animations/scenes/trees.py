"""A decision tree, as a chart. It grows downwards, with yes to the left and no to the right."""

from typing import Literal, NamedTuple


class Fork(NamedTuple):
    across: float  # A share of the width.
    depth: int
    kind: Literal["test", "leaf", "folded"]  # A folded one stands for a subtree that there is no room for.
    text: str
    parent: int | None = None  # Its place among the forks,
    yes: bool = True  # and the answer there that leads here.
    taken: float = 0.0  # How far the branch on show has come, from the parent to here.
    below: str = ""  # In small print, if there is room.


class Tree(NamedTuple):
    """One of a panel's charts. On its own in a scene, it takes the picture's place."""

    title: str
    forks: tuple[Fork, ...]  # Each comes after its parent.
    remark: str = ""  # Beside the key.
    height: float = 340.0  # It takes so much, with all its text, if the panel has the room.
