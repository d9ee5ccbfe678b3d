"""The words that the captions use."""

from html import escape

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QTextBrowser, QVBoxLayout, QWidget

TERMS = {
    "Active set": "A smallest set that still needs an edge. Only active sets raise their duals.",
    "Certificate": "An independent check that the solution is feasible and that no edge or penalty is overpaid.",
    "Deficiency": "How many more edges must leave a set: what it needs, less what it has.",
    "Degree of a set": "How many kept edges have exactly one end in it.",
    "δ(S)": "The edges with exactly one end in S.",
    "Dual, y(S)": "The amount that the set S charges every edge that leaves it. It is the width of the moat.",
    "ε": "How much all the active duals rise in one step.",
    "F": "The edges that have been bought and not yet deleted.",
    "Gain": "What opening one more centre would add: newly covered demand, or a saving in the flow's cost.",
    "Guarantee": "The factor by which the cost can exceed the lower bound, at most.",
    "H(k)": "The harmonic number 1 + 1/2 + … + 1/k.",
    "Laminar": "Any two of the sets are disjoint, or one holds the other.",
    "Level": "One stage of an incremental plan. It brings new demands, and keeps all that was built before.",
    "Lower bound": "An amount that no solution can undercut. Moats give one, since every solution crosses them all.",
    "Moat": "The band around a set, as wide as its dual.",
    "Penalty, π": "What it costs to leave a vertex out. It also limits the moats within any set.",
    "Phase": "One round of growth and deletion, which gives each set of the largest deficiency one more edge.",
    "φ": "The golden ratio, about 1.618, for which 1 + 1/φ = φ.",
    "Proper function": "It gives a set and its complement the same value, and no disjoint union more than both parts.",
    "Shortcut": "An edge that replaces a path between its ends. By the triangle inequality it costs no more.",
    "Slack": "What an edge still lacks: its cost, less the duals of the sets that it leaves.",
    "Submodular function": "A centre gains no more for opening later, when more are open.",
    "Tight": "An edge with no slack. Only tight edges are bought.",
    "Uncrossable function": "If A and B need an edge, then so do A ∩ B and A ∪ B, or else A − B and B − A.",
    "Violated set": "A set that needs more edges leaving it than it has.",
    "Witness": "The set that decides an edge: one that would be violated without it, if it is kept.",
}


def show_glossary(parent: QWidget) -> None:
    dialog, text = QDialog(parent), QTextBrowser()
    dialog.setWindowTitle("Glossary")
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    text.setAccessibleName("Glossary")
    text.document().setDocumentMargin(14)
    text.setHtml(
        "".join(f"<p><b>{escape(term)}.</b> {escape(meaning)}</p>" for term, meaning in TERMS.items())
    )
    QVBoxLayout(dialog).addWidget(text)
    dialog.resize(620, min(640, parent.height()))
    dialog.show()
