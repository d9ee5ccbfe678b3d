"""The Edit menu."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from engine.problems import all_problems
from gui.commands.records import Command, Menu
from gui.models.editor import ADD_EDGE, ADD_POINT, ERASE, MOVE
from gui.models.workspace import Workspace

if TYPE_CHECKING:
    from gui.window import Window


def _copy_picture(space: Workspace) -> None:
    from gui.dialogs.export import copy_picture

    copy_picture(space)


def edit_menu(window: Window) -> Menu:
    document, editor = window.space.document, window.space.editor
    history, space = document.history, window.space

    def tool(name: str, text: str, *keys: str, visible: Callable[[], bool] | None = None) -> Command:
        return Command(
            name,
            text,
            partial(editor.use, name),
            keys,
            lambda: window.space.watching,
            lambda: editor.tool == name,
            visible,
        )

    def undo() -> None:
        (space.try_it if space.activity is space.try_it else history).undo()

    def point_by(direction: int) -> None:
        start = -(direction > 0) if editor.cursor is None else editor.cursor
        editor.point_at((start + direction) % document.instance.n)
        window.canvas.setFocus()

    def has_points() -> bool:
        return space.watching and document.instance.n > 0

    def marking(name: str) -> Command:
        return tool(name, name.replace("_", " ").capitalize(), visible=lambda: name in editor.marking_tools)

    marks = [p.name for problem in all_problems().values() for p in problem.parameters if p.role]
    marks += [
        attribute.name
        for problem in all_problems().values()
        for attribute in (*problem.attributes, *problem.edge_attributes)
    ]
    return Menu(
        "&Edit",
        (
            Command(
                "undo",
                "&Undo",
                undo,
                ("Ctrl+Z",),
                lambda: history.canUndo() or space.activity is space.try_it,
                label=lambda: f"&Undo {history.undoText().lower()}",
                icon=lambda: "undo",
            ),
            Command(
                "redo",
                "&Redo",
                history.redo,
                ("Ctrl+Shift+Z", "Ctrl+Y"),
                history.canRedo,
                label=lambda: f"&Redo {history.redoText().lower()}",
                icon=lambda: "redo",
            ),
            None,
            tool(MOVE, "Move", "V"),
            tool(ADD_POINT, "Add point", "P"),
            tool(ADD_EDGE, "Add edge", "E"),
            *map(marking, dict.fromkeys(marks)),
            tool(ERASE, "Erase", "X"),
            Command(
                "mark",
                "Next &marking tool",
                editor.next_marking_tool,
                ("M",),
                lambda: window.space.watching and bool(editor.marking_tools),
            ),
            Command(
                "group",
                "Next &group",
                lambda: editor.choose_group((editor.group + 1) % (editor.group_count + 1)),
                ("G",),
                lambda: editor.marks_groups,
            ),
            None,
            Command("next-point", "&Next point", partial(point_by, 1), ("]",), has_points),
            Command("previous-point", "Previous point", partial(point_by, -1), ("[",), has_points),
            Command(
                "insert",
                "&Insert a point",
                window.canvas.add_point,
                ("Ins", "Ctrl+I"),
                lambda: space.watching,
            ),
            None,
            Command("copy", "&Copy picture", lambda: _copy_picture(window.space), ("Ctrl+C",)),
            Command(
                "select-all",
                "Select &all",
                lambda: editor.select(frozenset(document.instance.ids)),
                ("Ctrl+A",),
                has_points,
            ),
            Command(
                "delete",
                "&Delete selection",
                editor.delete_selection,
                ("Del", "Backspace"),
                lambda: bool(editor.vertices) or editor.edge is not None,
            ),
            Command(
                "all-pairs",
                "Use all &pairs of points",
                lambda: document.edit("Use all pairs", replace(document.instance, edges=None)),
                enabled=lambda: document.instance.edges is not None,
            ),
            Command("escape", "&Cancel, or deselect", window.escape, ("Esc",)),
        ),
    )
