"""Every writer refuses a file that is read-only or open, and changes nothing. Windows's locks are emulated."""

import errno
import os
import signal
from pathlib import Path

import pytest

import moatlab
from engine.basics import atomic
from engine.basics.file_names import stem_for
from moatlab import study
from moatlab.cli import main

STUDY = "study --sizes 4 --trials 1 --exact-up-to 0"
EXPORT = "export first-moats --at 0 --size 64x64"
SUFFIXES = ("png", "svg", "pdf", "tex", "pptx", "gif", "mp4", "webm", "html", "json")
WRITERS = [
    ("convert kruskal", "a.json"),
    ("convert kruskal wheel", "a.json"),
    ("exercise steiner-forest", "a.json"),
    ("worksheet first-moats", "a.pdf"),
    *((EXPORT, f"a.{suffix}") for suffix in SUFFIXES),
]
pytestmark = pytest.mark.usefixtures("app")


@pytest.fixture(autouse=True)
def _in_an_empty_folder(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(atomic, "PAUSES", (0, 0))


def everything():
    return {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}


def refusal(capsys, command):
    before = everything()
    assert main(command.split()) == 2 and everything() == before
    return capsys.readouterr().err


def hold_open(monkeypatch, name, tries=1000):
    """As on Windows, the file can be neither moved nor replaced, for so many tries."""
    refusals = iter(range(1, tries + 1))

    def guarded(move):
        def moving(source, target):
            if name in (source.name, target.name) and next(refusals, 0):
                raise PermissionError(errno.EACCES, "Access is denied")
            return move(source, target)

        return moving

    monkeypatch.setattr(Path, "replace", guarded(Path.replace))
    monkeypatch.setattr(Path, "rename", guarded(Path.rename))


@pytest.mark.parametrize(("command", "name"), WRITERS)
def test_a_file_that_is_open_or_read_only_stays(monkeypatch, capsys, command, name):
    Path(name).write_text("mine")
    hold_open(monkeypatch, name)
    assert f"Cannot write {name}: it is open in another program" in refusal(capsys, f"{command} -o {name}")
    Path(name).chmod(0o444)
    assert f"Cannot write {name}: it is read-only" in refusal(capsys, f"{command} -o {name}")


@pytest.mark.parametrize(
    ("command", "other", "name"),
    [(STUDY, "--seed 2", "trials.csv"), (EXPORT, "--theme dark", "frames.json")],
)
def test_one_such_file_leaves_its_whole_folder_as_it_was(monkeypatch, capsys, command, other, name):
    assert main(f"{command} -o out".split()) == 0
    hold_open(monkeypatch, name)
    assert f"{name}: it is open in another program" in refusal(capsys, f"{command} {other} -o out")
    Path("out", name).chmod(0o444)
    assert f"{name}: it is read-only" in refusal(capsys, f"{command} {other} -o out")


def test_old_files_survive_even_if_they_cannot_be_moved_back(monkeypatch):
    def only_aside(source, target):
        if target.parent == Path():
            raise PermissionError(errno.EACCES, "Access is denied")
        source.replace(target)

    Path("a").write_bytes(b"old")
    monkeypatch.setattr(Path, "rename", only_aside)
    with pytest.raises(moatlab.InputError), atomic.drafting_folder(Path()) as draft:
        (draft / "a").write_bytes(b"new")
    assert b"old" in everything().values()


def test_a_virus_scanner_is_waited_for(monkeypatch):
    hold_open(monkeypatch, "a.json", tries=2)
    moatlab.save(moatlab.load("kruskal"), "a.json")
    assert list(everything()) == [Path("a.json")]


def test_on_windows_an_open_file_is_refused_before_the_work(monkeypatch):
    def denied(*_):
        raise PermissionError(errno.EACCES, "Permission denied")

    Path("a.mp4").touch()
    monkeypatch.setattr(atomic, "ON_WINDOWS", True)
    monkeypatch.setattr(Path, "open", denied)
    with pytest.raises(moatlab.InputError, match="open in another program"):
        atomic.check_writable(Path("a.mp4"))


def test_a_drive_without_permissions_takes_a_file_twice(monkeypatch):
    def denied(*_, **__):
        raise PermissionError(errno.EPERM, "Operation not permitted")

    monkeypatch.setattr(os, "chmod", denied)
    for data in (b"old", b"new"):
        atomic.write_atomically(Path("a"), data)
    assert everything() == {Path("a"): b"new"}


@pytest.mark.parametrize(
    ("name", "cause"), [("12:30.png", "cannot hold"), ("Aux.png", "keeps the name AUX"), ("nul", "a device")]
)
def test_a_name_that_windows_does_not_take_is_refused_there(monkeypatch, capsys, name, cause):
    monkeypatch.setattr(atomic, "ON_WINDOWS", True)
    assert cause in refusal(capsys, f"{EXPORT} -o {name}")


@pytest.mark.parametrize("ending", ["", ".png", ".xyz"])
def test_a_name_that_is_too_long_is_refused(capsys, ending):
    assert "Cannot" in refusal(capsys, f"{EXPORT} -o {'a' * 300}{ending}")


def test_a_title_gives_a_name_that_every_system_takes():
    titles = ("CON", 'Why: "a/b"?', "...", "Control")
    assert [stem_for(title) for title in titles] == ["con-1", "why-a-b", "untitled", "control"]
    assert len(f"{stem_for('𠀀' * 99)}-worksheet.pdf".encode()) <= 255


def test_a_study_that_is_killed_leaves_no_folder(monkeypatch):
    def killed(*_):
        signal.getsignal(signal.SIGTERM)(signal.SIGTERM, None)

    monkeypatch.setattr(study, "measure", killed)
    assert main(f"{STUDY} -o new/out".split()) == 130 and not everything()
