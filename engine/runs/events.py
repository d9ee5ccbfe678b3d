"""What the events of all methods share. Event k of a run is its step k.

Events hold numbers and reasons, never colours or sentences. `stage` groups steps on the timeline, and `rule`
names the line of pseudocode that is carried out.
"""

from dataclasses import dataclass
from typing import ClassVar


@dataclass(frozen=True, slots=True)
class Event:
    stage: ClassVar[str]
    rule: ClassVar[str]


@dataclass(frozen=True, kw_only=True)
class Reckoned(Event):
    """A step that states the objective so far, and the bound: a lower one, unless the problem maximises."""

    cost: float
    bound: float


@dataclass(frozen=True, slots=True)
class Finished(Event):
    stage, rule = "finish", "return"


class Waiting(Event):
    """The one step of an instance that is not solved."""

    stage, rule = "start", "start"
