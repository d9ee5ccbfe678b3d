"""What a command and a menu are."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass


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


def commands_in(menu: Menu) -> Iterator[Command]:
    for item in menu.items:
        if isinstance(item, Menu):
            yield from commands_in(item)
        elif item is not None:
            yield item


def with_keys(menus: Iterable[Menu]) -> dict[str, list[Command]]:
    return {menu.title.replace("&", ""): [c for c in commands_in(menu) if c.keys] for menu in menus}
