"""Every command, declared once. The menus, buttons, keys and shortcut sheet are all made from this list."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING

from animations.themes import DARK, LIGHT
from engine.metrics import METRICS
from engine.problems import all_problems
from engine.values import MOST_COUNTED
from gui.dialogs.about import show_about, show_shortcuts
from gui.dialogs.export import copy_picture, show_export
from gui.dialogs.random_instance import ask_random_instance
from gui.models.editor import ADD_EDGE, ADD_POINT, ERASE, MOVE
from gui.models.player import SPEEDS
from gui.models.workspace import Workspace
from sample_instances import samples

if TYPE_CHECKING:
    from gui.window import Window


@dataclass(frozen=True)
class Command:
    name: str
    text: str
    run: Callable[[], object]
    keys: tuple[str, ...] = ()  # Qt turns Ctrl into Command on a Mac.
    enabled: Callable[[], bool] | None = None
    checked: Callable[[], bool] | None = None
    visible: Callable[[], bool] | None = None
    label: Callable[[], str] | None = None  # For a text that changes.
    short: str = ""  # On a button.
    icon: Callable[[], str] | None = None


@dataclass(frozen=True)
class Menu:
    title: str
    items: tuple[Command | Menu | None, ...]  # None is a separator.


def menus(window: Window) -> tuple[Menu, ...]:
    space = window.space
    help_items = (
        Command("shortcuts", "&Keys and mouse", lambda: show_shortcuts(window), ("F1", "?")),
        Command("about", "&About Moatlab", lambda: show_about(window)),
    )
    return (
        _file(window),
        _edit(window),
        _problem(space),
        _play(space),
        _view(window),
        Menu("&Help", help_items),
    )


def _file(window: Window) -> Menu:
    files, space = window.files, window.space
    gallery = (
        Command(
            f"sample:{s.name}",
            f"{all_problems()[s.problem].title}: {s.title}",
            partial(files.open_sample, s.name),
        )
        for s in samples()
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
            Menu("Sam&ples", tuple(gallery)),
            None,
            Command("save", "&Save", files.save, ("Ctrl+S",)),
            Command("save-as", "Save &as…", files.save_as, ("Ctrl+Shift+S",)),
            Command(
                "export",
                "&Export…",
                lambda: show_export(window),
                ("Ctrl+E",),
                lambda: space.solver.current,
                short="Export",
            ),
            None,
            Command("quit", "&Quit", window.close, ("Ctrl+Q",)),
        ),
    )


def _edit(window: Window) -> Menu:
    document, editor = window.space.document, window.space.editor
    history = document.history

    def tool(name: str, text: str, *keys: str, visible: Callable[[], bool] | None = None) -> Command:
        return Command(
            name, text, partial(editor.use, name), keys, checked=lambda: editor.tool == name, visible=visible
        )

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
                history.undo,
                ("Ctrl+Z",),
                history.canUndo,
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
                lambda: bool(editor.marking_tools),
            ),
            Command(
                "group",
                "Next &group",
                lambda: editor.choose_group((editor.group + 1) % (editor.group_count + 1)),
                ("G",),
                lambda: editor.marks_groups,
            ),
            None,
            Command("copy", "&Copy picture", lambda: copy_picture(window.space), ("Ctrl+C",)),
            Command(
                "select-all",
                "Select &all",
                lambda: editor.select(frozenset(document.instance.ids)),
                ("Ctrl+A",),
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


def _problem(space: Workspace) -> Menu:
    document = space.document

    def setting(key: str, value: str, text: str, visible: Callable[[], bool] | None = None) -> Command:
        def chosen() -> bool:
            return bool({**document.instance.params, "metric": document.instance.metric}.get(key) == value)

        return Command(
            f"{key}:{value}",
            text,
            partial(document.set_parameter, key, value),
            checked=chosen,
            visible=visible,
        )

    def offers(key: str, value: str) -> bool:
        return any(p.name == key and value in p.choices for p in document.problem.parameters)

    def is_current(name: str) -> bool:
        return document.instance.problem == name

    problems = all_problems().values()
    choices: dict[str, dict[str, None]] = {}
    for parameter in (
        parameter for problem in problems for parameter in problem.parameters if parameter.choices
    ):
        choices.setdefault(parameter.name, {}).update(dict.fromkeys(parameter.choices))
    options: list[Command | None] = []
    for key in sorted(choices, key=lambda key: key == "deletion"):
        options += [
            setting(key, value, f"{key.capitalize()}: {value}", partial(offers, key, value))
            for value in choices[key]
        ]
        options.append(None)
    solve: list[Command | None] = []
    for _, family in groupby(problems, key=lambda problem: problem.order // 100):
        solve += [
            Command(
                f"problem:{p.name}",
                p.title,
                partial(space.switch_problem, p.name),
                checked=partial(is_current, p.name),
            )
            for p in family
        ]
        solve.append(None)

    def counted() -> str | None:
        return next((p.name for p in document.problem.parameters if p.kind == "count"), None)

    def count_by(step: int) -> None:
        if name := counted():
            document.set_parameter(
                name, min(max(1, document.instance.params.get(name, 0) + step), MOST_COUNTED)
            )

    return Menu(
        "&Problem",
        (
            Menu("&Solve", tuple(solve)),
            Menu("&Options", tuple(options)),
            Menu("&Metric", tuple(setting("metric", name, text) for name, text in METRICS.items())),
            Command("more", "&Raise k", partial(count_by, 1), ("K",), lambda: counted() is not None),
            Command("fewer", "&Lower k", partial(count_by, -1), ("Shift+K",), lambda: counted() is not None),
            None,
            Command(
                "compare",
                "&Compare with optimum",
                space.compare,
                ("O",),
                lambda: space.solver.current and space.board.run.certified,
                checked=lambda: space.board.run.exact is not None,
                short="Optimum",
            ),
        ),
    )


def _play(space: Workspace) -> Menu:
    player = space.player

    def before_end() -> bool:
        return player.position < player.last

    def after_start() -> bool:
        return player.position > 0

    def speeds() -> Iterator[Command | None]:
        for speed in SPEEDS:
            yield Command(
                f"speed:{speed:g}",
                f"{speed:g}×",
                partial(player.set_speed, speed),
                checked=partial(lambda s: player.speed == s, speed),
            )
        yield None
        yield Command("faster", "&Faster", partial(player.change_speed, 1), ("+", "=", "]"))
        yield Command("slower", "&Slower", partial(player.change_speed, -1), ("-", "["))

    return Menu(
        "P&lay",
        (
            Command(
                "play",
                "Play or pause",
                player.toggle,
                ("Space",),
                lambda: player.last > 0,
                label=lambda: "Pause" if player.playing else "Play",
                icon=lambda: "pause" if player.playing else "play",
            ),
            Command(
                "forward",
                "Step &forward",
                partial(player.step_by, 1),
                ("Right", "PgDown"),
                before_end,
                icon=lambda: "forward",
            ),
            Command(
                "back",
                "Step &back",
                partial(player.step_by, -1),
                ("Left", "PgUp"),
                after_start,
                icon=lambda: "back",
            ),
            None,
            Command("next-stage", "&Next stage", partial(player.jump_stage, 1), ("Shift+Right",), before_end),
            Command(
                "previous-stage",
                "&Previous stage",
                partial(player.jump_stage, -1),
                ("Shift+Left",),
                after_start,
            ),
            Command(
                "first", "F&irst step", partial(player.seek, 0), ("Home",), after_start, icon=lambda: "first"
            ),
            Command(
                "last",
                "&Last step",
                lambda: player.seek(player.last),
                ("End",),
                before_end,
                icon=lambda: "last",
            ),
            None,
            Menu("&Speed", tuple(speeds())),
        ),
    )


def _view(window: Window) -> Menu:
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
            part("sidebar", "&Side panels", "S"),
            None,
            part("figures", "&Cost and bound"),
            part("algorithm", "&Algorithm and problem"),
            part("lists", "&Moats and events"),
        ),
    )
