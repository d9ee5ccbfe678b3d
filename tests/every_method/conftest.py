"""The tests in this folder run on every problem and sample, and on a toy method that joins as a real one would."""

import json
import shutil
from pathlib import Path

import pytest

import animations.methods
import engine.methods
import sample_instances
from sample_instances import samples

TOY, TOY_PROBLEM, TOY_SAMPLE = Path(__file__).parents[1] / "toy", "cheap-cover", "four-in-a-row"


@pytest.fixture
def toy(monkeypatch, tmp_path_factory):
    """A folder in `engine`, a folder in `animations`, a line in each index, and a sample."""
    monkeypatch.setattr(engine.methods, "__path__", [*engine.methods.__path__, str(TOY / "engine")])
    monkeypatch.setattr(
        animations.methods, "__path__", [*animations.methods.__path__, str(TOY / "animations")]
    )
    monkeypatch.setattr(engine.methods, "METHODS", [*engine.methods.METHODS, "picks"])
    monkeypatch.setitem(animations.methods.BOARDS, "picks", "PickBoard")

    folder = shutil.copytree(sample_instances._FOLDER, tmp_path_factory.mktemp("toy") / "samples")
    shutil.copy(TOY / f"{TOY_SAMPLE}.json", folder)
    index = json.loads((folder / "index.json").read_bytes())
    (folder / "index.json").write_text(json.dumps(index | {"Toys": [TOY_SAMPLE]}), "utf-8")
    monkeypatch.setattr(sample_instances, "_FOLDER", folder)
    samples.cache_clear()
    yield
    samples.cache_clear()


@pytest.fixture(params=[*engine.methods.all_problems(), TOY_PROBLEM])
def problem(request):
    if request.param == TOY_PROBLEM:
        request.getfixturevalue("toy")
    return request.param


@pytest.fixture(params=[*(sample.name for sample in samples()), TOY_SAMPLE])
def sample(request):
    if request.param == TOY_SAMPLE:
        request.getfixturevalue("toy")
    return next(sample for sample in samples() if sample.name == request.param)
