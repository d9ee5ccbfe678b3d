"""The index of the readers. They are many, and a launch needs none."""

from typing import TYPE_CHECKING

from engine.basics.late import Late

if TYPE_CHECKING:
    from engine.formats import dispatch
    from engine.formats.objects import frame, graph, points
else:
    dispatch = Late("engine.formats.dispatch")
    frame = Late("engine.formats.objects.frame")
    graph = Late("engine.formats.objects.graph")
    points = Late("engine.formats.objects.points")

__all__ = ["dispatch", "frame", "graph", "points"]
