"""Moatlab's other packages have common names, which a user's own `engine.py` or `gui.py` would hide.

Importing this makes sure that those names lead to ours, or else says which file is in the way.
"""

import sys
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import find_spec
from pathlib import Path

_NAMES = ("engine", "animations", "gui", "sample_instances")
_HOME = Path(__file__).resolve().parents[1]


class _Ours:
    @staticmethod
    def find_spec(name: str, _path: object = None, _target: object = None) -> ModuleSpec | None:
        return PathFinder.find_spec(name, [str(_HOME)]) if name in _NAMES else None


def _is_the_command() -> bool:
    """Then no program of the user's is running, and nobody can want the other module."""
    program = sys.argv[0] if sys.argv else ""
    if program == "-m":
        return "moatlab" in sys.orig_argv[: -len(sys.argv) + 1 or None]
    return Path(program).stem == "moatlab"


def _in_the_way(name: str) -> str | None:
    """A folder without code, such as one of exported animations, is not."""
    if name in sys.modules:
        found = getattr(sys.modules[name], "__file__", None) or repr(sys.modules[name])
    else:
        found = getattr(find_spec(name), "origin", None)
    return found if found and Path(found).resolve().parent != _HOME / name else None


for _name in () if _is_the_command() else _NAMES:
    if _other := _in_the_way(_name):
        raise ImportError(
            f'Moatlab has a package named "{_name}", and {_other} hides it. Rename that, or work in another folder.'
        )
sys.meta_path.insert(0, _Ours)
