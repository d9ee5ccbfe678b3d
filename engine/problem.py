"""The record that declares a problem. Menus, editing tools, help and shared tests are all built from it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from engine.arrays import Ints
from engine.events import Event
from engine.instance import Instance, Link

# The thesis's h(S), given the members of S: must an edge leave this set?
SetFunction = Callable[[Ints], bool]


@dataclass(frozen=True)
class Parameter:
    name: str
    kind: Literal["vertex", "vertices", "groups", "choice"]
    help: str
    role: str = ""  # What one marked vertex is called.
    choices: tuple[str, ...] = ()  # The first is the default.
    optional: bool = False


@dataclass(frozen=True)
class Attribute:
    """A number on each vertex, 0 unless given."""

    name: str
    help: str


@dataclass(frozen=True)
class Line:
    """A line of pseudocode. It is highlighted during the events that have its `rule`."""

    text: str
    indent: int = 0
    rule: str = ""


def _nothing(_instance: Instance) -> str:
    return ""


def _itself(instance: Instance) -> Sequence[Instance]:
    return (instance,)


@dataclass(frozen=True, kw_only=True)
class Problem:
    name: str
    title: str
    order: int  # Its place in menus.
    statement: str
    source: str
    parameters: tuple[Parameter, ...] = ()
    attributes: tuple[Attribute, ...] = ()

    function: Callable[[Instance], SetFunction]
    function_text: str
    primal: str
    dual: str
    guarantee: Callable[[Instance], float]
    guarantee_text: str
    optimal_because: str = ""  # Set if the result is optimal although the duals need not show it.

    algorithm: Callable[[Instance, SetFunction], Iterator[Event]]
    pseudocode: Callable[[Instance], tuple[Line, ...]]
    # The instances to try, where this one leaves a choice open. Some optimum must be a solution of one.
    cases: Callable[[Instance], Sequence[Instance]] = _itself
    # What is wrong with these edges as a solution, or "". It must not rely on `function`.
    check: Callable[[Instance, Sequence[Link]], str]

    # Phrases for the narration: which sets start active, and why h is what it is ("holds 2 of 5 terminals").
    starters: Callable[[Instance], str]
    why: Callable[[Instance, Ints], str]
    advice: Callable[[Instance], str] = _nothing  # What is missing before the instance is worth solving.
    remark: Callable[[Instance], str] = _nothing  # What a reader of the result must know.
