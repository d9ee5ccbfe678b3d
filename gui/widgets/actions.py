"""Turns the declared commands into Qt's actions and menus, and keeps them up to date."""

from collections.abc import Callable

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from gui.models.workspace import Workspace
from gui.widgets.icons import icon
from gui.widgets.records import Command, Menu, commands_in, with_keys

_ROLES = {"quit": QAction.MenuRole.QuitRole, "about": QAction.MenuRole.AboutRole}


class Actions:
    def __init__(
        self,
        window: QMainWindow,
        space: Workspace,
        menus: tuple[Menu, ...],
        before: Callable[[Command], None],
    ) -> None:
        """`before` is called as each command is about to run."""
        self._window, self._space, self._before = window, space, before
        self.declared = menus
        self.menus: dict[str, QMenu] = {}
        self._actions: dict[str, tuple[Command, QAction]] = {}
        self._shown: dict[str, tuple[object, ...]] = {}
        for menu in menus:
            window.menuBar().addMenu(self._menu(menu))
        for signal in (
            space.document.history.indexChanged,
            space.editor.changed,
            space.activity_changed,
            space.rival.changed,
            space.lectern.changed,
            space.solver.changed,
            space.player.moved,
            space.player.state_changed,
            space.preferences.changed,
        ):
            signal.connect(self.refresh)

    def __getitem__(self, name: str) -> QAction:
        return self._actions[name][1]

    def named(self, prefix: str) -> list[str]:
        return [name for name in self._actions if name.startswith(prefix)]

    def marking_tools(self) -> list[str]:
        edit = next(menu for menu in self.declared if menu.title == "&Edit")
        return [command.name for command in commands_in(edit) if command.visible]

    def with_keys(self) -> dict[str, list[Command]]:
        return with_keys(self.declared)

    def refresh(self, *_: object) -> None:
        if not self._window.isVisible():  # The window asks as it appears, which spares a launch many rounds.
            return
        theme = self._space.theme
        for name, (command, action) in self._actions.items():
            tests = command.enabled, command.checked, command.visible, command.label, command.icon
            enabled, checked, visible, label, shape = (test() if test else None for test in tests)
            if self._shown.get(name) == (state := (enabled, checked, visible, label, shape, theme.name)):
                continue
            self._shown[name] = state
            action.setVisible(visible is not False)
            action.setEnabled(enabled is not False)
            action.setChecked(bool(checked))
            action.setText(str(label or command.text))
            keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            action.setToolTip(action.text().replace("&", "").strip() + (f" ({keys})" if keys else ""))
            if shape:
                action.setIcon(icon(shape, theme.on_accent if name == "play" else theme.ink))
        self.menus["Options"].setEnabled(
            any(action.isVisible() for action in self.menus["Options"].actions())
        )

    def _menu(self, declared: Menu) -> QMenu:
        menu = self.menus[declared.title.replace("&", "")] = QMenu(declared.title, self._window)
        # Or macOS takes "Options" for the preferences.
        menu.menuAction().setMenuRole(QAction.MenuRole.NoRole)
        for item in declared.items:
            if item is None:
                menu.addSeparator()
            elif isinstance(item, Menu):
                menu.addMenu(self._menu(item))
            else:
                menu.addAction(self._action(item))
        return menu

    def _action(self, command: Command) -> QAction:
        action = QAction(command.text, self._window)
        action.setShortcuts([QKeySequence(key) for key in command.keys])
        action.setCheckable(command.checked is not None)
        action.setIconVisibleInMenu(False)
        action.setMenuRole(_ROLES.get(command.name, QAction.MenuRole.NoRole))
        action.setIconText(command.short)
        action.triggered.connect(lambda: self._run(command))
        self._window.addAction(action)
        self._actions[command.name] = command, action
        return action

    def _run(self, command: Command) -> None:
        self._before(command)
        command.run()
        self._shown.pop(command.name, None)  # Qt has toggled the tick, whether or not the command agreed.
        self.refresh()
