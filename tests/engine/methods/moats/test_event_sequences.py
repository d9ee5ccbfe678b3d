"""Runs that are small enough to check with a pencil."""

import pytest

import moatlab
from engine.methods.moats import events as e
from tests.support.build import graph, line


def story(run):
    """Each event in a few words."""
    ids = run.instance.ids

    def names(members):
        return "".join(ids[v] for v in sorted(members))

    def of(index):
        return names(run.phases[0].family.members(index))

    def edge(link):
        return names([link.u, link.v])

    def tell(step, event):
        match event:
            case e.Started():
                return "start " + " ".join(map(of, event.active))
            case e.MoatsGrew():
                return f"grow {event.epsilon:g}"
            case e.EdgeAdded():
                return f"add {edge(event.link)}"
            case e.SetSatisfied():
                return f"satisfied {of(event.set)}"
            case e.SetReactivated():
                return f"wake {of(event.woken)}"
            case e.SetExhausted():
                return f"exhausted {of(event.set)}"
            case e.EdgeDecided():
                return (
                    f"{'keep' if event.kept else 'delete'} {edge(event.link)} for {names(run.witness(step))}"
                )
            case e.PenaltiesPaid():
                return f"pay {event.amount:g}"
            case e.EdgesShortcut():
                return f"swap {' '.join(map(edge, event.removed))} for {' '.join(map(edge, event.added))}"
        return type(event).__name__.lower()

    return ", ".join(tell(step, event) for step, event in enumerate(run.events))


def test_a_spanning_tree_grows_as_in_kruskals_algorithm():
    run = moatlab.solve(line([0, 2, 8], "spanning-tree"))
    assert story(run) == (
        "start 1 2 3, grow 1, add 12, grow 2, add 23, satisfied 123, keep 23 for 3, keep 12 for 1, finished"
    )
    assert (run.cost, run.lower_bound) == (8, 7)
    assert run.guarantee == pytest.approx(4 / 3)


def test_a_satisfied_pair_sleeps_and_is_woken():
    run = moatlab.solve(line([0, 4, 6, 20], "steiner-forest", groups=[[1, 4], [2, 3]]))
    assert story(run) == (
        "start 1 2 3 4, grow 1, add 23, satisfied 23, grow 2, add 12, wake 23, grow 5, add 34, satisfied 1234, "
        "keep 34 for 4, keep 12 for 1, keep 23 for 34, finished"
    )
    duals = {"".join(dual["vertices"]): dual["y"] for dual in run.to_dict(duals=True)["duals"]}
    assert duals == {"1": 3, "2": 1, "3": 1, "4": 8, "123": 5}


def test_a_dead_end_is_bought_and_then_deleted():
    run = moatlab.solve(graph("s x 1, s t 6", "shortest-path", source="s", target="t"))
    assert story(run) == (
        "start s t, grow 1, add sx, grow 2, add st, satisfied sxt, keep st for t, delete sx for x, finished"
    )
    assert run.cost == run.lower_bound == 6


def test_dijkstra_grows_from_the_source_alone():
    run = moatlab.solve(
        graph("s x 1, x t 2, s t 6", "shortest-path", source="s", target="t", method="dijkstra")
    )
    assert story(run) == (
        "start s, grow 1, add sx, grow 2, add xt, satisfied sxt, keep xt for sx, keep sx for s, finished"
    )


def test_tied_edges_are_separate_steps_in_the_order_of_their_pairs():
    run = moatlab.solve(moatlab.from_points([(0, 0), (2, 0), (0, 2), (2, 2)], "matching"))
    assert story(run).startswith(
        "start 1 2 3 4, grow 1, add 12, satisfied 12, add 13, wake 12, add 24, satisfied 1234"
    )


def test_a_star_is_shortcut_to_its_best_matching():
    run = moatlab.solve(graph("c a 2, c b 4, c d 6, b d 9", "matching", nodes="abcd"))
    assert story(run).endswith("keep cd for d, keep bc for b, keep ac for a, swap bc cd for bd, finished")
    assert run.cost == 11


def test_a_shortcut_on_a_graph_is_the_path_it_stands_for():
    result = moatlab.solve(graph("c a 2, c b 4, c d 6", "matching", nodes="abcd")).to_dict()
    assert result["cost"] == 12
    assert any(len(path) == 3 and path[1] == "c" for path in result["paths"])
    assert "shortest path" in result["notes"][1]


def test_a_set_gives_up_is_woken_and_is_pruned():
    run = moatlab.solve(line([0, 10, 14], "prize-steiner-tree", root=1, penalty=[0, 20, 1]))
    assert story(run) == (
        "start 2 3, grow 1, exhausted 3, grow 2, add 23, wake 3, grow 7, add 12, satisfied 123, "
        "keep 12 for 23, delete 23 for 3, pay 1, finished"
    )
    assert (run.cost, run.lower_bound) == (11, 11)


def test_a_penalty_goes_before_an_edge_that_ties_with_it():
    run = moatlab.solve(line([0, 5], "prize-steiner-tree", root=1, penalty=[0, 5]))
    assert story(run) == "start 2, grow 5, exhausted 2, pay 5, finished"


def test_strong_pruning_drops_a_branch_that_the_thesis_keeps():
    def solve(pruning):
        return moatlab.solve(
            graph("r a 10, a b 4", "prize-steiner-tree", root="r", penalty=[0, 20, 3], pruning=pruning)
        )

    assert story(solve("gw")).endswith("keep ra for ab, keep ab for b, pay 0, finished")
    assert story(solve("strong")).endswith("keep ra for ab, delete ab for b, pay 3, finished")
    assert (solve("gw").cost, solve("strong").cost) == (14, 13)


def test_without_a_root_the_best_run_is_shown_with_the_least_bound():
    instance = line([0, 2, 50], "prize-steiner-tree", penalty=[9, 9, 1])
    rooted = [
        moatlab.solve(line([0, 2, 50], "prize-steiner-tree", penalty=[9, 9, 1], root=r)) for r in (1, 2, 3)
    ]
    run = moatlab.solve(instance)
    assert run.cost == min(r.cost for r in rooted) == 3
    assert run.lower_bound == min(r.lower_bound for r in rooted)
    assert (run.chosen, run.cases_tried) == ({"root": "1"}, 3)


def test_an_infeasible_instance_names_the_set_and_keeps_the_steps_so_far():
    with pytest.raises(moatlab.Infeasible, match=r"\{a, b\} holds 1 of the 2 terminals") as caught:
        moatlab.solve(graph("a b 1, c d 1, d e 1", "steiner-tree", terminals=["a", "c"]))
    assert caught.value.vertices == ("a", "b")
    assert story(caught.value.run).endswith("stuck")
