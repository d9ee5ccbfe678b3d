"""The two ways to find the set that decides an edge."""

import pytest

import moatlab
from engine.editing.generate import random_instance
from engine.methods import all_problems
from engine.methods.moats import run as runs
from engine.methods.moats.events import EdgeDecided


@pytest.mark.parametrize("name", [name for name, each in all_problems().items() if each.method == "moats"])
def test_arrays_find_the_witness_that_a_walk_does(name, monkeypatch):
    run = moatlab.solve(random_instance(name, "uniform", 14, 1))
    steps = [step for step, event in enumerate(run.events) if isinstance(event, EdgeDecided)]
    walked = [run.witness(step).tolist() for step in steps]
    monkeypatch.setattr(runs, "_MOST_WALKED", 0)
    assert [run.witness(step).tolist() for step in steps] == walked
