"""Where a run stands after each of its steps."""

from dataclasses import dataclass, replace

from engine.methods.trees import events as e
from engine.methods.trees.algorithm import covering, levels
from engine.methods.trees.algorithm.rounding import Rounding
from engine.methods.trees.run import TreeRun
from engine.runs.events import Event, Finished


@dataclass(frozen=True)
class Standing:
    spanned: bool = False
    levels: tuple[e.Level, ...] = ()  # The program's latest solution,
    level: int = 0  # and the one of them on show.
    rounding: Rounding | None = None  # Once the threshold is applied to it.
    taken: tuple[int, ...] = ()  # The edges that are fixed or drawn.
    stops: tuple[int, ...] = ()  # The walk after the root, with its returns.
    budget: float | None = None

    @property
    def fractional(self) -> e.Level | None:
        return self.levels[self.level] if self.levels else None


def threshold_of(run: TreeRun) -> float:
    return levels.THRESHOLD if run.is_walk else covering.THRESHOLD


def standings(run: TreeRun) -> list[Standing]:
    found, now = [], Standing()
    for event in run.events:
        found.append(now := _after(run, now, event))
    return found


def _after(run: TreeRun, now: Standing, event: Event) -> Standing:
    match event:
        case e.Spanned():
            assert run.task
            x = tuple(float(vertex == run.task.root) for vertex in range(run.task.n))
            nothing = e.Level(x, (1.0,) * len(run.task.groups))
            return replace(now, spanned=True, levels=(nothing,) * max(len(run.budgets), 1))
        case e.Violated(cuts):
            return _at_level(run, now, cuts[0].level)
        case e.Solved():
            return replace(now, levels=event.levels)
        case e.LevelBegan(level):
            return _at_level(run, now, level)
        case e.Fixed(edges):
            assert run.task and run.tree and now.fractional
            rounding = Rounding(run.task, run.tree, now.fractional.x, threshold_of(run))
            return replace(now, rounding=rounding, taken=edges)
        case e.Sampled():
            return replace(now, taken=now.taken + event.new)
        case e.Walked(stops):
            return replace(now, stops=now.stops + stops)
        case e.Budgeted(budget):
            return replace(now, budget=budget)
        case e.Shortcut() | Finished() if run.is_walk:
            return Standing(stops=tuple(run.order[1:]))
        case Finished():
            return Standing(spanned=True, taken=now.taken)
    return now


def _at_level(run: TreeRun, now: Standing, level: int) -> Standing:
    return replace(
        now, level=level, rounding=None, taken=(), budget=run.budgets[level] if run.budgets else None
    )
