import pytest

import moatlab
from animations.methods import board_for
from animations.scenes.numbers import Numbers
from engine.editing.generate import random_instance
from tests.support.build import graph, line
from tests.support.scenes import captions


def test_a_run_is_told_in_its_own_names_and_numbers():
    told = captions(line([0, 4, 6, 20], "steiner-forest", groups=[[1, 4], [2, 3]]))
    assert told[3] == "{2, 3} splits no group, so it needs no further edge and is inactive."
    assert told[4].endswith("until edge 1–2 is tight; one end pays the rest of its cost, so ε = 4 − 2 = 2.")
    assert "3 + 1 = 4" in told[5]
    assert told[6].startswith("{2, 3} was inactive, and grows again as part of {1, 2, 3}")
    assert (
        told[10]
        == "Keep 3–4: it is the only edge of F that leaves {4}, which separates 4 from its partner 1."
    )
    assert "lower bound 18 and the cost 20, a ratio of 1.11, within the guarantee of 1.50" in told[-1]


def test_a_spanning_tree_is_called_optimal():
    assert "cost 8 is optimal" in captions(line([0, 2, 8], "spanning-tree"))[-1]


def test_a_deletion_says_why():
    told = captions(graph("a x 1, a b 6", "steiner-tree", terminals=["a", "b"]))
    assert told[-2].startswith("Delete a–x: it only connects {x}, which holds no terminal")


@pytest.mark.parametrize(
    ("typical", "value", "shown"),
    [
        (2, 2.40312, "2.40"),
        (2, 7, "7"),
        (200, 76.5, "76.5"),
        (2, 0.1 + 0.2, "0.3"),
        (2, 0.000412345, "0.000412"),
        (1e-9, 1.23456789e-9, "1.23e-9"),
        (1e12, 1e12 + 1, "1000000000001"),
        (1e40, 1.23456789e40, "1.23456789e40"),
    ],
)
def test_numbers_are_short_and_never_round_something_to_nothing(typical, value, shown):
    assert Numbers.around(typical)(value) == shown


def test_the_bound_on_show_never_exceeds_the_least_over_all_roots():
    for seed in range(40):
        instance = random_instance("prize-steiner-tree", "uniform", 8, seed)
        board = board_for(
            moatlab.solve(
                moatlab.from_points(instance.xy, instance.problem, penalty=instance.attribute("penalty"))
            )
        )
        end = board.replay.at(board.last)
        assert end.lower_bound == pytest.approx(board.run.lower_bound)
        if end.proved > end.lower_bound * 1.001:
            assert any("With this root fixed" in line for line in board.figures(board.last).lines)
            return
    pytest.fail("no instance had a best root with a larger bound")


def test_the_ratio_shows_only_once_the_cost_is_a_solutions():
    board = board_for(moatlab.solve(moatlab.load("round-trip")))
    ratios = [board.figures(step).cells[2][1] for step in range(board.last + 1)]
    assert set(ratios[:-2]) == {"–"} and float(ratios[-2]) == float(ratios[-1]) > 1


def test_a_level_s_bound_is_put_down_to_moats_only_if_it_grew_some():
    towers = captions(random_instance("incremental-domination", "uniform", 14, 1))
    assert towers[3].endswith("a cover of cost 15, and none costs less than 14.")
    assert not any("moat" in caption for caption in towers)
    assert captions(moatlab.load("knowing-the-future"))[3].endswith("its own moats prove 12.05.")
