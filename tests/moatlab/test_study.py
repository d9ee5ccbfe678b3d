"""Chapter 8's experiments, and progress on a terminal."""

import csv
import io
import sys
from statistics import fmean

import pytest

from engine.basics.progress import silent
from engine.methods.moats.study.trials import Trial, as_in_the_thesis, fit, measure, random_points
from moatlab import terminal
from moatlab.cli import main
from tests.support.build import line, public_data


def test_uniform_points_have_the_thesiss_mean_gap():
    trials = [measure(random_points(1024, "l2", 1, trial), False, silent) for trial in range(24)]
    assert fmean(trial.cost / trial.bound for trial in trials) == pytest.approx(1.037, abs=0.003)
    assert fmean(trial.counts["F′ degree 1"] for trial in trials) / 1024 == pytest.approx(0.954, abs=0.004)


@pytest.mark.parametrize(("name", "gap"), [("pr1002", 1.0459), ("pcb3038", 1.0298), ("rl11849", 1.0287)])
def test_table_8_1(capsys, name, gap):
    assert main(["study", str(public_data(f"tsplib/{name}.tsp"))]) == 0
    ours, theirs = map(float, capsys.readouterr().out.splitlines()[4].split("|")[4:6])
    assert theirs == gap and ours == pytest.approx(gap, abs=0.003)


def test_of_an_odd_number_the_last_point_by_x_goes():
    assert as_in_the_thesis(line([5, 9, 1], "spanning-tree"), None).ids == ("1", "3")


def test_the_fit_recovers_its_constants():
    trials = [Trial("", n, "l2", 0.3 * n**0.5 + 0.2, 0, 0, None, True, 0, {}) for n in (16, 64, 256)]
    assert fit(trials, "cost") == pytest.approx((0.3, 0, 0.2), abs=1e-9) and fit(trials, "optimum") is None


def test_a_study_writes_its_files_and_repeats(tmp_path, capsys):
    rows = []
    for folder in (tmp_path / "a", tmp_path / "b"):
        assert (
            main(["study", "--sizes", "10,20", "--trials", "2", "--metric", "linf", "-o", str(folder)]) == 0
        )
        with (folder / "trials.csv").open(encoding="utf-8") as file:
            rows.append([(row["bound"], row["optimum"], row["cost"]) for row in csv.DictReader(file)])
    assert rows[0] == rows[1] and len(rows[0]) == 4 and "Table 8.3" in capsys.readouterr().out
    assert all(float(b) <= float(o) * (1 + 1e-9) <= float(c) * (1 + 2e-9) for b, o, c in rows[0])
    assert {path.stem for path in folder.glob("*.png")} == {"ratios", "constants", "structure"}


def test_a_files_name_stays_text(tmp_path):
    (path := tmp_path / "=a$_{$.csv").write_text("x,y\n0,0\n3,4\n")
    assert main(["study", str(path), "-o", str(tmp_path)]) == 0
    assert '\n"\'=a$_{$",' in (tmp_path / "trials.csv").read_text("utf-8") and r"=a\$\_{\$" in (
        tmp_path / "tables.md"
    ).read_text("utf-8")


def test_an_odd_size_is_refused(capsys):
    assert main(["study", "--sizes", "7"]) == 2 and "even" in capsys.readouterr().err


@pytest.mark.parametrize("on_terminal", [True, False])
def test_progress_shows_only_on_a_terminal(monkeypatch, on_terminal):
    stream = io.StringIO()
    stream.isatty = lambda: on_terminal
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr(terminal, "PATIENCE", 0)
    assert main(["solve", "wheel"]) == 0
    assert ("\rSolving" in stream.getvalue()) == on_terminal
