"""The row above the canvas: what is being solved, and the tools to change it."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QWidget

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
        for widget in (self.problem, self.options, self.metrics):
            layout.addWidget(widget)
        layout.addSpacing(14)
        self._marking = actions.marking_tools()
        for name in (MOVE, ADD_POINT, ADD_EDGE, *self._marking, ERASE, "undo", "redo"):
            self.buttons[name] = button(actions[name], with_text=name not in ("undo", "redo"))
            layout.addWidget(self.buttons[name])
        layout.addStretch()
        self.buttons |= {name: button(actions[name]) for name in ("random", "fit")}
        samples, export = (MenuButton(name, actions.menus[name]) for name in ("Samples", "Export"))
        for widget in (samples, self.buttons["random"], self.buttons["fit"], export):
            layout.addWidget(widget)
        # In a narrow window these give way, in this order. The menus have them all.
        self._optional = [
            *(self.buttons[name] for name in ("fit", "random", "redo", "undo")),
            export,
            samples,
        ]
        self.setMinimumWidth(860)
        space.document.changed.connect(self._refresh)

    def _refresh(self) -> None:
        instance, problem = self._space.document.instance, self._space.document.problem
        self.problem.show_value(problem.title)
        self.metrics.show_value(METRICS[instance.metric].split(",")[0])
        self.metrics.setVisible(instance.costs_follow_positions)
        choices = [
            f"{parameter.name.capitalize()}: {instance.params[parameter.name]}"
            for parameter in problem.parameters
            if parameter.choices
        ]
        self.options.show_value(", ".join(choices))
        self.options.setVisible(bool(choices))
        for name in self._marking:
            self.buttons[name].setVisible(name in self._space.editor.marking_tools)
        self._fit_width()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_width()

    def _fit_width(self) -> None:
        buttons = self.findChildren(QToolButton)
        wanted = [each for each in buttons if each in self._optional or not each.isHidden()]
        excess = 14 + sum(each.sizeHint().width() + 4 for each in wanted) - self.width()
        for each in self._optional:
            each.setVisible(excess <= 0)
            excess -= each.sizeHint().width() + 4
