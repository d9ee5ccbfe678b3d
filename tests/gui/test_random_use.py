"""Seeded random use of the window, without waiting for it. Needs PySide6. MOATLAB_ACTIONS sets how long."""

import os
from random import Random

import pytest
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit, QMessageBox

from engine.editing.generate import random_instance
from gui.models.solver import outcome_of
from gui.widgets.records import commands_in
from tests.support.driver import LEFT, PLAIN, SHIFT

ACTIONS = int(os.environ.get("MOATLAB_ACTIONS", 600))
SEEDS = 4
TEXTS = ("", "0", "1", "2", "3.5", "-1", "1e99", "a", "a b", "a b = 1", "<b>&", "12", "0.001")
COMMON = (
    "forward",
    "forward",
    "forward",
    "back",
    "play",
    "last",
    "undo",
    "redo",
    "mark",
    "group",
    "watch",
    "watch",
    "inner",
)


class Monkey:
    def __init__(self, user, seed):
        self.user, self.rng, self.faults = user, Random(seed), []
        self.kinds = {}
        for command in (command for menu in user.window.commands.declared for command in commands_in(menu)):
            if command.name not in ("quit", "save", "save-as", "open"):
                self.kinds.setdefault(command.name.split(":")[0], []).append(command.name)
        self.timer = QTimer(user.window, interval=2)
        self.timer.timeout.connect(self.dismiss)
        self.timer.start()

    def dismiss(self):
        if isinstance(dialog := QApplication.activeModalWidget(), QMessageBox):
            self.faults += [dialog.detailedText()] if dialog.detailedText() else []
            (dialog.button(QMessageBox.StandardButton.Discard) or dialog.buttons()[0]).click()
        elif dialog:
            dialog.accept() if dialog.windowTitle() == "Random points" else dialog.reject()

    def place(self):
        canvas, ids = self.user.canvas, self.user.instance.ids
        if ids and self.rng.random() < 0.7:
            return self.user.at((self.rng.choice(ids), self.rng.choice(ids), self.rng.choice([0, 0, 0, 0.5])))
        return QPoint(self.rng.randrange(canvas.width()), self.rng.randrange(canvas.height()))

    def command(self):
        kind = self.rng.choice(
            [*COMMON, *self.kinds, *["sample", "problem", "predict", "prove", "reply"] * 5]
        )
        if (action := self.user.window.commands[self.rng.choice(self.kinds[kind])]).isVisible():
            action.trigger()

    def mouse(self):
        canvas, start, end = self.user.canvas, self.place(), self.place()
        QTest.mousePress(canvas, LEFT, SHIFT if self.rng.random() < 0.1 else PLAIN, start)
        if self.rng.random() < 0.5:
            QTest.mouseMove(canvas, start := end + QPoint(self.rng.choice([0, 25]), 0))
            if self.rng.random() < 0.2:
                self.command()
        QTest.mouseRelease(canvas, LEFT, PLAIN, start)
        QTest.mouseMove(canvas, end)

    def double_click(self):
        QTest.mouseDClick(self.user.canvas, LEFT, PLAIN, self.place())

    def type(self):
        for field in self.user.canvas.entry.field, self.user.window.coach.field:
            if isinstance(field, QLineEdit) and field.isVisible():
                field.setText(self.rng.choice(TEXTS))
                QTest.keyClick(field, Qt.Key.Key_Return)
        self.user.window.coach.press_enter()

    def scrub(self):
        self.user.player.seek(self.rng.random() * self.user.player.last)

    def wait(self):
        self.user.player.advance(self.rng.random())

    def crowd(self):
        """Enough points that solving goes to a thread."""
        problem = self.user.instance.problem
        self.user.space.replace_points(
            "Random points", random_instance(problem, "clusters", 30 if "-" in problem else 500, 1)
        )

    def act(self):
        acts = {
            self.command: 45,
            self.mouse: 25,
            self.type: 14,
            self.scrub: 6,
            self.wait: 6,
            self.double_click: 3,
            self.crowd: 0.5,
        }
        self.rng.choices(list(acts), list(acts.values()))[0]()
        QApplication.processEvents()


@pytest.mark.parametrize("seed", range(SEEDS))
@pytest.mark.sweep
def test_random_use_raises_nothing_and_leaves_no_stale_picture(user, seed):
    monkey, solver = Monkey(user, f"{seed} of {ACTIONS}"), user.space.solver
    for done in range(1, ACTIONS // SEEDS + 1):
        monkey.act()
        assert not monkey.faults
        if done % 25 == 0:
            solver.exact_worker.cancel()
            user.space.modes["try"].end()
            user.settle()
            assert solver.current or solver.stopped
            if solver.current:
                fresh, shown = outcome_of(user.instance).board.run, solver.outcome.board.run
                assert (shown.cost, shown.edges, shown.certified) == (
                    fresh.cost,
                    fresh.edges,
                    fresh.certificate is not None,
                )
            assert user.caption == user.space.board.caption(user.player.step)
    monkey.timer.stop()
