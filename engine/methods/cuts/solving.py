"""From an instance to its run."""

from dataclasses import replace
from math import isfinite

from engine.basics.progress import Progress, reporting_to
from engine.instances.instance import Instance
from engine.methods.cuts import events as e
from engine.methods.cuts.algorithm.bags import TooWide, width_of
from engine.methods.cuts.algorithm.greedy import by_greed
from engine.methods.cuts.algorithm.interval import Sweep, cliques_of
from engine.methods.cuts.algorithm.peeling import peel
from engine.methods.cuts.algorithm.shifting import shifting_bound, shifts_of
from engine.methods.cuts.algorithm.states import Lister
from engine.methods.cuts.algorithm.treewidth import Tables
from engine.methods.cuts.case import case_of, intervals, needs_intervals, require_intervals
from engine.methods.cuts.definition import Claim, Search
from engine.methods.cuts.graph import components, degree_bound
from engine.methods.cuts.problem import CutProblem
from engine.methods.cuts.run import CutRun
from engine.runs.events import Finished, Reckoned

MOST_ILLUSTRATED = 60  # Vertices. Up to here, each step also traces back its own best cut.
_ELSEWHERE = {
    "treewidth": "Lower the budget, or try the method greedy, or layers if the graph is planar.",
    "layers": "Lower the period, or try the method greedy.",
}
_NOT_AS_DRAWN = (
    "The layers are those of a drawing without crossings that Moatlab found, with its longest face outside, "
    "and may not look like rings in this one."
)


def solve(problem: CutProblem, instance: Instance, progress: Progress) -> CutRun:
    run = CutRun(problem, instance, case_of(instance), ())
    if needs_intervals(instance):
        require_intervals(instance, run.graph)
    began = e.Began(cost=len(components(run.graph)), bound=degree_bound(run.graph, run.budget))
    expected, done = instance.n * (min(run.period, instance.n) if run.algorithm == "layers" else 1), 0

    def report(steps: int) -> None:
        nonlocal done
        done += steps
        progress(min(1.0, done / expected))

    try:
        with reporting_to(report):
            run = _ALGORITHMS[run.algorithm](run, began)
    except TooWide as error:
        raise TooWide(f"{error} {_ELSEWHERE[run.algorithm]}") from None
    last = run.events[-1]
    assert isinstance(last, Reckoned)
    return replace(run, events=(began, *run.events, Finished()), cost=last.cost, upper_bound=last.bound)


def claim(run: CutRun) -> Claim:
    return Claim(run.cut, run.cost, run.searches, run.algorithm == "interval")


def usable_budget(run: CutRun) -> int:
    return min(run.budget, run.case.n)


def _by_treewidth(run: CutRun, began: e.Began) -> CutRun:
    tables = Tables(run.graph, Lister(usable_budget(run))).fill()
    steps = []
    for place, bag in enumerate(tables.bags):
        children = tuple(tables.bags[child].vertex for child in bag.children)
        states, best = len(tables.states[place].rows), tuple(tables.best(place))
        example = tables.cut(place) if run.case.n <= MOST_ILLUSTRATED else None
        cost = len(components(run.graph, example)) if example else began.cost
        steps.append(
            e.Tabled(bag.vertex, bag.rest, children, states, best, example, cost=cost, bound=began.bound)
        )
    cut, most = tables.cut(), tables.best()[-1]
    search = Search((), tuple(bag.vertex for bag in tables.bags))
    return replace(
        run, events=(*steps, e.Chosen(cut, cost=most, bound=most)), centres=cut, searches=(search,)
    )


def _by_intervals(run: CutRun, began: e.Began) -> CutRun:
    cliques = cliques_of(*intervals(run.instance))
    sweep, steps = Sweep(cliques, usable_budget(run)), []
    for number in range(1, cliques.count + 1):
        best = tuple(int(most) if isfinite(most) else None for most in sweep.best[number].tolist())
        members, fits = tuple(cliques.separator(number).tolist()), best[-1] is not None
        previous = int(sweep.previous[number, sweep.best[number].argmax()])
        added, gains = (int(each[previous]) for each in sweep.moves(number))
        example = sweep.cut(number) if fits and run.case.n <= MOST_ILLUSTRATED else None
        cost = len(components(run.graph, example)) if example else began.cost
        before = previous if fits else None
        steps.append(
            e.Separated(
                number, members, best, before, added, bool(gains), example, cost=cost, bound=began.bound
            )
        )
    cut, most = sweep.cut(cliques.count), int(sweep.best[-1, -1])
    events = (*steps, e.Chosen(cut, cost=most, bound=most))
    return replace(
        run, events=events, centres=cut, gaps=cliques.gaps, chain=tuple(sweep.chain(cliques.count))
    )


def _by_layers(run: CutRun, began: e.Began) -> CutRun:
    layer, as_drawn = peel(run.graph, run.case.xy)
    budget, period, bound = usable_budget(run), run.period, began.bound
    shifts, value = shifts_of(run.graph, layer, period, budget), began.cost
    steps: list[Reckoned] = [
        e.Peeled(number, tuple(v for v, own in enumerate(layer) if own == number), cost=value, bound=bound)
        for number in range(1, max(layer) + 1)
    ]
    searches, results = [], []
    for number, shift in enumerate(shifts, start=1):
        steps.append(e.Forbade(number, shift.layers, shift.groups, cost=began.cost, bound=bound))
        tables = shift.tables.fill()
        cut = tuple(shift.stands_for[vertex] for vertex in tables.cut())
        results.append(e.Shifted(number, width_of(tables.bags), cut, cost=tables.best()[-1], bound=bound))
        steps.append(results[-1])
        forbidden = tuple(vertex for group in shift.groups for vertex in group)
        searches.append(Search(forbidden, tuple(shift.stands_for[bag.vertex] for bag in tables.bags)))
    best = max(results, key=lambda result: (result.cost, -len(result.cut)))
    if period > budget or period > max(layer):  # Some shift forbids no vertex of an optimal cut.
        bound = best.cost
    elif period >= 3:
        bound = min(bound, shifting_bound(int(best.cost), period, run.budget))
    events = (*steps, e.Chosen(best.cut, best.shift, cost=best.cost, bound=bound))
    notes = () if as_drawn else (_NOT_AS_DRAWN,)
    return replace(
        run, events=events, centres=best.cut, searches=tuple(searches), as_drawn=as_drawn, notes=notes
    )


def _greedily(run: CutRun, began: e.Began) -> CutRun:
    steps = tuple(by_greed(run.graph, run.budget, int(began.bound)))
    cut = (vertex for step in steps if isinstance(step, e.Isolated) for vertex in step.neighbours)
    return replace(run, events=steps, centres=tuple(sorted(cut)))


_ALGORITHMS = {
    "treewidth": _by_treewidth,
    "interval": _by_intervals,
    "layers": _by_layers,
    "greedy": _greedily,
}
