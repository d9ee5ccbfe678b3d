"""The line above the canvas: progress, what is missing, or what the tool in hand does."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QProgressBar, QToolButton

from animations.scenes.cast import group_marker, level_marker
from animations.scenes.things import HUES, Marker
from engine.basics.wording import plural, shorten
from gui.canvas.hints import tool_hint
from gui.models.editor import ADD_POINT, MOVE
from gui.models.workspace import Workspace
from gui.widgets.icons import marker_icon
from gui.widgets.parts import FittedText

_MOST_CHIPS = 8


class Banner(QFrame):
    def __init__(self, space: Workspace) -> None:
        super().__init__()
        self._space = space
        self.setObjectName("banner")
        self._allowed, self._low = True, False
        self.message = FittedText(space, 36, 13)
        self.bar = QProgressBar(maximum=1000, textVisible=False)
        self.bar.setFixedSize(180, 8)
        self.stop = self._button("Cancel")
        self.stop.clicked.connect(space.stop_work)
        self.again = self._button("Solve")
        self.again.clicked.connect(space.solver.solve)
        self.more = self._button("Details")
        self.chips = [self._button("") for _ in range(_MOST_CHIPS)]
        self._first_chip = 0
        for place, chip in enumerate(self.chips):
            chip.setCheckable(True)
            chip.clicked.connect(
                lambda _=False, place=place: space.editor.choose_group(self._first_chip + place)
            )
        layout = QHBoxLayout(self)
        layout.setContentsMargins(14, 0, 8, 0)
        layout.setSpacing(4)
        for widget in (self.message, *self.chips, self.bar, self.stop, self.again, self.more):
            layout.addWidget(widget)
        signals = (
            space.noticed,
            space.activity_changed,
            space.editor.changed,
            space.solver.changed,
            space.preferences.changed,
        )
        for signal in (*signals, *(worker.ticked for worker in space.workers)):
            signal.connect(self.refresh)

    @staticmethod
    def _button(text: str) -> QToolButton:
        button = QToolButton()
        button.setText(text)
        button.setObjectName("chip")
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        return button

    def arrange(self, allowed: bool, low: bool) -> None:
        self._allowed, self._low = allowed, low
        self.setFixedHeight(30 if low else 36)
        self.message.resize_text(30 if low else 36, 13)
        self.refresh()

    def refresh(self) -> None:
        space, instance = self._space, self._space.document.instance
        busy = next((worker for worker in space.workers if worker.slow), None)
        self.bar.setVisible(busy is not None)
        self.stop.setVisible(busy is not None)
        self.again.setVisible(space.solver.stopped and busy is None)
        self._show_groups(space.editor.marks_groups and busy is None)

        advice = space.document.problem.advice(instance) if instance.n else ""
        obstacle = space.solver.outcome.obstacle if space.solver.current else ""
        editing = space.editor.tool != MOVE
        news = [space.notice] if space.notice else [advice, "" if advice and editing else obstacle]
        if space.solver.stopped:
            news = ["Solving was cancelled."]
        self.more.setVisible(bool(space.notice and instance.remarks) and busy is None)
        if self.more.isVisibleTo(self):
            self.more.setText("Details" if len(instance.remarks) < 2 else f"{len(instance.remarks)} notes")
            news = [shorten(news[0], max(60, self.width() // 4))]
        if busy:
            self.bar.setValue(round(1000 * busy.fraction))
            self.message.set_text(f"{busy.label}…")
        elif any(news):
            self.message.set_text(
                " ".join(filter(None, [*news, "" if space.notice else self._next_move(advice)]))
            )
        else:
            self.message.set_text(tool_hint(space), strong=False)
        idle = not (busy or any(news) or editing or space.solver.level)
        self.setVisible(
            self._allowed
            and not (
                idle
                and (space.activity.wide or (space.prompt() and (self._low or space.guide.lesson.current)))
            )
        )
        if self.property("news") != (marked := any(news) and not busy):
            self.setProperty("news", marked)
            self.style().unpolish(self)
            self.style().polish(self)

    def _next_move(self, advice: str) -> str:
        """Names the tool that marks what the advice asks for, until a marking tool is in hand."""
        space, editor = self._space, self._space.editor
        if space.watching and editor.tool in (MOVE, ADD_POINT):
            for parameter in space.document.problem.parameters:
                if (parameter.overlaps and advice) or (parameter.parts and parameter.role in advice):
                    return f"Use the {plural(parameter.role).capitalize()} tool (M)."
            for tool in editor.marking_tools:
                if tool.removesuffix("s") in advice.lower():
                    return f"Use the {tool.capitalize()} tool (M)."
        return "" if editor.tool == MOVE else tool_hint(space)

    def _show_groups(self, visible: bool) -> None:
        """One chip for each group and one to start another. With many groups, those around the chosen one."""
        editor = self._space.editor
        self._first_chip = max(0, min(editor.group - _MOST_CHIPS // 2, editor.group_count + 1 - _MOST_CHIPS))
        for group, chip in enumerate(self.chips, start=self._first_chip):
            chip.setVisible(visible and group <= editor.group_count)
            if visible:
                new = group == editor.group_count
                chip.setText("New" if new else str(group + 1))
                noun = "level" if editor.marks_levels else "group"
                chip.setAccessibleName(f"New {noun}" if new else f"{noun.capitalize()} {group + 1}")
                chip.setToolTip(f"{chip.accessibleName()} (G)")
                marker = level_marker(group + 1) if editor.marks_levels else group_marker(group)
                if editor.parameter and editor.parameter.overlaps:
                    marker = Marker("circle", 0, hue=HUES[group % len(HUES)], hollow=True)
                chip.setIcon(marker_icon(marker, self._space.theme))
                chip.setChecked(group == editor.group)
