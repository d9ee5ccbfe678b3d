"""The File menu."""

from __future__ import annotations

from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING

from engine.problems import all_problems
from gui.commands.records import Command, Menu
from gui.dialogs.gallery import show_gallery
from gui.dialogs.random_instance import ask_random_instance
from sample_instances import samples

if TYPE_CHECKING:
    from gui.window import Window


def _export(window: Window) -> None:
    from gui.dialogs.export import show_export  # Not at launch: the exporters take a while to load.

    show_export(window)


def file_menu(window: Window) -> Menu:
    files, space = window.files, window.space
    gallery = (
        Menu(
            chapter,
            tuple(
                Command(
                    f"sample:{s.name}",
                    f"{all_problems()[s.problem].title}: {s.title}",
                    partial(files.open_sample, s.name),
                )
                for s in members
            ),
        )
        for chapter, members in groupby(samples(), key=lambda sample: sample.chapter)
    )
    return Menu(
        "&File",
        (
            Command("new", "&New", files.new, ("Ctrl+N",)),
            Command(
                "random", "&Random points…", lambda: ask_random_instance(window), ("Ctrl+R",), short="Random"
            ),
            Command("open", "&Open…", files.ask_open, ("Ctrl+O",)),
            Menu("Open recen&t", ()),
            Command("paste", "Open from the &clipboard", files.paste, ("Ctrl+V",)),
            Command("explain", "&How it was read…", files.explain),
            Command("gallery", "&Gallery…", lambda: show_gallery(window), ("Ctrl+G",), short="Gallery"),
            Menu("Sam&ples", tuple(gallery)),
            None,
            Command("save", "&Save", files.save, ("Ctrl+S",)),
            Command("save-as", "Save &as…", files.save_as, ("Ctrl+Shift+S",)),
            Command(
                "export",
                "&Export…",
                lambda: _export(window),
                ("Ctrl+E",),
                lambda: space.solver.current and space.player.limit is None,
                short="Export",
            ),
            None,
            Command("quit", "&Quit", window.close, ("Ctrl+Q",)),
        ),
    )
