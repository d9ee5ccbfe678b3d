"""The problem's statement and mathematics, and the instance's own notes."""

from html import escape

from PySide6.QtWidgets import QFrame, QSizePolicy, QTextBrowser

from engine.editing.lesson import notes_outdated
from gui.models.workspace import Workspace

_JOINS = {"pairs": "–", "requests": "→"}  # The parameters that are listed, and what stands between two ends.


class ProblemPanel(QTextBrowser):
    def __init__(self, space: Workspace) -> None:
        super().__init__()
        self._space, self._html = space, ""
        self.setAccessibleName("Problem")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)
        self.document().setDocumentMargin(12)
        space.activity_changed.connect(self._refresh)

    def _refresh(self) -> None:
        run, problem = self._space.board.run, self._space.board.problem
        parts = [(problem.title, problem.statement)]
        if run.instance.notes and self._space.watching and not notes_outdated(run.instance):
            parts.append((run.instance.title or "Notes", run.instance.notes))
        for parameter in problem.parameters:
            if parameter.kind in _JOINS and (rows := run.instance.params.get(parameter.name)):
                listed = ", ".join(
                    f"{u}{_JOINS[parameter.kind]}{v}: {need:.15g}" for u, v, need in rows[:200]
                )
                parts.append((parameter.name.capitalize(), f"{listed}, …" if rows[200:] else listed))
        parts += [("Note", note) for note in run.notes]
        parts += [
            (problem.function_title, problem.function_text),
            ("Guarantee", f"{problem.guarantee_text} ({problem.source})"),
        ]
        html = "".join(
            f"<p style='white-space: pre-wrap'><b>{escape(name)}.</b> {escape(text)}</p>"
            for name, text in parts
        )
        if html != self._html:
            self._html = html
            self.setHtml(html)
