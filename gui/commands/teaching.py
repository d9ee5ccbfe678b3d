"""The Teach menu: the modes, remarks and presenting."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from gui.commands.records import Command, Menu
from gui.dialogs.remark import edit_remark
from gui.models.activity import Activity

if TYPE_CHECKING:
    from gui.window import Window


def teaching_menu(window: Window) -> Menu:
    space, presenter, coach = window.space, window.presenter, window.coach

    def mode(name: str, text: str, key: str, activity: Activity) -> Command:
        return Command(
            name, text, partial(space.do, activity), (key,), checked=lambda: space.activity is activity
        )

    def presenting() -> bool:
        return presenter.on

    replies = (
        Command(f"reply:{place}", f"Choice {place}", partial(coach.choose, place - 1), (str(place),))
        for place in range(1, 10)
    )
    return Menu(
        "&Teach",
        (
            mode("watch", "&Watch", "W", space.guide),
            mode("predict", "&Predict", "Q", space.predict),
            mode("try", "&Try it", "T", space.try_it),
            Menu("&Answer", tuple(replies)),
            Command(
                "remark",
                "&Remark at this step…",
                partial(edit_remark, window),
                ("R",),
                lambda: space.watching and space.solver.current and space.solver.level is None,
            ),
            None,
            Command(
                "present",
                "Pre&sent",
                lambda: presenter.stop() if presenter.on else presenter.start(),
                ("F5", "Ctrl+Shift+P", "Shift+F5"),
                short="Present",
            ),
            Menu("Present &on", ()),
            Command("blank", "&Blank the screen", presenter.blank, ("B", "."), presenting),
            Command(
                "spotlight",
                "&Highlight the pointer",
                presenter.toggle_spotlight,
                ("H",),
                presenting,
                lambda: presenter.spotlight,
            ),
            Command("next-sample", "&Next sample", partial(presenter.turn_sample, 1), ("N",)),
            Command("previous-sample", "Pre&vious sample", partial(presenter.turn_sample, -1), ("Shift+N",)),
        ),
    )
