"""A lecture's file, and its exports with their remarks."""

import json
import re
from dataclasses import replace
from pathlib import Path

import av
import pptx
import pytest

import moatlab
from animations.methods import board_for
from animations.scenes.proof_board import ProofBoard
from engine.editing.lecture import Lecture, Part
from engine.editing.lesson import with_remark
from engine.formats import lecture_file
from engine.formats.opening import read_parts
from engine.instances.instance import Remark
from moatlab.cli import main
from tests.animations.export.test_export import compiled, pdf_pages, tool
from tests.support.build import line

pytestmark = pytest.mark.usefixtures("app")
SAVED = Path(__file__).parents[2] / "files/version-1-lecture.json"


@pytest.fixture
def lecture(tmp_path):
    own = replace(line([0, 2, 5], "spanning-tree"), math=True)
    own = with_remark(own, None, Remark(1, "Each $y_S$ is <b>1</b> & rising"))
    own = with_remark(own, None, Remark(2, "Next?", ("this", "that"), "that", "Because."))
    parts = (
        Part(own, 1, 2),
        Part(moatlab.load("sleeper"), 12, remarks=False),
        Part(moatlab.load("give-up"), 14),
    )
    lecture_file.save(Lecture(parts, "Week 3"), tmp_path / "week.json")
    return tmp_path / "week.json"


def export(source, name, *flags):
    assert main(["export", str(source), "-o", str(source.with_name(name)), *flags]) == 0
    return source.with_name(name)


def test_a_lecture_of_version_1_opens_whole():
    parts = read_parts([SAVED])
    assert [(part.first, part.last, part.proof, part.remarks) for part in parts] == [
        (1, 2, True, True),
        (0, None, False, False),
    ]
    assert json.loads(lecture_file.dumps(Lecture(parts, "Week 3"))) == json.loads(SAVED.read_bytes())
    assert parts[0].instance.math and parts[0].instance.lesson


def test_slides_have_each_parts_range_and_its_remarks(lecture):
    compiled(export(lecture, "beamer.tex"))
    for pages in (pdf_pages(export(lecture, "a.pdf")), pdf_pages(lecture.with_name("beamer.pdf"))):
        assert [int(re.search(r"step (\d+) of", page)[1]) for page in pages] == [1, 2, 2, 12, 13, 14]
        assert "<b>1</b> & rising" in pages[0] and "$" not in pages[0]
        assert "(b) that" in pages[1] and "Because" not in pages[1] and "Answer: that. Because." in pages[2]
        assert "paid for its own" not in pages[4] and "penalty of c" in pages[5]
    assert len(pages := pdf_pages(export(lecture, "a.pdf", "--no-remarks"))) == 5 and "rising" not in pages[0]


def test_a_deck_has_its_words_as_text(lecture):
    slides = list(pptx.Presentation(export(lecture, "a.pptx", "--size", "480x270")).slides)
    assert len(slides) == 6 and slides[3].shapes.title.text == board_for(
        moatlab.solve(moatlab.load("sleeper"))
    ).caption(12)
    (remark,) = (shape for shape in slides[0].shapes if shape.name == "Remark")
    assert remark.text == "Each yS is <b>1</b> & rising"
    assert [
        run.text for run in remark.text_frame.paragraphs[0].runs if run.font._element.get("baseline")
    ] == ["S"]


def test_a_video_rests_while_a_remark_is_read(lecture):
    def seconds(*flags):
        with av.open(export(lecture, "a.mp4", "--size", "160x90", "--fps", "4", *flags)) as video:
            return video.duration / 1e6

    assert seconds() > seconds("--no-remarks") + 12


def test_several_files_and_proofs_make_one_file(tmp_path):
    flags = ["--with-proof", "--no-remarks", "-o", str(tmp_path / "a.pdf")]
    assert main(["export", "first-moats", "the-task", *flags]) == 0
    boards = [board_for(moatlab.solve(moatlab.load(name))) for name in ("first-moats", "the-task")]
    assert len(pdf_pages(tmp_path / "a.pdf")) == sum(
        board.last + ProofBoard(board).last + 2 for board in boards
    )


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("export LECTURE -o a.png", "go into one of: .pdf"),
        ("export sleeper kruskal -o a.pdf --to 3", "each has its own range"),
        ("export sleeper krusgal -o a.pdf", 'Did you mean "kruskal"'),
        ("solve LECTURE", "a lecture of 2 instances"),
    ],
)
def test_what_takes_one_instance_says_so(words, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main([str(SAVED) if word == "LECTURE" else word for word in words.split()]) == 2
    assert message in capsys.readouterr().err and not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"to": 2', '"to": 0', '"to" of part 1'),
        ('"from": 0', '"form": 0', "key in part 2"),
        ('"x": 2', '"x": "two"', "In part 1"),
    ],
)
def test_a_damaged_lecture_names_its_part(old, new, message, tmp_path):
    (tmp_path / "a.json").write_text(SAVED.read_text("utf-8").replace(old, new, 1), "utf-8")
    with pytest.raises(moatlab.InputError, match=message):
        read_parts([tmp_path / "a.json"])


def test_on_a_phone_the_page_is_legible_and_a_lessons_questions_work(tmp_path):
    playwright = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
    runs, problems = [moatlab.solve(moatlab.load(name)) for name in ("first-moats", "sleeper")], []
    moatlab.export(runs, tmp_path / "a.html", fps=2)
    moatlab.export(runs[0], tmp_path / "loop.html", fps=2, loop=True, from_step=7, speed=5)
    with playwright.sync_playwright() as driver:
        quiet = ["--disable-background-networking", "--disable-component-update"]
        browser = driver.chromium.launch(executable_path=tool("chromium"), args=quiet)
        page = browser.new_page(viewport={"width": 375, "height": 667})
        page.on("pageerror", problems.append)
        page.goto((tmp_path / "a.html").as_uri())

        def says(text):
            playwright.expect(page.locator("#said")).to_contain_text(text, timeout=20_000)

        def reply(button, typed=None):
            if typed:
                page.locator("#replies input").fill(typed)
            page.locator("#replies").get_by_text(button).click()

        says("Such a ring is a moat")
        assert min(each.bounding_box()["height"] for each in page.locator("#picture text").all()) >= 12
        reply("Continue")
        reply("Check", "5")
        says("Not that. Every solution crosses")
        reply("Check", "12/2")
        says("Right.")
        for button, then in (
            ("Continue", "Grow moats"),
            ("Show answer", "sum of their widths"),
            ("Continue", "at one speed"),
            ("Continue", "A moat pays"),
            ("Continue", "Which edge"),
        ):
            reply(button)
            says(then)
        b, c = (page.locator("#picture text").get_by_text(name, exact=True).bounding_box() for name in "bc")
        page.mouse.click((b["x"] + c["x"]) / 2, b["y"] + 30)
        says("Right.")
        for key in ("End", "PageDown", "PageDown"):
            page.keyboard.press(key)
        says("a must reach d")
        reply("Continue")
        reply("a solution can avoid it")
        says("Right.")
        page.goto((tmp_path / "loop.html").as_uri())
        counter = page.locator("#counter")
        playwright.expect(counter).to_have_text("8 / 8", timeout=20_000)
        page.wait_for_function("document.getElementById('counter').textContent == '7 / 8'", timeout=20_000)
    assert not problems


def test_a_guess_at_a_lectures_encoding_is_said(tmp_path, capsys):
    (tmp_path / "a.json").write_bytes(SAVED.read_text("utf-8").replace("Week", "Leçon").encode("cp1252"))
    export(tmp_path / "a.json", "a.pdf", "--proof")
    assert "1252" in capsys.readouterr().err
