import subprocess
import sys
from dataclasses import replace
from io import BytesIO
from math import pi

import pytest
import shapely
from matplotlib.figure import Figure

import moatlab
from tests.support.build import line


def test_a_plotted_moat_is_the_band_between_two_unions():
    run = moatlab.solve(line([0, 2, 12], "spanning-tree"))
    axes = Figure().subplots()
    assert moatlab.plot(run, 3, axes) is axes
    moats = {patch.get_gid(): patch.get_path().to_polygons() for patch in axes.patches}
    assert shapely.Polygon(moats["moat-2"][0]).area == pytest.approx(pi * 5**2, rel=0.01)
    outer, *holes = moats["moat-3"]
    assert shapely.Polygon(outer).bounds == pytest.approx((-5, -5, 7, 5))
    assert sum(shapely.Polygon(hole).area for hole in holes) == pytest.approx(2 * pi, rel=0.01)


def test_names_are_never_mathematics():
    run = moatlab.solve(replace(line([0, 2], "matching"), ids=(r"$\frac$", "a_b & 50% $x$")))
    axes = moatlab.plot(run, 1, Figure().subplots())
    axes.figure.savefig(BytesIO(), format="raw")
    assert [text.get_text() for text in axes.texts] == [r"$\frac$", "a_b & 50% $x$"]


@pytest.mark.usefixtures("app")
def test_a_run_displays_itself():
    run = moatlab.solve(moatlab.load("kruskal"))
    assert isinstance(run, moatlab.Run) and run._repr_png_().startswith(b"\x89PNG")
    assert run._repr_html_().startswith("<iframe") and "<script" not in run._repr_html_()


def test_a_plot_needs_no_qt():
    code = "import sys; sys.modules['PySide6'] = None; import moatlab; run = moatlab.solve(moatlab.load('pay-early'))"
    subprocess.run(
        [sys.executable, "-c", f"{code}; assert run._repr_png_() and not run._repr_html_()"], check=True
    )
