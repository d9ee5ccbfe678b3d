"""The certificate must refuse each kind of false claim."""

from dataclasses import replace

import pytest

import moatlab
from engine.instances.instance import Link
from engine.methods import problem_named
from engine.methods.moats.certificate import Claim, Duals, certify
from tests.support.build import MOATS, graph, line, small_instance

POINTS = line([0, 4, 6, 20], "steiner-tree", terminals=[1, 3, 4])
GRAPH = graph("1 2 4, 2 3 2, 3 4 14", "steiner-tree", terminals=[1, 3, 4])


def faults(run, duals=None, **changes):
    claim = Claim(
        run.links, [Duals(duals or run.phases[0].family.sets)], run.cost, run.lower_bound, run.guarantee
    )
    return " / ".join(certify(problem_named(run.case.problem), run.case, replace(claim, **changes)).faults)


def with_dual(run, index, **changes):
    return [
        moat._replace(**changes) if s == index else moat for s, moat in enumerate(run.phases[0].family.sets)
    ]


@pytest.mark.parametrize("instance", [POINTS, GRAPH])
def test_false_claims_are_refused(instance):
    run = moatlab.solve(instance)
    assert faults(run) == ""
    assert "edge 3–4 is overpaid" in faults(run, duals=with_dual(run, 3, y=7.001))
    worthless = [
        moat._replace(y={0: 0, 1: 0.5}.get(s, 0)) for s, moat in enumerate(run.phases[0].family.sets)
    ]
    assert (
        faults(run, duals=worthless, lower_bound=0.5, guarantee=None)
        == "the lower bound exceeds what the duals prove"
    )
    assert "has the dual -1" in faults(run, duals=with_dual(run, 0, y=-1))
    assert "not laminar" in faults(run, duals=with_dual(run, 1, own=(0, 1)))
    assert "is not joined" in faults(run, links=run.links[1:])
    assert "costs 20, not 19" in faults(run, cost=19)
    assert "exceeds what the duals prove" in faults(run, lower_bound=run.lower_bound + 0.01)
    assert "exceeds guarantee" in faults(run, guarantee=1.01)


def test_an_overpaid_pair_that_no_set_holds_is_found():
    run = moatlab.solve(line([0, 2, 5, 7], "matching"))
    assert "edge 2–3 is overpaid" in faults(run, duals=with_dual(run, 1, y=2.5))


def test_an_edge_that_the_graph_lacks_is_refused():
    run = moatlab.solve(GRAPH)
    assert "lacks" in faults(run, links=[Link(0, 2, 6), Link(2, 3, 14)])


def test_an_overpaid_penalty_is_refused():
    run = moatlab.solve(line([0, 9], "prize-steiner-tree", root=1, penalty=[0, 2]))
    assert "penalty of {2} is overpaid" in faults(run, duals=with_dual(run, 1, y=2.5))


@pytest.mark.parametrize("problem", MOATS)
def test_every_problem_notices_a_missing_edge(problem):
    checked = 0
    for seed in range(80):
        try:
            run = moatlab.solve(small_instance(problem, seed))
        except moatlab.Infeasible:
            continue
        if len(run.links) > 1:
            checked += any(
                problem_named(problem).check(run.case, [link for link in run.links if link != dropped])
                for dropped in run.links
            )
    assert checked > 3
