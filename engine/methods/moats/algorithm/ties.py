"""When two moments count as one."""

import numpy as np

from engine.instances.instance import Instance


class Ties:
    """Times tie if rounding could explain their difference.

    The tolerance follows the clock, not the largest cost, so one huge edge does not blur the small ones.
    Lengths also inherit the rounding of the coordinates that they are measured between.
    """

    RELATIVE = 1e-13

    def __init__(self, instance: Instance) -> None:
        measured = instance.costs_follow_positions and instance.rounding is None
        self._floor = 4 * float(np.spacing(np.nanmax(np.abs(instance.xy)))) if measured else 0.0

    def latest(self, time: float) -> float:
        """The last moment that ties with `time`."""
        return time + max(self.RELATIVE * time, min(self._floor, 1e-10 * time))
