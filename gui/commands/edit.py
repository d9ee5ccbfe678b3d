"""The Edit menu."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from engine.basics.wording import plural
from engine.methods import all_problems
from gui.commands.parts import Parts
from gui.dialogs import late
from gui.models.editor import ADD_EDGE, ADD_POINT, ERASE, MOVE
from gui.widgets.records import Command, Menu


def edit_menu(parts: Parts) -> Menu:
    document, editor = parts.space.document, parts.space.editor
    history, space = document.history, parts.space

    def watching() -> bool:
        return space.watching

    def tool(name: str, text: str, *keys: str, visible: Callable[[], bool] | None = None) -> Command:
        return Command(
            name, text, partial(editor.use, name), keys, watching, lambda: editor.tool == name, visible
        )

    def undo() -> None:
        (history if space.activity.plays else space.activity).undo()

    def point_by(direction: int) -> None:
        start = -(direction > 0) if editor.cursor is None else editor.cursor
        editor.point_at((start + direction) % document.instance.n)
        parts.canvas.setFocus()

    def has_points() -> bool:
        return space.watching and document.instance.n > 0

    def marking(name: str) -> Command:
        def label() -> str:
            """Groups that overlap or share out the vertices go by their role, as sets or systems."""
            own = (p for p in document.problem.parameters if p.name == name)
            roles = (plural(p.role) for p in own if p.overlaps or p.parts)
            return next(roles, name.replace("_", " ")).capitalize()

        return replace(tool(name, label(), visible=lambda: name in editor.marking_tools), label=label)

    problems = all_problems().values()
    marks = [p.name for problem in problems for p in problem.parameters if p.role or p.each_of]
    marks += [each.name for problem in problems for each in (*problem.attributes, *problem.edge_attributes)]

    def next_group() -> None:
        editor.choose_group((editor.group + 1) % (editor.group_count + 1))

    def select_all() -> None:
        editor.select(frozenset(document.instance.ids))

    def has_selection() -> bool:
        return bool(editor.vertices) or editor.edge is not None

    def use_all_pairs() -> None:
        document.edit("Use all pairs", replace(document.instance, edges=None))

    def in_history(command: Command, edit: Callable[[], str]) -> Command:
        return replace(command, label=lambda: f"{command.text} {edit().lower()}", icon=lambda: command.name)

    back = Command("undo", "&Undo", undo, ("Ctrl+Z",), lambda: history.canUndo() or not space.activity.plays)
    again = Command("redo", "&Redo", history.redo, ("Ctrl+Shift+Z", "Ctrl+Y"), history.canRedo)
    items = (
        in_history(back, history.undoText),
        in_history(again, history.redoText),
        None,
        tool(MOVE, "Move", "V"),
        tool(ADD_POINT, "Add point", "P"),
        replace(
            tool(ADD_EDGE, "Add edge", "E"),
            enabled=lambda: watching() and document.problem.heeds_edges,
            label=lambda: "Add arc" if document.problem.buys_arcs else "Add edge",
        ),
        *map(marking, dict.fromkeys(marks)),
        tool(ERASE, "Erase", "X"),
        Command(
            "mark",
            "Next &marking tool",
            editor.next_marking_tool,
            ("M",),
            lambda: space.watching and bool(editor.marking_tools),
        ),
        Command("group", "Next &group", next_group, ("G",), lambda: editor.marks_groups),
        None,
        Command("next-point", "&Next point", partial(point_by, 1), ("]",), has_points),
        Command("previous-point", "Previous point", partial(point_by, -1), ("[",), has_points),
        Command("insert", "&Insert a point", parts.canvas.add_point, ("Ins", "Ctrl+I"), watching),
        None,
        Command("copy", "&Copy picture", lambda: late.export.copy_picture(space), ("Ctrl+C",)),
        Command("select-all", "Select &all", select_all, ("Ctrl+A",), has_points),
        Command("delete", "&Delete selection", editor.delete_selection, ("Del", "Backspace"), has_selection),
        Command(
            "all-pairs",
            "Use all &pairs of points",
            use_all_pairs,
            enabled=lambda: document.instance.edges is not None and not document.problem.buys_arcs,
        ),
        Command(
            "math",
            "Typeset $…$ in names and remar&ks",
            lambda: document.edit("Typesetting", replace(document.instance, math=not document.instance.math)),
            checked=lambda: document.instance.math,
        ),
        Command("escape", "&Cancel, or deselect", partial(_escape, parts), ("Esc",)),
    )
    return Menu("&Edit", items)


def _escape(parts: Parts) -> None:
    """Backs out of one thing: a drag, a blank screen, presenting, long work, the selection, the tool, a level."""
    editor = parts.space.editor
    if parts.canvas.cancel_gesture():
        return
    if parts.presenter.curtain.isVisible():
        parts.presenter.blank()
    elif parts.presenter.on:
        parts.presenter.stop()
    elif any(worker.busy for worker in parts.space.workers):
        parts.space.stop_work()
    elif parts.window.focusWidget() is not parts.canvas:
        parts.canvas.setFocus()
    elif editor.vertices or (editor.edge, editor.picked, editor.cursor) != (None, None, None):
        editor.select()
        editor.pick(None)
        editor.point_at(None)
    elif editor.tool == MOVE and parts.space.solver.level and parts.space.watching:
        parts.space.toggle_level()
    else:
        editor.use(MOVE)
