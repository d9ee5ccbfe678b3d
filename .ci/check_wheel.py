"""Builds the wheel, installs it apart from the checkout, and uses it as a stranger would.

The folder has spaces and accents in its name, and someone's own engine.py and gui.py in it.
"""

import json
import os
import shutil
import site
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).parents[1]
WINDOW = """
from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication
import moatlab
from gui.dialogs.gallery import Gallery
from gui.window import Window
app = QApplication([])
window = Window(QSettings("settings.ini", QSettings.Format.IniFormat))
window.files.open_sample("three-groups")
window.show()
assert not Gallery(window, window.space.theme).grab().isNull()
assert not window.grab().isNull() and window.space.board.run.certified
window.close()
print(moatlab.__file__)
"""


def check(home: Path) -> None:
    def run(*words: object) -> str:
        environment = {**os.environ, "QT_QPA_PLATFORM": "offscreen"}
        return subprocess.check_output([*map(str, words)], cwd=home, env=environment, encoding="utf-8")

    shutil.copytree(ROOT, home / "source", ignore=shutil.ignore_patterns(".*", "build", "*.egg-info"))
    run(sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", "dist", home / "source")
    venv.create(home / "env")
    paths = sysconfig.get_paths("venv", {"base": str(home / "env"), "platbase": str(home / "env")})
    python, command = Path(paths["scripts"], "python"), Path(paths["scripts"], "moatlab")
    run(
        sys.executable,
        "-m",
        "pip",
        "--python",
        python,
        "install",
        "-q",
        "--no-deps",
        *home.glob("dist/*.whl"),
    )
    # The dependencies are borrowed from this environment. Its link to the checkout is not followed.
    Path(paths["purelib"], "borrowed.pth").write_text("\n".join(site.getsitepackages()), "utf-8")
    for name in ("engine.py", "gui.py"):
        (home / name).write_text("raise SystemExit('not this one')", "utf-8")

    assert run(command, "--version").split()[1] in next(home.glob("dist/*.whl")).name
    samples = json.loads(run(command, "samples", "--json"))
    assert len(samples) == len(list(ROOT.glob("sample_instances/*.json"))) - 1
    run(command, "convert", "warehouses", "-o", "mes dépôts.json")
    assert json.loads(run(command, "solve", "mes dépôts.json", "--json", "--exact"))["certified"]
    for ending in ("png", "svg", "pdf", "tex", "pptx", "html", "gif", "mp4"):
        run(command, "export", "first-moats", "-o", f"à voir.{ending}", "--size", "320x180", "--from", "7")
        assert (home / f"à voir.{ending}").stat().st_size > 500
    assert "site-packages" in run(python, "-P", "-X", "utf8", "-c", WINDOW)


if __name__ == "__main__":
    with TemporaryDirectory(prefix="Été à Zürich ") as folder:
        check(Path(folder))
    print("The wheel works.")
