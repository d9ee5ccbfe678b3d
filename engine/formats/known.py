"""The one table of formats. A file is of the first that claims it, and a plain table only if none does."""

from collections.abc import Callable
from dataclasses import dataclass

from engine.editing.lecture import Lecture
from engine.formats import lecture_file, native
from engine.formats.graphs import gml, graphml, node_link
from engine.formats.libraries import dimacs, steinlib, tsplib
from engine.formats.network.records import Network
from engine.formats.reading import Reading
from engine.formats.source import Source
from engine.instances.instance import Instance

Content = Instance | Network | Lecture


@dataclass(frozen=True)
class Format:
    name: str  # It follows "Read" or "This is".
    claims: Callable[[Source], bool]
    read: Callable[[Source, Reading], Content]


FORMATS = (
    Format("a lecture", lambda s: lecture_file.claims(s.keys), lambda s, _: lecture_file.parse(s.keys)),
    Format("node-link JSON", lambda s: node_link.claims(s.keys), lambda s, _: node_link.parse(s.keys)),
    Format("an instance file", lambda s: bool(s.keys), lambda s, _: native.parse(s.keys)),
    Format("GraphML", lambda s: bool(s.xml_root), lambda s, _: graphml.parse(s.text)),
    Format(
        "SteinLib", lambda s: steinlib.claims(s.text), lambda s, reading: steinlib.parse(s.text, reading.tp)
    ),
    Format("TSPLIB", lambda s: tsplib.claims(s.text), lambda s, _: tsplib.parse(s.text)),
    Format("GML", lambda s: gml.claims(s.text), lambda s, _: gml.parse(s.text)),
    Format("DIMACS", lambda s: dimacs.claims(s.text), lambda s, _: dimacs.parse(s.text)),
)
