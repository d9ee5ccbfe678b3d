"""What yEd draws, as it writes it inside GraphML's data: boxes, labels and arrows."""

import re

from engine.basics.values import number
from engine.formats.graphs.gathering import Way, way_of_arrows
from engine.formats.graphs.markup import shown_text
from engine.formats.graphs.positions import position
from engine.formats.graphs.xml_tree import Element
from engine.formats.text import on_line

GEOMETRY = "Geometry"
ARROWS_TELL = (
    "The file calls its graph directed, but an edge that is drawn with no arrow, or two, goes both ways."
)


def is_drawing(key_name: str) -> bool:
    """yEd has "nodegraphics" and "edgegraphics"; yEd Live has "NodeGeometry", "EdgeLabels" and so on."""
    return re.fullmatch(r"(node|edge)(graphics|geometry|labels|style|viewstate)", key_name, re.I) is not None


def drawn_fields(owner: Element) -> dict[str, str]:
    """The labels of a node or an edge, and the centre of a node."""
    fields = label_fields([_text(label) for label in _parts(owner, "NodeLabel", "EdgeLabel", "Label")])
    boxes = _parts(owner, GEOMETRY, "RectD")  # yEd Live writes the second.
    if boxes and owner.tag == "node" and boxes[0].attributes.keys() & set("xyXY"):
        fields[GEOMETRY] = _centre(boxes[0])
    return fields


def label_fields(texts: list[str]) -> dict[str, str]:
    """A thing may have several labels, and yEd keeps those that were emptied."""
    shown = dict.fromkeys(filter(None, map(shown_text, texts)))
    return {"label" if place == 1 else f"label {place}": text for place, text in enumerate(shown, start=1)}


def drawn_way(edge: Element) -> Way | None:
    """yEd calls every graph directed, so only the arrows tell."""
    for arrows in _parts(edge, "Arrows"):
        at_source, at_target = (arrows.attributes.get(end, "none") != "none" for end in ("source", "target"))
        return way_of_arrows(at_source, at_target)
    return None


def _parts(owner: Element, *tags: str) -> list[Element]:
    return [part for data in owner.all("data") for part in data.below(*tags)]


def _text(label: Element) -> str:
    inner = "".join(child.text for child in label.all("Label.Text"))
    return label.text or inner or label.attributes.get("Text", "")


def _centre(box: Element) -> str:
    """Its x and y are the upper left corner."""
    given = {name.lower(): value for name, value in box.attributes.items()}
    with on_line(box.line):
        x, y, width, height = (
            number(given.get(name, "0"), f"The {name}", signed=True) for name in ("x", "y", "width", "height")
        )
        return position(x + width / 2, y + height / 2, y_down=True)
