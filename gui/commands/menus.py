"""The menu bar."""

from gui.commands.edit import edit_menu
from gui.commands.file import file_menu
from gui.commands.parts import Parts
from gui.commands.play import play_menu
from gui.commands.problem import problem_menu
from gui.commands.teaching import teaching_menu
from gui.commands.view import view_menu
from gui.dialogs.about import show_about, show_shortcuts
from gui.dialogs.glossary import show_glossary
from gui.widgets.records import Command, Menu


def menus(parts: Parts) -> tuple[Menu, ...]:
    window, space = parts.window, parts.space
    help_items = (
        Command("shortcuts", "&Keys and mouse", lambda: show_shortcuts(window, declared), ("F1", "?")),
        Command("glossary", "&Glossary", lambda: show_glossary(window), ("Shift+F1",)),
        Command("about", "&About Moatlab", lambda: show_about(window)),
    )
    declared: tuple[Menu, ...] = (
        file_menu(parts),
        edit_menu(parts),
        problem_menu(space, parts.canvas.ask_amount),
        play_menu(space, parts.presenter),
        teaching_menu(parts),
        view_menu(parts),
        Menu("&Help", help_items),
    )

    return declared
