"""A walk from the root, and when it covers each group."""

from collections.abc import Iterable
from math import fsum, inf

from engine.methods.trees.task import Task


class Walk:
    def __init__(self, task: Task, stops: Iterable[int] = ()) -> None:
        self.task, self.stops, self.times = task, [task.root], [0.0]
        self.uncovered = task.uncovered(self.stops)
        self.cover_times = [inf if group in self.uncovered else 0.0 for group in range(len(task.groups))]
        for stop in stops:
            self.go(stop)

    @property
    def clock(self) -> float:
        return self.times[-1]

    @property
    def cost(self) -> float:
        """So far: a group that is still uncovered has waited until now."""
        return fsum(min(time, self.clock) for time in self.cover_times)

    def go(self, stop: int) -> None:
        self.times.append(self.clock + float(self.task.distance[self.stops[-1], stop]))
        self.stops.append(stop)
        before, self.uncovered = self.uncovered, self.task.uncovered(self.stops)
        for group in {*before} - {*self.uncovered}:
            self.cover_times[group] = self.clock

    def go_where_useful(self, vertices: Iterable[int]) -> tuple[int, ...]:
        """Gives those that it visits."""
        first = len(self.stops)
        for vertex in vertices:
            if self.task.is_useful(vertex, self.stops):
                self.go(vertex)
        return tuple(self.stops[first:])

    def gather(self) -> tuple[int, ...]:
        """Visits what is at distance 0."""
        task = self.task
        return self.go_where_useful(stop for stop in task.stops if task.distance[task.root, stop] == 0)
