"""The View menu."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from animations.scenes.themes import DARK, LIGHT
from gui.commands.parts import Parts
from gui.widgets.records import Command, Menu


def view_menu(parts: Parts) -> Menu:
    space, preferences = parts.space, parts.space.preferences

    def part(name: str, text: str, *keys: str) -> Command:
        shown = partial(preferences.shows, name)
        return Command(f"show:{name}", text, partial(preferences.toggle, name), keys, checked=shown)

    def switch(name: str, text: str, usual: Callable[[], bool], *keys: str) -> Command:
        def checked() -> bool:
            return usual() if (chosen := preferences.chosen(name)) is None else chosen

        return Command(
            f"show:{name}",
            text,
            lambda: preferences.choose(name, not checked(), usual()),
            keys,
            checked=checked,
        )

    def may_move() -> bool:
        return space.watching and space.solver.current and not space.document.instance.costs_follow_positions

    layouts = tuple(
        Command(f"layout:{name}", text, partial(space.lay_out, name), enabled=may_move)
        for name, text in (
            ("costs", "By &costs"),
            ("forest", "By the run's &forest"),
            ("circle", "On a c&ircle"),
        )
    )

    def page(place: int, title: str) -> Command:
        def show() -> None:
            (parts.beside.toggle if space.presenting else parts.sidebar.show_page)(title)

        return Command(f"page:{title}", title, show, (f"Ctrl+{place}",))

    def side_panels() -> None:
        if space.presenting:
            parts.beside.turn()
        else:
            preferences.toggle("sidebar")

    items = (
        Command("fit", "&Fit to window", space.camera.fit, ("F", "Ctrl+0"), short="Fit"),
        Command("zoom-in", "Zoom &in", lambda: parts.canvas.zoom(1.3), ("Ctrl++", "Ctrl+=")),
        Command("zoom-out", "Zoom &out", lambda: parts.canvas.zoom(1 / 1.3), ("Ctrl+-",)),
        part("panning", "Two fingers pan, rather than &zoom"),
        switch("follow", "Camera follo&ws the run", lambda: space.board.outgrows),
        Menu("Lay &the graph out", layouts),
        None,
        switch("duals", "Each dual &y", lambda: space.board.shows_duals, "Y"),
        switch("paid", "&Paid / cost on edges", lambda: False, "C"),
        part("costs", "&Edges' costs"),
        part("names", "&Names"),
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
        Menu("&Go to", tuple(page(place, title) for place, title in enumerate(parts.sidebar.pages, start=1))),
        replace(part("sidebar", "&Side panels", "S"), run=side_panels),
        None,
        part("figures", "&Cost and bound"),
        part("algorithm", "&Algorithm, problem and LP"),
        part("lists", "&Moats, nesting, chart and events"),
    )
    return Menu("&View", items)
