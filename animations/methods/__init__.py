"""The index of storyboards. Each is in the `board.py` of its method's folder, and is loaded when it is needed."""

from importlib import import_module

from animations.scenes.narrator import Narrator
from animations.scenes.storyboard import Storyboard
from engine.basics.progress import Progress, silent
from engine.runs.run import Run

BOARDS = {
    "moats": "MoatBoard",
    "prices": "PriceBoard",
    "facilities": "FacilityBoard",
    "arcs": "ArcBoard",
    "plans": "PlanBoard",
    "covers": "CoverBoard",
    "orders": "OrderBoard",
    "trees": "TreeBoard",
    "trades": "TradeBoard",
    "cuts": "CutBoard",
}


def board_class(method: str) -> type[Storyboard]:
    board: type[Storyboard] = getattr(import_module(f"{__name__}.{method}.board"), BOARDS[method])
    return board


def board_for(run: Run, progress: Progress = silent, sketch: bool = False) -> Storyboard:
    kind = board_class(run.problem.method)
    return kind.sketch(run, progress) if sketch else kind(run, progress)


def narrator_for(run: Run) -> Narrator:
    """For words alone, which need no layout."""
    return board_class(run.problem.method).narration(run)
