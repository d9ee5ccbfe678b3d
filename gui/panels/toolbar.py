"""The row above the canvas: what is being solved, and the tools to change it."""

from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QSpinBox, QToolButton, QWidget

from engine.basics.values import MOST_COUNTED
from engine.metrics import METRICS
from gui.actions import Actions
from gui.models.editor import ADD_EDGE, ADD_POINT, ERASE, MOVE
from gui.models.workspace import Workspace
from gui.panels.parts import MenuButton, button


class Toolbar(QWidget):
    def __init__(self, space: Workspace, actions: Actions) -> None:
        super().__init__()
        self._space, self._actions = space, actions
        self.problem = MenuButton("Problem", actions.menus["Solve"])
        self.problem.setObjectName("strong")
        self.metrics = MenuButton("Metric", actions.menus["Metric"])
        self.options = MenuButton("Options", actions.menus["Options"])
        self.buttons: dict[str, QToolButton] = {}
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        self.count = QSpinBox(maximum=MOST_COUNTED)
        self.count.setKeyboardTracking(False)
        self.count.setFixedSize(86, 32)
        self.count.valueChanged.connect(self._set_count)
        self.count.editingFinished.connect(self.count.clearFocus)
        for setting in (self.problem, self.count, self.options, self.metrics):
            layout.addWidget(setting)
        layout.addSpacing(14)
        self._marking = actions.marking_tools()
        for tool in (MOVE, ADD_POINT, ADD_EDGE, *self._marking, ERASE, "undo", "redo"):
            self.buttons[tool] = button(actions[tool], with_text=tool not in ("undo", "redo"))
            layout.addWidget(self.buttons[tool])
        layout.addStretch()
        for name in (
            "gallery",
            "random",
            "compare",
            None,
            "watch",
            "predict",
            "try",
            None,
            "present",
            "export",
        ):
            if name is None:
                layout.addSpacing(8)
            else:
                self.buttons[name] = button(actions[name])
                layout.addWidget(self.buttons[name])
        # In a narrow window these give way, in this order. The menus have them all.
        spare = (
            "random",
            "compare",
            "redo",
            "export",
            "undo",
            "present",
            ERASE,
            "gallery",
            "watch",
            "predict",
            "try",
        )
        self._optional = [self.buttons[name] for name in spare]
        self.setMinimumWidth(860)
        space.document.changed.connect(self._refresh)
        space.activity_changed.connect(self._refresh)

    def _refresh(self) -> None:
        instance, problem = self._space.document.instance, self._space.document.problem
        self.problem.show_value(problem.title)
        self.metrics.show_value(METRICS[instance.metric].split(",")[0])
        self.metrics.setVisible(instance.costs_follow_positions)
        choices = [p for p in problem.parameters if p.choices]
        unusual = [
            f"{p.name}: {value}" for p in choices if (value := instance.params[p.name]) != p.choices[0]
        ]
        self.options.show_value(
            unusual[0].capitalize() + ", …" * (len(unusual) > 1) if unusual else "Options"
        )
        self.options.setVisible(bool(choices))
        counted = next((p for p in problem.parameters if p.kind == "count"), None)
        self.count.setVisible(counted is not None)
        if counted:
            with QSignalBlocker(self.count):
                self.count.setMinimum(0 if counted.optional or counted.name not in instance.params else 1)
                self.count.setSpecialValueText(f"no {counted.name}" if self.count.minimum() == 0 else "")
                self.count.setPrefix(f"{counted.name} = ")
                self.count.setValue(instance.params.get(counted.name, 0))
            self.count.setToolTip(f"{counted.help.capitalize()} (K, Shift+K)")
            self.count.setAccessibleName(counted.help)
        for name in self._marking:
            self.buttons[name].setVisible(self._space.watching and name in self._space.editor.marking_tools)
        for name in (MOVE, ADD_POINT, ADD_EDGE):
            self.buttons[name].setVisible(self._space.watching)
        self._fit_width()

    def _set_count(self, value: int) -> None:
        name = next(p.name for p in self._space.document.problem.parameters if p.kind == "count")
        self._space.document.set_parameter(name, value or None)
        self.count.clearFocus()  # Or it would take the keys that play.

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_width()

    def _fit_width(self) -> None:
        buttons = self.findChildren(QToolButton)
        editing = [] if self._space.watching else [self.buttons[name] for name in (ERASE, "undo", "redo")]
        wanted = [
            each
            for each in buttons
            if (each in self._optional or not each.isHidden()) and each not in editing
        ]
        excess = (
            30
            + 90 * (not self.count.isHidden())
            + sum(each.sizeHint().width() + 4 for each in wanted)
            - self.width()
        )
        for each in self._optional:
            each.setVisible(excess <= 0 and each not in editing)
            excess -= (each.sizeHint().width() + 4) * (each not in editing)
