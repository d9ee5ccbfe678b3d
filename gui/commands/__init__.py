"""Every command, declared once. The menus, buttons, keys and shortcut sheet are all made from this list."""

from __future__ import annotations

from typing import TYPE_CHECKING

from gui.commands.edit import edit_menu
from gui.commands.file import file_menu
from gui.commands.play import play_menu
from gui.commands.problem import problem_menu
from gui.commands.records import Command, Menu
from gui.commands.teaching import teaching_menu
from gui.commands.view import view_menu
from gui.dialogs.about import show_about, show_shortcuts
from gui.dialogs.glossary import show_glossary

if TYPE_CHECKING:
    from gui.window import Window


def menus(window: Window) -> tuple[Menu, ...]:
    space = window.space
    help_items = (
        Command("shortcuts", "&Keys and mouse", lambda: show_shortcuts(window), ("F1", "?")),
        Command("glossary", "&Glossary", lambda: show_glossary(window), ("Shift+F1",)),
        Command("about", "&About Moatlab", lambda: show_about(window)),
    )
    return (
        file_menu(window),
        edit_menu(window),
        problem_menu(space, window.canvas.ask_amount),
        play_menu(space, window.presenter),
        teaching_menu(window),
        view_menu(window),
        Menu("&Help", help_items),
    )
