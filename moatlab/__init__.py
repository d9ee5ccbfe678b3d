"""Moatlab: the primal-dual method for network design, step by step.

    instance = moatlab.from_points([(0, 0), (3, 0), (4, 2), (9, 2)], "matching")
    run = moatlab.solve(instance)
    moatlab.export(run, "matching.png")

Only the names in `__all__` are public. Nothing here loads Qt until a picture is asked for.
"""

from moatlab import _packages  # noqa: F401  It must come first.

# isort: split
from engine.basics.collector import collector_paused as _collector_paused

with _collector_paused():
    from engine.basics.errors import InputError
    from engine.instances.instance import Instance
    from engine.runs.run import Infeasible
    from moatlab.api import export, from_networkx, from_points, load, plot, save, show, solve
    from moatlab.notebook import Run
    from moatlab.own_functions import check_function
    from moatlab.version import __version__ as __version__
__all__ = [
    "Infeasible",
    "InputError",
    "Instance",
    "Run",
    "check_function",
    "export",
    "from_networkx",
    "from_points",
    "load",
    "plot",
    "save",
    "show",
    "solve",
]


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
