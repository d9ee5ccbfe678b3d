"""The words that the captions use."""

import unicodedata
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QTextBrowser, QVBoxLayout, QWidget

from animations.methods import BOARDS, board_class

_SHARED = {
    "Certificate": "A check, from the problem's definition, that the solution is one and that its bound is proved.",
    "Guarantee": "The most that cost / lower bound can be; or, where it says so, cost / optimum.",
    "Lower bound": (
        "An amount that no solution can undercut. Moats give one, since every solution pays for each of them, by "
        "crossing it or in penalties."
    ),
    "Upper bound": "Where more is better, an amount that no solution can exceed. The ratio is then bound / value.",
}


def terms() -> dict[str, str]:
    """Those of all methods. A Greek letter stands where its name would."""

    def spelt(term: str) -> str:
        return (term if term[0].isascii() else unicodedata.name(term[0]).split()[-1]).lower()

    known = _SHARED | {
        term: meaning for method in BOARDS for term, meaning in board_class(method).terms.items()
    }
    return {term: known[term] for term in sorted(known, key=spelt)}


def show_glossary(parent: QWidget) -> None:
    dialog, text = QDialog(parent), QTextBrowser()
    dialog.setWindowTitle("Glossary")
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    text.setAccessibleName("Glossary")
    text.document().setDocumentMargin(14)
    text.setHtml(
        "".join(f"<p><b>{escape(term)}.</b> {escape(meaning)}</p>" for term, meaning in terms().items())
    )
    QVBoxLayout(dialog).addWidget(text)
    dialog.resize(620, min(640, parent.height()))
    dialog.show()
