"""Letters that Moatlab's own font lacks are found in the system's fonts, or told of once. Needs PySide6."""

import json
import warnings
from dataclasses import replace
from io import BytesIO
from pathlib import Path
from xml.etree import ElementTree

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from matplotlib.figure import Figure

import moatlab
from animations.late import fonts
from animations.painting.fonts import missing_note
from engine.formats.native import dumps
from moatlab.cli import main
from tests.support.build import line
from tests.support.pixels import pixels

pytestmark = [pytest.mark.usefixtures("app"), pytest.mark.filterwarnings("error::UserWarning")]
# Unicode has not assigned them, so no system has a font for them.
NOWHERE, ONLY_IN_THE_TESTS_FONT = "\U00050001", "\U00050002"
QUICK = {"at": 0, "size": (320, 180)}
NAMES = [f"a.{suffix}" for suffix in ("png", "svg", "pdf", "tex", "pptx", "gif", "mp4", "webm", "html")]


def run_with(name):
    return moatlab.solve(replace(line([0, 2], "matching"), ids=(name, "b")))


def plotted(run):
    moatlab.plot(run, 1, (figure := Figure(figsize=(8, 5))).subplots())
    figure.savefig(buffer := BytesIO(), format="raw")
    return buffer.getvalue()


@pytest.fixture
def unknown_to_qt(tmp_path, monkeypatch):
    """As on Windows, the system has a font of which Qt knows nothing offscreen. Its one letter is a triangle."""
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    pen.lineTo((500, 900))
    pen.lineTo((1000, 0))
    pen.closePath()
    font = FontBuilder(1000)
    font.setupGlyphOrder([".notdef", "triangle"])
    font.setupCharacterMap({ord(ONLY_IN_THE_TESTS_FONT): "triangle"})
    font.setupGlyf({".notdef": TTGlyphPen(None).glyph(), "triangle": pen.glyph()})
    font.setupHorizontalMetrics({".notdef": (1000, 0), "triangle": (1000, 0)})
    font.setupHorizontalHeader(ascent=900, descent=-100)
    font.setupNameTable({"familyName": "Triangles", "styleName": "Regular"})
    font.setupOS2()
    font.setupPost()
    font.save(good := tmp_path / "good.ttf")
    (damaged := tmp_path / "damaged.ttf").write_text("no font")
    monkeypatch.setattr(fonts, "findSystemFonts", lambda: [str(damaged), str(good)])


@pytest.mark.parametrize("name", [*NAMES, "frames"])
def test_every_export_says_once_which_letters_no_font_has(tmp_path, name):
    with pytest.warns(UserWarning, match=r"DejaVu Sans.*\(U\+50001\)\. ") as told:
        moatlab.export(run_with(f"Москва {NOWHERE}"), tmp_path / name, **QUICK)
    assert len(told) == 1 and "М" not in str(told[0].message) and (tmp_path / name).exists()
    assert ("Boxes" in str(told[0].message)) == (name not in ("a.svg", "a.html"))


def test_a_plot_says_so_once_and_matplotlib_adds_nothing():
    with pytest.warns(UserWarning, match=r"U\+50001") as told:
        plotted(run_with(NOWHERE))
    assert len(told) == 1


@pytest.mark.parametrize("command", ["export -o a.png", "worksheet -o a.pdf", "study -o out"])
def test_the_commands_say_so_once(tmp_path, monkeypatch, capsys, command):
    monkeypatch.chdir(tmp_path)
    moatlab.save(run_with(NOWHERE).instance, name := f"{NOWHERE}.json")
    assert main([*command.split(), name]) == 0 and capsys.readouterr().err.count("U+50001") == 1


def test_letters_that_are_not_painted_are_not_told_of(tmp_path):
    moatlab.export(run_with(NOWHERE), tmp_path / "a.png", labels=False, captions=False, **QUICK)
    moatlab.export(run_with(NOWHERE), tmp_path / "a.json")


@pytest.mark.usefixtures("unknown_to_qt")
def test_a_font_of_the_systems_is_found_and_used(tmp_path):
    found, missing = run_with(ONLY_IN_THE_TESTS_FONT), run_with(NOWHERE)
    moatlab.export(found, tmp_path / "found.png", **QUICK)
    plot = plotted(found)
    with warnings.catch_warnings(action="ignore"):
        moatlab.export(missing, tmp_path / "boxes.png", **QUICK)
        assert plot != plotted(missing)
    assert (pixels(tmp_path / "found.png") != pixels(tmp_path / "boxes.png")).any()


def test_japanese_names_give_their_letters_or_else_a_warning(tmp_path):
    """All boxes look alike, so the names can be swapped unseen just if they are boxes."""
    instance = moatlab.load(Path(__file__).parents[2] / "files/faults/cjk.json")
    with warnings.catch_warnings(record=True, action="always") as told:
        for name, ids in (("a.png", instance.ids), ("b.png", instance.ids[::-1])):
            moatlab.export(moatlab.solve(replace(instance, ids=ids)), tmp_path / name, **QUICK)
    boxes = (pixels(tmp_path / "a.png") == pixels(tmp_path / "b.png")).all()
    assert boxes == any("Noto Sans CJK" in str(each.message) for each in told)


def test_a_control_character_in_a_remark_leaves_an_svg_well_formed(tmp_path):
    data = json.loads(dumps(line([0, 2], "matching"))) | {"lesson": [{"step": 0, "text": "a\x1bb"}]}
    (tmp_path / "a.json").write_text(json.dumps(data))
    moatlab.export(moatlab.solve(moatlab.load(tmp_path / "a.json")), tmp_path / "a.svg", at=0, remarks=True)
    assert "a\ufffdb" in ElementTree.parse(tmp_path / "a.svg").getroot().itertext()


def test_a_long_list_of_letters_is_cut_short():
    assert "(U+4E8C) and 2 more." in missing_note("一二三四五七九")
