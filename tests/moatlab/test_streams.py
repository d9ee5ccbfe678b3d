"""What the command prints, under the conditions of other systems, which are emulated."""

import csv
import errno
import io
import json
import os
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import moatlab
from moatlab.arguments import expanded
from moatlab.cli import main
from tests.support.build import line
from tests.support.processes import fresh

STUDY = ["study", "--sizes", "4", "--trials", "1", "--exact-up-to", "0"]


class Failing(io.StringIO):
    def __init__(self, number):
        super().__init__()
        self.number = number

    def write(self, text):
        raise OSError(self.number, os.strerror(self.number))


@pytest.mark.parametrize(("terminal", "epsilon"), [(False, "ε".encode()), (True, rb"\u03b5")])
def test_under_cp1252_a_file_gets_utf_8_and_a_terminal_what_it_can_show(monkeypatch, terminal, epsilon):
    written = io.BytesIO()
    written.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(written, "cp1252"))
    assert main(["solve", "kruskal", "--steps"]) == 0
    assert epsilon in written.getvalue()


def test_control_characters_are_spelt_out_and_json_keeps_them(tmp_path, capsys):
    names = ("a\x1b[2J\x07", "b\x9b1m\u202e\r\nCertified")
    moatlab.save(replace(line([0, 2], "matching"), ids=names), path := tmp_path / "a.json")
    assert main(["solve", str(path), "--steps", "--duals"]) == 0
    assert main(["solve", "\x1b]0;title\x07.json"]) == 2
    with pytest.raises(SystemExit):
        main(["samples", "\x1b[2J"])
    out, err = capsys.readouterr()
    assert r"a\x1b[2J\x07 - b\x9b1m\u202e\r\nCertified" in out and r"\x1b]0;title" in err
    assert (out + err).replace("\n", "").replace("\u00a0", "").isprintable()
    main(["solve", str(path), "--json"])
    assert json.loads(capsys.readouterr().out)["edges"] == [list(names)]


def test_a_closed_pipe_gets_one_line():
    reading, writing = os.pipe()
    os.close(reading)
    done = fresh("-m", "moatlab", "samples", stdout=writing)
    os.close(writing)
    assert done.returncode == 0 and done.stderr.count("\n") == 1 and "closed the pipe" in done.stderr


def test_a_closed_pipe_on_windows_costs_a_study_none_of_its_files(monkeypatch, capsys, tmp_path):
    monkeypatch.setattr(sys, "stdout", Failing(errno.EINVAL))
    assert main([*STUDY, "-o", str(tmp_path)]) == 0
    assert "closed the pipe" in capsys.readouterr().err and len(list(tmp_path.iterdir())) == 5


def test_output_that_is_lost_to_a_full_disk_is_a_failure(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stdout", Failing(errno.ENOSPC))
    assert main(["samples"]) == 2 and "Cannot write the output: no space" in capsys.readouterr().err


@pytest.mark.parametrize("stream", [None, Failing(errno.EPIPE)], ids=["pythonw", "closed"])
def test_without_streams_the_work_is_done_and_the_exit_code_tells(monkeypatch, tmp_path, stream):
    monkeypatch.setattr(sys, "stdout", stream)
    monkeypatch.setattr(sys, "stderr", stream)
    assert main(["convert", "kruskal", "-o", str(tmp_path / "a.json")]) == 0
    assert [main(["solve", str(tmp_path / name)]) for name in ("a.json", "b.json")] == [0, 2]


def test_the_csv_is_marked_as_utf_8_and_holds_no_formula(tmp_path):
    names = ["Łódź 東", " =1+1", "a;=1+1"]
    for name in names:
        (tmp_path / f"{name}.csv").write_text("x,y\n0,0\n3,4\n")
    files = [str(tmp_path / f"{name}.csv") for name in names]
    assert main(["study", *files, "--exact-up-to", "0", "-o", str(tmp_path / "new" / "out")]) == 0
    data = (tmp_path / "new/out/trials.csv").read_bytes()
    assert data.startswith(b"\xef\xbb\xbf") and data.count(b"\r\n") == 4 == data.count(b"\r")
    lines = data.decode("utf-8-sig").splitlines()
    assert [row["name"] for row in csv.DictReader(lines)] == ["Łódź 東", "' =1+1", "a;=1+1"]
    assert [len(row) for row in csv.reader(lines, delimiter=";")] == [1] * 4


def test_patterns_are_expanded_as_a_shell_would(tmp_path):
    for name in ("b[1].tsp", "a.tsp", "b1.tsp"):
        (tmp_path / name).touch()
    found = expanded([str(tmp_path / "*.tsp"), str(tmp_path / "b[1].tsp"), "kruskal"])
    assert [Path(name).name for name in found] == ["a.tsp", "b1.tsp", "b[1].tsp", "b[1].tsp", "kruskal"]
