"""A figure has its true width and type in every format, is cropped, and shows its panels at one scale."""

import random
import re
import subprocess
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.figure import Figure
from matplotlib.text import Text as Label
from PIL import Image

import moatlab
from animations.export.latex_text import latex_text
from engine.basics.inline_math import MARK, marked
from moatlab.cli import main
from tests.animations.export.test_export import compiled, pdf_pages, tool
from tests.support.build import graph

pytestmark = pytest.mark.usefixtures("app")
SVG = "{http://www.w3.org/2000/svg}"


def solved(name):
    return moatlab.solve(moatlab.load(name))


def svg_of(run, tmp_path, **options):
    moatlab.export(run, tmp_path / "a.svg", **options)
    return ElementTree.parse(tmp_path / "a.svg").getroot()


def groups(root):
    return {group.get("id").split("-")[0] for group in root.findall(f"{SVG}g")}


def pdf_width(path):
    return float(
        re.search(r"Page size: +([\d.]+)", subprocess.check_output([tool("pdfinfo"), path], text=True))[1]
    )


@pytest.mark.parametrize(
    ("width", "points"), [("8.5cm", 240.94), ("120mm", 340.16), ("3in", 216), ("250pt", 249.07)]
)
def test_the_width_and_the_type_are_true(width, points, tmp_path):
    run, options = solved("dijkstra"), {"width": width, "font_size": 8, "at": 6}
    root = svg_of(run, tmp_path, **options)
    unit = float(root.get("width").removesuffix("pt")) / float(root.get("viewBox").split()[2])
    assert float(root.get("width").removesuffix("pt")) == pytest.approx(points, abs=0.01)
    assert {round(unit * float(text.get("font-size")), 1) for text in root.iter(f"{SVG}text")} == {8}
    assert not groups(root) & {"header", "caption", "legend"} and "cost" in groups(root)
    for ending in ("png", "pdf", "tex"):
        moatlab.export(run, tmp_path / f"a.{ending}", **options)
    picture = Image.open(tmp_path / "a.png")
    assert 72 * picture.width / picture.info["dpi"][0] == pytest.approx(points, abs=0.1)
    assert pdf_width(tmp_path / "a.pdf") == pytest.approx(points, abs=0.51)
    assert set(re.findall(r"font=\\fontsize\{(.*?)\}\{8\}(\\[a-z]+)", (tmp_path / "a.tex").read_text())) == {
        ("8", r"\selectfont")
    }


@pytest.mark.parametrize(
    ("name", "at"), [("three-groups", 1), ("three-groups", 20), ("factor-two", 8), ("near-enough", 1)]
)
def test_it_is_cropped_and_cuts_nothing_off(name, at, tmp_path):
    moatlab.export(solved(name), tmp_path / "a.png", figure=True, at=at, transparent=True, size="800x600")
    drawn = np.array(Image.open(tmp_path / "a.png"))[..., 3] > 0
    for ink in (drawn.any(axis=0), drawn.any(axis=1)):
        assert not ink[0] and not ink[-1] and ink[:34].any() and ink[-34:].any()


def test_panels_have_one_scale_and_their_letters(tmp_path):
    def corners(**options):
        root = svg_of(solved("kruskal"), tmp_path, at=[1, 5, 9], **options)
        assert [text.text for text in root.iter(f"{SVG}text") if "(" in text.text] == ["(a)", "(b)", "(c)"]
        dots = [[root.find(f".//*[@id='{panel}-vertex-{v}']/{SVG}circle") for v in (0, 3)] for panel in "abc"]
        places = np.array([[(float(dot.get("cx")), float(dot.get("cy"))) for dot in pair] for pair in dots])
        assert np.ptp(places[:, 1] - places[:, 0], axis=0) == pytest.approx(0, abs=0.03)
        return places[:, 0]

    row, grid = corners(), corners(per_row=2)
    assert len(set(row[:, 1])) == 1 and grid[0, 1] == grid[1, 1] < grid[2, 1]


def test_a_tikz_figure_compiles_alone_and_as_input(tmp_path):
    assert main(["export", "sleeper", "--at", "2,6", "--width", "8cm", "-o", str(tmp_path / "fig.tex")]) == 0
    compiled(tmp_path / "fig.tex")
    assert len(pdf_pages(tmp_path / "fig.pdf")) == 1 and pdf_width(tmp_path / "fig.pdf") == pytest.approx(
        226.77, abs=0.01
    )
    (tmp_path / "book.tex").write_text(
        r"\documentclass{article}\usepackage{tikz}"
        r"\begin{document}\setbox0\hbox{\input{fig}\unskip}\the\wd0\box0 end\end{document}"
    )
    compiled(tmp_path / "book.tex")
    assert re.search(r"227\.6.*\(b\).*end|227\.6.*end.*\(b\)", pdf_pages(tmp_path / "book.pdf")[0], re.DOTALL)


def test_the_header_the_costs_and_the_other_numbers_are_separate(tmp_path):
    def shown(**options):
        return groups(svg_of(solved("factor-two"), tmp_path, at=5, **options)) & {"header", "cost", "dual"}

    assert shown(header=False) == {"cost", "dual"} and shown(costs=False) == {"header", "dual"}
    assert shown(numbers=False) == set() and shown(numbers=False, costs=True, header=True) == {
        "header",
        "cost",
    }


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("a.pdf", {"width": "8.5"}, "needs a unit"),
        ("a.pdf", {"width": "1mm"}, "from 2cm"),
        ("a.pdf", {"width": "2cm", "font_size": 30}, "too large for that width"),
        ("a.pdf", {"at": "1,99"}, "no step 99"),
        ("a.mp4", {"figure": True}, ".png, .svg, .pdf, .tex"),
    ],
)
def test_a_figure_that_cannot_be_made_says_why(name, options, message, tmp_path):
    with pytest.raises(moatlab.InputError, match=re.escape(message)):
        moatlab.export(solved("sleeper"), tmp_path / name, **options)
    assert not list(tmp_path.iterdir())


def test_small_subplots_have_legible_labels_and_titles_that_fit():
    figure = Figure(figsize=(7, 4))
    for step, axes in enumerate(figure.subplots(2, 3).flat, start=3):
        moatlab.plot(solved("three-groups"), step, axes)
    figure.draw_without_rendering()
    for axes in figure.axes:
        labels = {each.get_gid(): each for each in axes.findobj(Label) if each.get_gid()}
        assert min(each.get_fontsize() for each in labels.values()) >= 5.5 and "label-0" in labels
        title = labels["caption"].get_window_extent()
        assert title.x1 <= axes.bbox.x1 + 2 and title.height < 16


def test_names_are_typeset_only_with_the_switch(tmp_path, capsys):
    plain = graph(r"$s_1$ $y_S$ 2, $y_S$ $\input{x}$ 3", "spanning-tree")
    assert "$s_1$" in [text.text for text in svg_of(moatlab.solve(plain), tmp_path).iter(f"{SVG}text")]
    moatlab.save(replace(plain, math=True), tmp_path / "a.json")
    run = moatlab.solve(moatlab.load(tmp_path / "a.json"))
    letter, script = svg_of(run, tmp_path).find(f".//*[@id='label-0']/{SVG}text")
    assert (letter.text, letter.get("font-style"), script.text) == ("s", "italic", "1") and float(
        script.get("dy")
    ) > 0
    for ending in ("tex", "pdf", "json"):
        moatlab.export(run, tmp_path / f"b.{ending}")
    assert "$s_" not in "".join(pdf_pages(tmp_path / "b.pdf"))
    assert "$s_{1}$" in (tex := (tmp_path / "b.tex").read_text()) and r"\input" not in re.sub(
        "  % .*", "", tex
    )
    assert main(["solve", str(tmp_path / "a.json"), "--steps"]) == 0
    assert MARK not in capsys.readouterr().out + (tmp_path / "b.json").read_text()
    assert "$s_{1}$" in [each.get_text() for each in moatlab.plot(run, ax=Figure().subplots()).findobj(Label)]


def test_all_that_is_parsed_is_good_for_tex_and_matplotlib(tmp_path):
    tokens = [
        *"ab1_^_^'{}(|,-=*!:",
        *[
            r"\alpha",
            r"\{",
            r"\}",
            r"\,",
            r"\leq",
            r"\sum",
            r"\min",
            r"\mathrm{OPT}",
            r"\ldots",
            r"\setminus",
            r"\notin",
            r"Δ",
            r"ϕ",
        ],
    ]
    draw = random.Random(1)
    texts = (marked("$" + " ".join(draw.choices(tokens, k=draw.randint(1, 6))) + "$") for _ in range(900))
    parsed = [latex_text(text) for text in texts if MARK in text]
    (tmp_path / "a.tex").write_text(
        r"\documentclass{article}\begin{document}" + "\n\n".join(parsed) + r"\end{document}"
    )
    compiled(tmp_path / "a.tex")
    figure = Figure()
    for text in parsed[:120]:
        figure.text(0, 0, text.removesuffix("{}"))
    figure.draw_without_rendering()
    assert len(parsed) > 200
