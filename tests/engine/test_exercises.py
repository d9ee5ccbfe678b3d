"""Exercises can be worked by hand: checked here by growing the moats in fractions, with every edge in view."""

from fractions import Fraction

import pytest

import moatlab
from engine.editing.exercise import exercise, has_exercises
from engine.editing.lesson import fingerprint
from engine.instances.crossings import crossing_pairs, through_a_vertex
from engine.methods import all_problems
from engine.methods.moats import events as e
from moatlab.cli import main
from tests.support.build import MOATS, SEEDS

SET = [name for name in MOATS if not all_problems()[name].phased]


@pytest.mark.parametrize("problem", SET)
def test_an_exercise_is_small_tidy_whole_and_without_ties(problem):
    instances = [exercise(problem, seed) for seed in range(SEEDS // 10)]
    assert len(set(map(fingerprint, instances))) == len(instances)
    for instance in instances:
        run, paths = (
            moatlab.solve(instance),
            instance.xy[list(zip(instance.edges.u, instance.edges.v, strict=True))],
        )
        assert (
            instance.n <= 10
            and not len(crossing_pairs(paths))
            and not through_a_vertex(paths, instance.xy).any()
        )
        assert run.certified and not (instance.costs % 1).any()
        family, added = run.phases[0].family, set()
        assert all(Fraction(y).denominator <= 4 for y in family.y)
        for event in run.events:
            if isinstance(event, e.MoatsGrew):
                duals, links = family.duals_at(event.time), map(run.case.link, range(len(run.case.listed)))
                tight = {link.index for link in links if duals[family.payers_of(link)].sum() == link.cost}
                assert tight - added == (
                    {event.until.link.index} if isinstance(event.until, e.TightEdge) else set()
                )
                added = tight
        deletes = any(isinstance(event, e.EdgeDecided) and not event.kept for event in run.events)
        turns = any(isinstance(event, e.SetReactivated | e.SetExhausted) for event in run.events)
        assert deletes or turns or problem in ("spanning-tree", "location-routing")


def test_the_command_gives_the_same_exercise_for_the_same_seed(tmp_path, capsys):
    assert main(["exercise", "steiner-tree", "--seed", "7", "-o", str(tmp_path / "7.json")]) == 0
    assert fingerprint(moatlab.load(tmp_path / "7.json")) == "e483d91ed1e5"
    assert main(["exercise", "k-edge-connected", "-o", str(tmp_path / "no.json")]) == 2
    assert "There are for: spanning-tree, " in capsys.readouterr().err
    assert [name for name, problem in all_problems().items() if has_exercises(problem)][: len(SET)] == SET
