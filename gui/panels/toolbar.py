"""The row above the canvas: what is being solved, and the tools to change it."""

from itertools import zip_longest

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QMenu, QToolButton, QWidget

from engine.instances.metrics import METRICS
from gui.models.editor import ADD_EDGE, ADD_POINT, ERASE, MOVE
from gui.models.workspace import Workspace
from gui.panels.count_box import CountBox
from gui.widgets.actions import Actions
from gui.widgets.parts import MenuButton, button

_SPARE = (
    "random",
    "redo",
    "marks",
    "compare",
    "exercise",
    "undo",
    "metric",
    "export",
    ERASE,
    "present",
    ADD_EDGE,
    "gallery",
)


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
        self.count, self.second_count = self._counts = CountBox(space.document), CountBox(space.document)
        self.buttons |= {name: button(actions[name]) for name in (*actions.named("amount:"), "roll")}
        settings = *self._counts, *self.buttons.values(), self.options, self.metrics
        layout.addWidget(self.problem)
        layout.addSpacing(10)
        self._marking = actions.marking_tools()
        for tool in (MOVE, ADD_POINT, ADD_EDGE, *self._marking, ERASE, "undo", "redo"):
            self.buttons[tool] = button(actions[tool], with_text=tool not in ("undo", "redo"))
            layout.addWidget(self.buttons[tool])
        self.marks = MenuButton("Mark", QMenu(self))  # Stands in for the marking tools where they do not fit.
        self.marks.setCheckable(True)
        self.marks.menu().addActions([actions[name] for name in self._marking])
        layout.insertWidget(layout.indexOf(self.buttons[ERASE]), self.marks)
        # The settings change their width as the instance is edited, so they come after the tools, which hold still.
        layout.addSpacing(10)
        for setting in settings:
            layout.addWidget(setting)
        layout.addStretch()
        modes = sorted(space.modes, key=lambda name: name == "prove")
        self._right = ("gallery", "exercise", "random", "compare", None, *modes, None, "present", "export")
        for name in self._right:
            if name is None:
                layout.addSpacing(8)
            else:
                self.buttons[name] = button(actions[name])
                layout.addWidget(self.buttons[name])
        self.setMinimumWidth(860)
        space.document.changed.connect(self.refresh)
        space.activity_changed.connect(self.refresh)
        space.editor.changed.connect(self._fit_width)

    def refresh(self) -> None:
        instance, problem = self._space.document.instance, self._space.document.problem
        self.problem.show_value(problem.title)
        self.metrics.show_value(METRICS[instance.metric].split(",")[0])
        choices = [p for p in problem.parameters if p.choices]
        unusual = [
            f"{p.name}: {value}" for p in choices if (value := instance.params[p.name]) != p.choices[0]
        ]
        self.options.show_value(
            unusual[0].capitalize() + (", …" if unusual[1:] else "") if unusual else "Options"
        )
        for box, parameter in zip_longest(self._counts, problem.counts(instance)):
            box.show_parameter(parameter, " (K, Shift+K)" if box is self.count else "")
        self._fit_width()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_width()

    def _fit_width(self) -> None:
        """In a narrow window buttons give way, in a fixed order. The menus have them all."""
        space, problem, editor = self._space, self._space.document.problem, self._space.editor
        marking = editor.marking_tools if space.watching else []
        editing = [MOVE, ADD_POINT, ADD_EDGE, ERASE, "undo", "redo"] if space.watching else []
        editing = [name for name in editing if name != ADD_EDGE or problem.heeds_edges]
        amounts = (
            f"amount:{parameter.name}" for parameter in problem.parameters if parameter.kind == "amount"
        )
        names = [*editing, *marking, *filter(None, self._right), *amounts]
        names += ["roll"] if space.watching and problem.is_random(space.document.instance) else []
        shown = {self.problem, *(self.buttons[name] for name in names if name in self.buttons)}
        shown |= {self.options} if any(p.choices for p in problem.parameters) else set()
        shown.add(
            self.metrics
        )  # It keeps its room even where it has no use, so that the same buttons give way.
        self.marks.show_value(self.buttons[editor.tool].text() if editor.tool in marking else "Mark")
        widest = max((self.buttons[tool].sizeHint().width() for tool in marking), default=0)
        self.marks.setMinimumWidth(widest + self.fontMetrics().horizontalAdvance(" ▾") + 2)
        self.marks.setChecked(editor.tool in marking)
        room = self.width() - 36 - sum(box.width() + 4 for box in self._counts if not box.isHidden())
        for name in (*_SPARE, *reversed(space.modes)):
            if sum(max(each.sizeHint().width(), each.minimumWidth()) + 4 for each in shown) <= room:
                break
            if name != "marks":
                shown.discard(self.metrics if name == "metric" else self.buttons[name])
            elif len(marking) > 1:
                shown = shown - {self.buttons[tool] for tool in marking} | {self.marks}
        if not (space.document.instance.costs_follow_positions and space.document.problem.heeds_costs):
            shown.discard(self.metrics)
        for each in (*self.buttons.values(), self.options, self.metrics, self.marks):
            each.setVisible(each in shown)
