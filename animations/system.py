"""What Qt needs from the operating system, and what to tell someone who lacks it."""

import os
import re
import subprocess
import sys
from pathlib import Path

_PATIENCE = 30  # Seconds.

# Debian's and Ubuntu's packages for everything that Qt's wheels link to and do not bring along.
DEBIAN_PACKAGES = {
    "libEGL": "libegl1",
    "libGL": "libgl1",
    "libglib-2.0": "libglib2.0-0",
    "libgthread-2.0": "libglib2.0-0",
    "libdbus-1": "libdbus-1-3",
    "libfontconfig": "libfontconfig1",
    "libfreetype": "libfreetype6",
    "libX11": "libx11-6",
    "libX11-xcb": "libx11-xcb1",
    "libxkbcommon": "libxkbcommon0",
    "libxkbcommon-x11": "libxkbcommon-x11-0",
    "libxcb-cursor": "libxcb-cursor0",
    "libxcb-icccm": "libxcb-icccm4",
    "libxcb-image": "libxcb-image0",
    "libxcb-keysyms": "libxcb-keysyms1",
    "libxcb-randr": "libxcb-randr0",
    "libxcb-render-util": "libxcb-render-util0",
    "libxcb-shape": "libxcb-shape0",
    "libxcb-xkb": "libxcb-xkb1",
}


class Unavailable(RuntimeError):
    """Qt lacks something that it needs, in this machine or this program. The message says what to do."""


def run_apart(script: str) -> subprocess.CompletedProcess[str]:
    """Runs Python in a process of its own, for what might end this one."""
    folders = [str(Path(__file__).parents[1]), *map(str, sys.path)]
    try:
        return subprocess.run(
            [sys.executable, "-c", f"import sys; sys.path[:] = {folders!r}; {script}"],
            env=os.environ | {"PYTHONIOENCODING": "utf-8"},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=_PATIENCE,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except subprocess.TimeoutExpired:
        raise Unavailable(
            f"Qt did not start within {_PATIENCE} seconds. The display may not answer."
        ) from None
    except OSError as error:
        raise Unavailable(f"Python could not be started to try Qt: {error}") from None


def library_advice(loader_error: str) -> str:
    missing = re.search(r"(lib[\w.+-]+?)\.so[\d.]*(?=: cannot open)", loader_error)
    if missing is None:
        return (
            f"Qt could not be loaded ({loader_error}). Try: pip install --force-reinstall PySide6-Essentials"
        )
    everything = " ".join(dict.fromkeys(DEBIAN_PACKAGES.values()))
    return (
        f"Qt needs the system library {missing[0]}, which is not installed. On Debian or Ubuntu:\n"
        f"    sudo apt install {DEBIAN_PACKAGES.get(missing[1], everything)}\n"
        f"If another library is then missing, this installs them all:\n    sudo apt install {everything}\n"
        f"On other systems, install the package that provides {missing[0]}."
    )
