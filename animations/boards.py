"""Finds the storyboard for a run's method."""

from animations.moats.board import MoatBoard
from animations.storyboard import Storyboard
from engine.basics.progress import Progress, silent
from engine.covers.problem import CoverProblem
from engine.plans.problem import PlanProblem
from engine.problems import problem_of
from engine.run import Run


def board_for(run: Run, progress: Progress = silent) -> Storyboard:
    """The other methods are loaded only when needed, so that the window opens sooner."""
    problem = problem_of(run.case)
    if isinstance(problem, PlanProblem):
        from animations.plans.board import PlanBoard

        return PlanBoard(run, progress, board_for)
    if isinstance(problem, CoverProblem):
        from animations.covers.board import CoverBoard

        return CoverBoard(run, progress)
    return MoatBoard(run, progress)
