"""The index of methods that have pages or a game of their own. Each has an `extras.py` that makes them."""

from importlib import import_module

from gui.models.workspace import Workspace
from gui.panels.extras import Extras

WITH_EXTRAS = ["moats", "arcs", "orders"]


def extras_for(space: Workspace) -> list[Extras]:
    return [import_module(f"{__name__}.{method}.extras").extras(space) for method in WITH_EXTRAS]
