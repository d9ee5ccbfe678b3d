from dataclasses import dataclass

from engine.instances.instance import Link
from engine.runs.events import Reckoned


class Began(Reckoned):
    stage, rule = "pick", "start"


@dataclass(frozen=True)
class Picked(Reckoned):
    stage, rule = "pick", "pick"
    vertex: int
    link: Link
    new: bool  # No other vertex has picked it.
