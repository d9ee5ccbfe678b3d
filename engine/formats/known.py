"""The one table of formats. A file is of the first that claims it, and a plain table only if none does."""

from collections.abc import Callable
from dataclasses import dataclass

from engine.editing.lecture import Lecture
from engine.formats import foreign, lecture_file, native
from engine.formats.graphs import cytoscape, dot, gdf, geojson, gexf, gml, graphml, node_link, pajek
from engine.formats.libraries import dimacs, matrix_market, or_library, steinlib, tsplib
from engine.formats.network.records import Network
from engine.formats.reading import Reading
from engine.formats.source import Source
from engine.formats.tables.cells import Grid
from engine.formats.tables.json_rows import json_grid
from engine.instances.instance import Instance

Content = Instance | Network | Lecture | Grid
_JSON_KINDS = 'An instance has "format": "moatlab", a graph has "nodes" or "elements", and a map is GeoJSON.'


@dataclass(frozen=True)
class Format:
    name: str  # It follows "Read" or "This is".
    claims: Callable[[Source], bool]
    read: Callable[[Source, Reading], Content]
    is_signed: bool = True  # If not, only its shape gives it away, and the user may say that it is a table.


def _refused(name: str, claims: Callable[[Source], bool], way_out: str, is_signed: bool = True) -> Format:
    def refuse(source: Source, reading: Reading) -> Content:
        raise foreign.refusal(name, way_out)

    return Format(name, claims, refuse, is_signed)


def _of_numbers(kind: str, claims: Callable[[Source], bool], parse: Callable[[Source], Network]) -> Format:
    return Format(f"an OR-Library {kind} file", claims, lambda source, _: parse(source), is_signed=False)


OWN = Format(
    "an instance file",
    lambda s: "format" in s.keys or "vertices" in s.keys,
    lambda s, _: native.parse(s.keys),
)
FORMATS = (
    Format("a lecture", lambda s: lecture_file.claims(s.keys), lambda s, _: lecture_file.parse(s.keys)),
    Format("GeoJSON", lambda s: geojson.claims(s.keys), lambda s, r: geojson.parse(s.keys, r)),
    Format("Cytoscape JSON", lambda s: cytoscape.claims(s.json), lambda s, r: cytoscape.parse(s.json, r)),
    Format("node-link JSON", lambda s: node_link.claims(s.keys), lambda s, r: node_link.parse(s.keys, r)),
    Format("GraphML", lambda s: s.xml_root == "graphml", lambda s, r: graphml.parse(s.text, r)),
    Format("GEXF", lambda s: s.xml_root == "gexf", lambda s, r: gexf.parse(s.text, r)),
    Format("Graphviz DOT", lambda s: dot.claims(s.head), lambda s, r: dot.parse(s.text, r)),
    Format("GML", lambda s: gml.claims(s.head), lambda s, r: gml.parse(s.text, r)),
    Format("Pajek", lambda s: pajek.claims(s.head), lambda s, r: pajek.parse(s.text, r)),
    Format("GDF", lambda s: s.begins("nodedef>"), lambda s, _: gdf.parse(s.text)),
    Format("Matrix Market", lambda s: matrix_market.claims(s.head), lambda s, _: matrix_market.parse(s.text)),
    Format(
        "SteinLib", lambda s: steinlib.claims(s.text), lambda s, reading: steinlib.parse(s.text, reading.tp)
    ),
    Format("TSPLIB", lambda s: tsplib.claims(s.text), lambda s, _: tsplib.parse(s.text)),
    Format("DIMACS", lambda s: dimacs.claims(s.text), lambda s, _: dimacs.parse(s.text)),
    *(_refused(*each) for each in foreign.SIGNED),
    OWN,
    Format("a JSON list", lambda s: isinstance(s.json, list), lambda s, _: json_grid(s.json)),
    _refused("JSON of an unknown kind", lambda s: s.json is not None, _JSON_KINDS),
    _refused("XML of an unknown kind", lambda s: bool(s.xml_root), "Of XML, it reads GraphML and GEXF."),
    _of_numbers("Steiner", or_library.claims_steiner, or_library.parse_steiner),
    _of_numbers("p-median", or_library.claims_medians, or_library.parse_medians),
    _of_numbers("warehouse", or_library.claims_warehouses, or_library.parse_warehouses),
    *(_refused(*each, is_signed=False) for each in foreign.SHAPED),
)


def format_of(source: Source, reading: Reading) -> Format | None:
    """None for a plain table."""
    if str(source.keys.get("format")).strip().lower() == "moatlab":
        return OWN
    return next((f for f in FORMATS if (f.is_signed or not reading.means_a_table) and f.claims(source)), None)
