"""The View menu."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from animations.themes import DARK, LIGHT
from gui.commands.records import Command, Menu
from gui.panels.sidebar import PAGES

if TYPE_CHECKING:
    from gui.window import Window


def view_menu(window: Window) -> Menu:
    space, preferences = window.space, window.space.preferences

    def part(name: str, text: str, *keys: str) -> Command:
        return Command(
            f"show:{name}",
            text,
            partial(preferences.toggle, name),
            keys,
            checked=partial(preferences.shows, name),
        )

    return Menu(
        "&View",
        (
            Command("fit", "&Fit to window", space.camera.fit, ("F", "Ctrl+0"), short="Fit"),
            Command("zoom-in", "Zoom &in", lambda: window.canvas.zoom(1.3), ("Ctrl++", "Ctrl+=")),
            Command("zoom-out", "Zoom &out", lambda: window.canvas.zoom(1 / 1.3), ("Ctrl+-",)),
            None,
            Command(
                "dark",
                "&Dark theme",
                lambda: preferences.set_theme(LIGHT if space.theme is DARK else DARK),
                ("D",),
                checked=lambda: space.theme is DARK,
            ),
            part("legend", "&Legend", "L"),
            Command(
                "motion",
                "&Reduce motion",
                partial(preferences.toggle, "motion"),
                checked=lambda: not preferences.shows("motion"),
            ),
            Menu(
                "&Go to",
                tuple(
                    Command(
                        f"page:{title}", title, partial(window.sidebar.show_page, title), (f"Ctrl+{place}",)
                    )
                    for place, title in enumerate(PAGES, start=1)
                ),
            ),
            part("sidebar", "&Side panels", "S"),
            None,
            part("figures", "&Cost and bound"),
            part("algorithm", "&Algorithm, problem, LP and proof"),
            part("lists", "&Moats, nesting, chart and events"),
        ),
    )
