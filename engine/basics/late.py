"""The engine's index of libraries that are slow to load. Each is imported when it is first used."""

from importlib import import_module
from typing import Any


class Late:
    """Stands for a module."""

    def __init__(self, name: str) -> None:
        self.__name = name

    def __getattr__(self, attribute: str) -> Any:
        found = self.__dict__[attribute] = getattr(import_module(self.__name), attribute)
        return found


nx = Late("networkx")
openpyxl = Late("openpyxl")
shapely = Late("shapely")
csgraph = Late("scipy.sparse.csgraph")
optimize = Late("scipy.optimize")
sparse = Late("scipy.sparse")
sparse_linalg = Late("scipy.sparse.linalg")
spatial = Late("scipy.spatial")
