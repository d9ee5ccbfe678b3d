"""Each format is read back by a real consumer."""

import json
import re
import shutil
import subprocess
import tracemalloc
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree
from zipfile import ZipFile

import av
import numpy as np
import pytest
from PIL import Image, ImageSequence
from PySide6.QtGui import QImage

import moatlab
from animations.export import schedule
from animations.export.clips import Clip
from animations.export.formats import FORMATS, export_run
from animations.export.latex_text import latex_text
from animations.export.options import Options, parse_options
from animations.methods import board_for
from animations.scenes.themes import DARK
from engine.basics.progress import Cancelled
from sample_instances import samples
from tests.support.pixels import SMALL, pixels, still
from tests.support.scenes import charts, notes

pytestmark = pytest.mark.usefixtures("app")
ODD_NAMES = ("</script>", "a_b & 50% $x$", "Łódź", r"\x{}#~^<<--")
NAMES = ["out" + kind.suffix for kind in FORMATS]


@pytest.fixture
def run():
    return moatlab.solve(moatlab.load("kruskal"))


@pytest.fixture
def odd():
    instance = moatlab.from_points([(0, 0), (4, 1), (9, 0), (12, 3)], "matching")
    return moatlab.solve(replace(instance, ids=ODD_NAMES, title="</title><b>$frames"))


def tool(name):
    return shutil.which(name) or pytest.skip(f"{name} is not installed")


def pdf_pages(path):
    return subprocess.check_output([tool("pdftotext"), "-enc", "UTF-8", path, "-"]).decode().split("\f")[:-1]


def pdf_picture(path, page, width):
    command = [
        tool("pdftoppm"),
        "-png",
        "-singlefile",
        "-f",
        str(page),
        "-scale-to-x",
        str(width),
        "-scale-to-y",
        str(width * 9 // 16),
    ]
    subprocess.check_call([*command, path, path.with_suffix("")])
    return pixels(path.with_suffix(".png"))


def compiled(path):
    done = subprocess.run(
        [tool("pdflatex"), "-halt-on-error", "-interaction=nonstopmode", path.name],
        cwd=path.parent,
        capture_output=True,
    )
    assert done.returncode == 0 and b"Overfull" not in done.stdout, done.stdout[-1500:]
    return path.with_suffix(".pdf")


def test_a_picture_has_its_size_theme_and_background(run, tmp_path):
    moatlab.export(run, tmp_path / "a.png", size="853x480", theme="dark")
    image = QImage(str(tmp_path / "a.png"))
    assert (image.width(), image.height(), image.pixelColor(1, 1).name()) == (853, 480, DARK.paper)
    moatlab.export(run, tmp_path / "a.png", transparent=True, **SMALL)
    assert Image.open(tmp_path / "a.png").getchannel("A").getextrema() == (0, 255)
    grey = still(run, tmp_path, theme="print", at=9)
    assert np.ptp(grey, axis=2).max() == 0


def test_svg_has_real_text_and_layers_can_be_left_out(odd, tmp_path):
    def texts(**options):
        moatlab.export(odd, tmp_path / "a.svg", **options)
        assert b"<image" not in (tmp_path / "a.svg").read_bytes()
        return {
            node.text
            for node in ElementTree.parse(tmp_path / "a.svg").iter("{http://www.w3.org/2000/svg}text")
        }

    assert {*ODD_NAMES, "Lower bound", "kept"} <= texts()
    assert texts(captions=False, numbers=False, legend=False) == set(ODD_NAMES)
    assert not texts(labels=False) & set(ODD_NAMES)


def test_pdf_has_one_captioned_vector_page_for_each_step(odd, tmp_path):
    moatlab.export(odd, path := tmp_path / "a.pdf")
    pages = pdf_pages(path)
    assert len(pages) == len(odd.events) and "Done" in pages[-1]
    assert all(name in pages[0] for name in ODD_NAMES) and b"/Subtype /Image" not in path.read_bytes()
    assert np.abs(pdf_picture(path, 4, 960) - still(odd, tmp_path, at=3, size=(960, 540))).mean() < 2


def test_beamer_compiles_to_one_slide_for_each_step(odd, tmp_path):
    moatlab.export(odd, path := tmp_path / "a.tex", text_size=1)
    assert r"\definecolor{moat1}" in path.read_text("utf-8") and "(v1) -- (v2)" in path.read_text("utf-8")
    pages = pdf_pages(pdf := compiled(path))
    assert len(pages) == len(odd.events) and all(name in pages[0] for name in ODD_NAMES)
    for step in (3, len(pages) - 1):
        assert (
            np.abs(pdf_picture(pdf, step + 1, 960) - still(odd, tmp_path, at=step, size=(960, 540))).mean()
            < 5
        )


@pytest.mark.filterwarnings("ignore:No font here")
def test_a_tikz_figure_compiles_whatever_its_letters(tmp_path):
    letters = "".join(char for char in map(chr, range(33, 0x2270)) if latex_text(char))
    names = (*(letters[start : start + 20] for start in range(0, len(letters), 20)), "Москва", "東京")
    instance = replace(
        moatlab.from_points([(3 * v, v % 3 * 9) for v in range(len(names))], "spanning-tree"), ids=names
    )
    moatlab.export(moatlab.solve(instance), path := tmp_path / "a.tex", at=2)
    assert "beamer" not in path.read_text("utf-8") and len(pdf_pages(compiled(path))) == 1


def test_a_gif_is_small_holds_and_keeps_its_colours(tmp_path):
    run = moatlab.solve(moatlab.load("three-groups"))
    moatlab.export(run, path := tmp_path / "a.gif")
    assert path.stat().st_size < 3e6
    with Image.open(path) as gif:
        assert gif.size == (960, 540) and gif.info["loop"] == 0
        delays = [frame.info["duration"] for frame in ImageSequence.Iterator(gif)]
        last = np.asarray(gif.convert("RGB"), dtype=float)
    assert delays[0] >= 1000 and delays[-1] >= 2500 and sum(delay > 500 for delay in delays) > 15
    error = np.abs(last - still(run, tmp_path, size=(960, 540))).max(axis=2)
    assert (error == 0).mean() > 0.9 and error.mean() < 1
    moatlab.export(run, path, loop=False, duration=2, fps=15, **SMALL)
    with Image.open(path) as gif:
        assert (
            "loop" not in gif.info
            and sum(frame.info["duration"] for frame in ImageSequence.Iterator(gif)) == 2000
        )


@pytest.mark.parametrize(("suffix", "codec", "width"), [(".mp4", "h264", 854), (".webm", "vp9", 853)])
def test_a_video_of_an_odd_size_decodes_to_the_right_frames(run, tmp_path, suffix, codec, width):
    moatlab.export(
        run, path := tmp_path / f"a{suffix}", size="853x480", duration=3, fps=10, to_step=14, remarks=False
    )
    with av.open(path) as video:
        assert video.streams.video[0].codec_context.name == codec
        frames = list(video.decode(video=0))
    assert (len(frames), frames[0].format.name, frames[0].width, frames[-1].time) == (
        30,
        "yuv420p",
        width,
        pytest.approx(2.9),
    )
    last = frames[-1].to_ndarray(format="rgb24", src_colorspace="ITU709")
    assert np.abs(last - still(run, tmp_path, size=(width, 480), at=14)).mean() < 3


def test_the_web_page_plays_steps_and_scrubs_offline(odd, tmp_path):
    playwright = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
    moatlab.export(odd, tmp_path / "a.html")
    (tmp_path / "course.html").write_text('<iframe src="a.html" width="900" height="560"></iframe>')
    board, problems = board_for(odd), []
    with playwright.sync_playwright() as driver:
        quiet = ["--disable-background-networking", "--disable-component-update"]
        page = driver.chromium.launch(executable_path=tool("chromium"), args=quiet).new_page()
        page.on("pageerror", problems.append)
        page.on("request", lambda request: request.url.startswith("file:") or problems.append(request.url))
        page.goto((tmp_path / "course.html").as_uri())
        player = page.frame_locator("iframe")

        def expect_step(step):
            playwright.expect(player.locator("#counter")).to_have_text(
                f"{step} / {board.last}", timeout=20_000
            )
            assert player.locator("#caption").text_content() == board.caption(step)

        expect_step(0)
        assert set(ODD_NAMES) <= set(player.locator("svg text").all_text_contents())
        player.locator("#forward").click()
        page.keyboard.press("ArrowRight")
        expect_step(2)
        page.keyboard.press("End")
        expect_step(board.last)
        player.locator("#scrub").fill("1")
        expect_step(1)
        player.locator("#speed").select_option("4")
        player.locator("#play").click()
        expect_step(board.last)
    assert not problems


@pytest.mark.parametrize("sample", samples(), ids=lambda sample: sample.name)
def test_the_trace_can_be_replayed_and_is_documented(sample, tmp_path):
    moatlab.export(run := moatlab.solve(moatlab.load(sample.name)), tmp_path / "a.json")
    trace, cost = json.loads((tmp_path / "a.json").read_bytes()), 0.0
    manual = set(re.findall(r"`([\w-]+)`", (Path(__file__).parents[3] / "docs/export.md").read_text("utf-8")))
    for event in trace["events"]:
        added = [event["edge"]] if event["type"] == "add" else event.get("added", [])
        removed = [event["edge"]] if event["type"] == "delete" else event.get("removed", [])
        cost += (
            event.get("amount", 0)
            + sum(e["cost"] * e["copies"] for e in added)
            - sum(e["cost"] * e["copies"] for e in removed)
        )
        assert {event["type"], *event} <= manual
        assert run.problem.method != "moats" or event["cost"] == pytest.approx(cost)
    assert event["cost"] == run.cost
    assert len(trace["events"]) == len(run.events) and trace["result"] == run.to_dict()


def test_timing_options(run):
    def shots(**options):
        clip = Clip(board_for(run), parse_options(options))
        return [(shot.position, shot.frames) for shot in schedule.shots([clip], 10)]

    plain = shots(hold_start=2, hold_end=3, hold=1.5, from_step=1, to_step=4)
    held = {position: frames for position, frames in plain if frames > 3}
    assert held == {1: pytest.approx(20, abs=1), 2: pytest.approx(15, abs=1), 4: pytest.approx(30, abs=1)}
    assert sum(frames for _, frames in shots(duration=7)) == 70
    slow, fast = (
        sum(frames for _, frames in shots(speed=speed, hold_start=0, hold_end=0)) for speed in (1, 2)
    )
    assert slow == pytest.approx(2 * fast, abs=1)


@pytest.mark.parametrize("name", [name for name in NAMES if name not in ("out", "out.pdf")])
def test_the_same_command_gives_the_same_file(run, tmp_path, name):
    def once():
        moatlab.export(run, tmp_path / name, to_step=3, duration=1, **SMALL)
        return (tmp_path / name).read_bytes()

    assert once() == once()
    if name.endswith(".pptx"):  # Its clock ticks every two seconds, so that comparison seldom sees it.
        with ZipFile(tmp_path / name) as archive:
            assert {part.date_time[0] for part in archive.infolist()} == {1980}


@pytest.mark.parametrize("name", ["a.mp4", "a.gif"])
def test_memory_does_not_grow_with_length(run, tmp_path, name):
    def peak(duration):
        tracemalloc.start()
        moatlab.export(run, tmp_path / name, duration=duration, fps=10, size=(640, 360))
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    assert peak(20) < peak(2) + 10 * 640 * 360 * 4


def test_new_frames_replace_old_ones_and_spare_other_files(run, tmp_path):
    moatlab.export(run, tmp_path, fps=5, to_step=3, **SMALL)
    assert len(list(tmp_path.glob("*.png"))) > 10
    (tmp_path / "notes.txt").write_text("mine")
    moatlab.export(run, tmp_path, from_step=2, to_step=3, format="svg", **SMALL)
    assert sorted(path.name for path in tmp_path.iterdir()) == [
        "frame-00000.svg",
        "frame-00001.svg",
        "frames.json",
        "notes.txt",
    ]
    frames = json.loads((tmp_path / "frames.json").read_bytes())["frames"]
    assert [frame["step"] for frame in frames] == [2, 3] and "a–b" in frames[0]["caption"]


def test_someone_elses_frames_are_not_overwritten(run, tmp_path):
    (tmp_path / "frame-00000.png").write_text("mine")
    with pytest.raises(moatlab.InputError, match="did not write"):
        moatlab.export(run, tmp_path, **SMALL)
    assert (tmp_path / "frame-00000.png").read_text() == "mine"


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.mark.parametrize("name", NAMES)
def test_a_cancel_harms_nothing(run, tmp_path, name):
    def stop(fraction):
        if fraction > 0.2:
            raise Cancelled

    moatlab.export(run, tmp_path / name, at=0, **SMALL)
    before = contents(tmp_path)
    with pytest.raises(Cancelled):
        export_run(run, tmp_path / name, Options(duration=2, **SMALL), stop)
    assert contents(tmp_path) == before


@pytest.mark.parametrize("name", NAMES)
def test_a_full_disk_harms_nothing(run, tmp_path, name):
    resource = pytest.importorskip("resource", reason="file sizes cannot be limited here")
    moatlab.export(run, tmp_path / name, at=0, **SMALL)
    before, limits = contents(tmp_path), resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (2000, limits[1]))
    try:
        with pytest.raises(moatlab.InputError, match=r"Cannot write .*: file too large"):
            moatlab.export(run, tmp_path / name, duration=3, size=(640, 360))
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert contents(tmp_path) == before


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("a.bmp", {}, "Cannot export as"),
        ("a.png", {"size": "99999x10"}, "from 64 to 4096"),
        ("a.png", {"size": "big"}, "WIDTHxHEIGHT"),
        ("a.png", {"to_step": 99}, "steps 0 to 23"),
        ("a", {"from_step": 5, "to_step": 2}, "comes after"),
        ("a", {"fps": 0}, "from 1 to 120"),
        ("a.mp4", {"duration": 3000}, "90,000 frames, and the limit is 20,000"),
        ("a.mp4", {"duration": 3, "speed": 2}, "not both"),
        ("a.mp4", {"duration": 3, "hold": 2}, "holds alone"),
        ("a.gif", {"fps": 60}, "at most 50"),
        ("a.gif", {"transparent": True}, "cannot have a transparent"),
        ("a.png", {"theme": "drak"}, 'Did you mean "dark"'),
        ("a.png", {"sise": 1}, 'Did you mean "size"'),
        ("missing/a.mp4", {}, "does not exist"),
    ],
)
def test_bad_options_are_named(run, tmp_path, name, options, message):
    with pytest.raises(moatlab.InputError, match=message):
        moatlab.export(run, tmp_path / name, **options)
    assert not list(tmp_path.iterdir())


def test_tex_can_set_every_sample_s_words_in_its_own_font():
    for sample in samples():
        board = board_for(moatlab.solve(moatlab.load(sample.name)))
        for step in range(board.last + 1):
            scene = board.scene(step)
            words = [
                board.caption(step),
                *(key.text for key in scene.legend),
                *(note.text for note in notes(scene).values()),
            ]
            for text in (*words, *(chart.title for chart in charts(scene))):
                assert latex_text(text) is not None, text
    assert latex_text("Timișoara, φ") == r"Timi\textcommabelow{s}oara, $\varphi${}"


def test_the_text_size_enlarges_the_text_and_not_the_file(tmp_path):
    run = moatlab.solve(moatlab.load("first-moats"))
    moatlab.export(run, path := tmp_path / "a.svg", text_size=1.28)
    assert 'width="1280" height="720" viewBox="0 0 800 450"' in path.read_text("utf-8")
    with pytest.raises(moatlab.InputError, match=r"text size must be from 0\.5 to 1\.5"):
        moatlab.export(run, path, text_size=3)
