"""The Teach menu: the modes, remarks and presenting."""

from functools import partial

from gui.commands.parts import Parts
from gui.dialogs import late
from gui.dialogs.remark import edit_remark
from gui.models.activity import Activity
from gui.widgets.records import Command, Menu


def teaching_menu(parts: Parts) -> Menu:
    space, presenter, coach = parts.space, parts.presenter, parts.coach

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
    items = (
        mode("watch", "&Watch", "W", space.guide),
        mode("predict", "&Predict", "Q", space.predict),
        mode("prove", "Pr&ove", "U", space.prove),
        mode("try", "&Try it", "T", space.modes["try"]),
        Menu("&Answer", tuple(replies)),
        Command(
            "remark",
            "&Remark at this step…",
            partial(edit_remark, parts.window, space),
            ("R",),
            lambda: (
                space.activity in (space.guide, space.prove)
                and space.solver.current
                and space.solver.level is None
                and not space.guide.muted
            ),
        ),
        None,
        Command("course", "&Continue the course", parts.files.continue_course),
        Command("exercise", "New &exercise", parts.files.new_exercise, ("Ctrl+Shift+N",), short="Exercise"),
        Command(
            "worksheet",
            "Wor&ksheet…",
            lambda: late.worksheet.ask_for_worksheet(parts.window, space, parts.files),
            enabled=lambda: space.solver.current,
        ),
        None,
        Command(
            "lecture",
            "&Lecture…",
            lambda: late.lecture.show_lecture(parts.window, space, parts.files),
            ("Ctrl+L",),
        ),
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
        Command("next-sample", "&Next sample or part", partial(parts.files.turn_sample, 1), ("N",)),
        Command(
            "previous-sample", "Pre&vious sample or part", partial(parts.files.turn_sample, -1), ("Shift+N",)
        ),
    )
    return Menu("&Teach", items)
