import json

import pytest

from engine.methods import with_optimum
from moatlab.cli import main
from tests.support.build import any_run, in_order, small_instance


@pytest.mark.sweep
def test_the_bound_the_optimum_and_the_cost_are_in_order(problem):
    runs = [any_run(small_instance(problem, seed)) for seed in range(12)]
    solved = [with_optimum(run) for run in runs if run.certificate]
    for run in solved:
        assert run.certified and in_order(run, run.optimum)
    assert solved


def test_the_command_line_prints_the_result_and_its_steps(sample, capsys):
    assert main(["solve", sample.name, "--json", "--steps", "--duals"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert result["certified"] and result["steps"][-1]["caption"].startswith("Done")
    assert main(["solve", sample.name]) == 0 and f"{result['cost']:.10g}" in capsys.readouterr().out
