"""The Play menu."""

from collections.abc import Iterator
from functools import partial

from gui.models.player import SPEEDS
from gui.models.workspace import Workspace
from gui.panels.presenting import Presenter
from gui.widgets.records import Command, Menu


def play_menu(space: Workspace, presenter: Presenter) -> Menu:
    player, lectern = space.player, space.lectern

    def forward() -> None:
        if not (
            (presenter.on and space.activity.click_on()) or (player.limit is None and lectern.pass_on(1))
        ):
            player.step_by(1)

    def back() -> None:
        if not lectern.pass_on(-1):
            player.step_by(-1)

    def in_lecture() -> bool:
        return lectern.active and space.activity.plays

    def before_end() -> bool:
        return player.position < player.reach and space.activity.plays

    def after_start() -> bool:
        return player.position > 0 and space.activity.plays

    def speeds() -> Iterator[Command | None]:
        for speed in SPEEDS:
            chosen = partial(lambda own: player.speed == own, speed)
            yield Command(f"speed:{speed:g}", f"{speed:g}×", partial(player.set_speed, speed), checked=chosen)
        yield None
        yield Command("faster", "&Faster", partial(player.change_speed, 1), ("+", "="))
        yield Command("slower", "&Slower", partial(player.change_speed, -1), ("-",))

    stage_back = partial(player.jump_stage, -1)

    def to_end() -> None:
        player.seek(player.last)

    items = (
        Command(
            "play",
            "Play or pause",
            player.toggle,
            ("Space",),
            lambda: player.last > 0 and space.activity.plays,
            label=lambda: "Pause" if player.playing else "Play",
            icon=lambda: "pause" if player.playing else "play",
        ),
        Command(
            "forward",
            "Step &forward",
            forward,
            ("Right", "PgDown"),
            lambda: before_end() or in_lecture() or (presenter.on and space.activity.plays),
            icon=lambda: "forward",
        ),
        Command(
            "back",
            "Step &back",
            back,
            ("Left", "PgUp"),
            lambda: after_start() or in_lecture(),
            icon=lambda: "back",
        ),
        None,
        Command("next-stage", "&Next stage", partial(player.jump_stage, 1), ("Shift+Right",), before_end),
        Command("previous-stage", "&Previous stage", stage_back, ("Shift+Left",), after_start),
        Command(
            "first", "F&irst step", partial(player.seek, 0), ("Home",), after_start, icon=lambda: "first"
        ),
        Command("last", "&Last step", to_end, ("End",), before_end, icon=lambda: "last"),
        Command(
            "inner",
            "Open a level's own run, or go back",
            space.toggle_level,
            ("I",),
            visible=lambda: space.watching and bool(space.solver.level or space.board.inner(player.step)),
            label=lambda: "Back to the plan" if space.solver.level else "Open this run",
        ),
        None,
        Menu("&Speed", tuple(speeds())),
    )
    return Menu("P&lay", items)
