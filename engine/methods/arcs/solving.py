"""From an instance to its run."""

import numpy as np

from engine.basics.errors import InputError
from engine.basics.progress import Progress, reporting_to
from engine.basics.wording import count
from engine.instances.instance import Instance, Link
from engine.methods.arcs import events as e
from engine.methods.arcs.algorithm.cover import Cover
from engine.methods.arcs.algorithm.flow_cover import FlowCover
from engine.methods.arcs.algorithm.path_cover import PathCover
from engine.methods.arcs.algorithm.pushdown_reduce import pushdown_reduce
from engine.methods.arcs.definition import Claim, Connectivity, Generation, Task
from engine.methods.arcs.pairs import members
from engine.methods.arcs.problem import ArcProblem
from engine.methods.arcs.run import ArcRun, digraph
from engine.runs.events import Event, Finished
from engine.runs.run import Infeasible

MOST_VERTICES, MOST_PATHS = 200, 500
MOST_ENDS = 600  # k times the vertices. The time grows about as its cube.


def cover_for(task: Task) -> Cover:
    """Without any new arcs."""
    return FlowCover(task) if isinstance(task, Connectivity) else PathCover(task)


def solve(problem: ArcProblem, instance: Instance, progress: Progress) -> ArcRun:
    if instance.n > MOST_VERTICES:
        raise InputError(
            f"{problem.title} takes at most {MOST_VERTICES} vertices, and this has {instance.n:,}."
        )
    task = problem.definition(instance)
    _check(problem, task)
    cover, at_first = cover_for(task), 0
    events: list[Event] = [e.Began()]

    def report(_steps: int = 0) -> None:
        """The optimum is not known, but it is seldom below half of the first solution."""
        progress(min(0.95, 0.1 + 1.7 * (1 - len(cover.arcs) / at_first)) if at_first else 0.05)

    with reporting_to(report):
        for event in pushdown_reduce(cover):
            events.append(event)
            at_first = at_first or len(cover.arcs)
            report()
    links = tuple(Link(*arc, 1.0, batch=number) for number, arc in cover.arcs.items())
    bound = sum(len(event.arcs) for event in events if isinstance(event, e.Counted))
    case = digraph(problem, instance)
    return ArcRun(problem, instance, case, (*events, Finished()), links, float(len(links)), float(bound), 1.0)


def _check(problem: ArcProblem, task: Task) -> None:
    if isinstance(task, Generation):
        if len(task.paths) > MOST_PATHS:
            raise InputError(f"At most {MOST_PATHS} paths can be listed, and these are {len(task.paths):,}.")
    elif task.is_simple and task.k >= task.n:
        raise Infeasible(
            f"A {task.k}-connected digraph has at least {task.k + 1} vertices, and this has {count(task.n, 'vertex')}."
        )
    elif task.k * task.n > MOST_ENDS:
        raise InputError(
            f"{problem.title} takes k × vertices up to {MOST_ENDS}, so here k can be at most {MOST_ENDS // task.n}."
        )


def claim(run: ArcRun) -> Claim:
    witnesses = [([*members(each.pair.tails)], [*members(each.pair.heads)]) for each in run.witnesses]
    needs = np.array([len(each.arcs) for each in run.witnesses], dtype=np.float64)
    return Claim([(link.u, link.v) for link in run.links], run.cost, witnesses, needs)
