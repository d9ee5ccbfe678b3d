"""The formats that Moatlab knows and does not read. Each is refused by its name, with a way out."""

import re
from collections.abc import Callable

from engine.basics.errors import InputError
from engine.formats.libraries import adjacency
from engine.formats.source import Source

_AS_TABLE = "Save it as .xlsx or .csv."
_AS_GRAPHML = "Export it as GraphML, or as a CSV with the columns source, target and cost."
_AS_GEOJSON = "Convert it to GeoJSON, as QGIS or ogr2ogr can."
_UNPACK = "Unpack it, and open the file inside."
_FROM_PYTHON = "Load it in Python, and give it to moatlab.from_points, moatlab.from_networkx or moatlab.load."
_NO_DATA = "Copy a table of points or of edges, and paste it into the window."
_AS_EDGES = "Write each edge on a line of its own: its two ends, and perhaps its cost."
_NO_NETWORK = "It describes no network. Give a graph or a table of points."

Claim = Callable[[Source], bool]


def refusal(name: str, way_out: str) -> InputError:
    return InputError(f"This is {name}, which Moatlab does not read. {way_out}")


# By how the bytes begin. The first that fits counts, and an xlsx workbook has been ruled out.
_BINARY = (
    (rb"PK\x03\x04.{26}mimetype.{0,40}opendocument\.spreadsheet", "an OpenDocument spreadsheet", _AS_TABLE),
    (rb"PK\x03\x04.*xl/workbook\.bin", "a binary Excel workbook", _AS_TABLE),
    (rb"PK\x03\x04.*(word/document|ppt/presentation|opendocument)", "an office document", _NO_DATA),
    (rb"PK\x03\x04.*Index/Document\.iwa", "a Numbers or Pages document", _AS_TABLE),
    (rb"PK\x03\x04.*\.kml", "a KMZ map", _AS_GEOJSON),
    (rb"PK\x03\x04.*\.shp", "a zipped shapefile", _AS_GEOJSON),
    (rb"PK\x03\x04.*(\.xgmml|Project_xml)", "a Cytoscape session or Gephi project", _AS_GRAPHML),
    (rb"PK\x03\x04.*\.npy|\x93NUMPY", "a NumPy array", _FROM_PYTHON),
    (rb"PK\x03\x04|PK\x05\x06", "a zip archive", _UNPACK),
    (rb"\xd0\xcf\x11\xe0", "an old or password-protected Office file", _AS_TABLE),
    (rb".{257}ustar", "a tar archive", _UNPACK),
    (rb"BZh\d1AY", "a bzip2 archive", _UNPACK),
    (rb"\xfd7zXZ", "an xz archive", _UNPACK),
    (rb"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd", "a 7z, RAR or zstd archive", _UNPACK),
    (rb"%PDF-", "a PDF", _NO_DATA),
    (rb"\x89PNG", "a PNG image", _NO_DATA),
    (rb"\xff\xd8\xff", "a JPEG image", _NO_DATA),
    (rb"GIF8[79]a", "a GIF image", _NO_DATA),
    (rb"\0\0\0.ftyp", "a video or a photo", _NO_DATA),
    (rb"\0\0\x27\x0a", "a shapefile", _AS_GEOJSON),
    (rb"SQLite format 3.{53}GPKG", "a GeoPackage", _AS_GEOJSON),
    (rb"SQLite format 3", "an SQLite database", "Export a table as CSV."),
    (rb"\0\0\0.\n\tOSMHeader", "OpenStreetMap data", "Save its roads as GraphML, as OSMnx can."),
    (rb"PAR1\x15|ARROW1", "a Parquet or Arrow table", _FROM_PYTHON),
    (rb"MATLAB \d\.\d MAT-file", "a MATLAB file", "Write the matrix as CSV, with writematrix."),
    (rb"\x89HDF", "an HDF5 file", _FROM_PYTHON),
    (rb"\x80[\x02-\x05]", "a Python pickle", _FROM_PYTHON),
    (rb"RD[AX]\d\n|X\n\0\0\0", "R data", "Write it as CSV, with write.csv."),
)
_SEARCHED = 50_000  # Bytes at each end. An archive lists its files at the end.


def refuse_binary(data: bytes) -> None:
    ends = data if len(data) < 2 * _SEARCHED else data[:_SEARCHED] + data[-_SEARCHED:]
    for signature, name, way_out in _BINARY:
        if re.match(signature, ends, re.S):
            raise refusal(name, way_out)


def _begins(pattern: str) -> Claim:
    return lambda source: source.begins(pattern)


def _lines(*patterns: str) -> Claim:
    return lambda source: all(map(source.has_line, patterns))


def _dimacs(kinds: str) -> Claim:
    return _begins(rf"(?:[c#](?:[ \t].*)?$\s*+)*+p[ \t]+(?:{kinds})[ \t]")


def _xml(*roots: str) -> Claim:
    return lambda source: source.xml_root in roots


def _json(key: str, value: str | None = None) -> Claim:
    return lambda source: key in source.keys and value in (None, source.keys[key])


def _is_graph6(source: Source) -> bool:
    """Its first letter gives the vertices, and so the length."""
    if source.begins(">>(graph|sparse|digraph)6<<"):
        return True
    first = source.head.split("\n")[0]
    n = ord(first[0]) - 63 if re.fullmatch(r"[?-~]{4,}", first) and not first.isalpha() else 0
    return n > 0 and len(first) == 1 + (n * (n - 1) // 2 + 5) // 6


# Those with a signature, and then those that only their shape gives away.
SIGNED: tuple[tuple[str, Claim, str], ...] = (
    (
        "a list of DIMACS coordinates",
        _dimacs("aux sp co"),
        "It has no edges. Open the .gr file of the same name.",
    ),
    ("a list of DIMACS queries", _dimacs("aux"), "Open the .gr file of the same name."),
    ("a DIMACS CNF formula", _dimacs("w?cnf"), _NO_NETWORK),
    (
        "a PACE dominating set file",
        _dimacs("ds"),
        'Change "p ds" to "p edge", and choose the problem dominating-set.',
    ),
    ("a PACE hitting set file", _dimacs("hs"), _NO_NETWORK),
    ("a PACE challenge graph", _dimacs("td|tdp|cep|tww|vc"), 'Change the word after "p" to "edge".'),
    ("a PACE crossing minimisation file", _dimacs("ocr"), 'Delete its lines that begin with "c" or "p".'),
    (
        "a PACE tree decomposition",
        _begins(r"(?:c(?: .*)?$\s*+)*+s td "),
        "Open the .gr file that it belongs to.",
    ),
    ("a KML map", _xml("kml"), _AS_GEOJSON),
    ("a GPX track", _xml("gpx"), _AS_GEOJSON),
    ("OpenStreetMap data", _xml("osm"), "Save its roads as GraphML, as OSMnx can."),
    ("an SVG picture", _xml("svg"), "Open the file that it was drawn from."),
    (
        "a web page (HTML)",
        _xml("html", "table"),
        f"If it shows a file, download the raw file. Or else: {_NO_DATA}",
    ),
    ("a draw.io diagram", _xml("mxfile", "mxgraphmodel"), _AS_EDGES),
    ("an XML spreadsheet", _xml("workbook", "document"), _AS_TABLE),
    ("an XGMML graph", _xml("graph"), _AS_GRAPHML),
    ("a GXL graph", _xml("gxl"), "Convert it to DOT, with Graphviz's gxl2gv."),
    ("an SNDlib or MATSim network in XML", _xml("network"), _AS_GRAPHML),
    ("TSPLIB in XML", _xml("travellingsalesmanprobleminstance"), "Open the .tsp file of the same name."),
    ("a TopoJSON map", _json("type", "Topology"), _AS_GEOJSON),
    ("a Jupyter notebook", _json("nbformat"), "Write the instance from within it, with moatlab.save."),
    ("the trace of a run", _json("format", "moatlab-trace"), "Open the instance that was run."),
    ("the result of a run", _json("lower_bound"), "Open the instance that was run."),
    (
        "a Git LFS pointer",
        _begins(r"version https://git-lfs"),
        "Fetch the file itself, with git lfs pull or the site's download button.",
    ),
    (
        "a LEDA graph",
        _lines(r"LEDA\.GRAPH"),
        "Read it with networkx's read_leda, and use moatlab.from_networkx.",
    ),
    ("graph6 or sparse6", _is_graph6, "Read it with networkx's read_graph6, and use moatlab.from_networkx."),
    (
        "a bipartite KONECT network",
        _begins(r"% ?bip \w+[ \t]*$"),
        "Both of its sides are numbered from 1. Put a letter before each number of one side, "
        'and replace the lines that begin with "%" by a header such as "source target weight".',
    ),
    ("a Tulip graph", _begins(r"\(tlp\s"), _AS_GRAPHML),
    ("a UCINET DL file", _begins(r"dl[\s,]+n[rm]?\s*=?\s*\d"), _AS_GRAPHML),
    ("a Netdraw VNA graph", _begins(r"\*(node|tie) (data|properties)"), _AS_GRAPHML),
    ("an SNDlib network", _begins(r"\?SNDlib native"), _AS_GRAPHML),
    ("a TNTP road network", _lines(r"<NUMBER OF (ZONES|NODES)>"), _AS_EDGES),
    (
        "Trivial Graph Format (TGF)",
        _begins(r"(?:\w+(?:[ \t]+[^\W\d].*)?\n){2,}+#[ \t]*\n\w+[ \t]+\w"),
        'Delete everything down to the line "#", which leaves a list of edges.',
    ),
    ("a Mermaid diagram", _begins(r"(graph|flowchart)[ \t]+(TD|TB|LR|RL|BT)\b(?!\s*\{)"), _AS_EDGES),
    ("LaTeX", _lines(r"\\(documentclass|begin\{|draw\b|node\b)"), _AS_EDGES),
    ("a Rich Text document", _begins(r"\{\\rtf"), "Save it as plain text."),
    ("a Weka ARFF table", _lines("@relation", "@data"), "Save it as CSV."),
    ("a linear program in MPS", _lines("ROWS$", "COLUMNS$"), _NO_NETWORK),
    ("a linear program", _lines(r"(minimi[sz]e|maximi[sz]e)\b", r"(subject to|s\.t\.|st$)"), _NO_NETWORK),
    ("AMPL or GMPL data", _lines(r"(param|set)\b.*:="), "Copy its table of costs into a CSV file."),
    (
        "a Solomon vehicle routing file",
        _lines("VEHICLE$", r"CUST ?NO"),
        "Keep only the numbers, x and y, as a table.",
    ),
    ("a UflLib file", _begins(r"FILE: \S+\s+\d+ \d+ \d+$"), "Use its copy in OR-Library's format."),
    (
        "a Harwell-Boeing matrix",
        _lines(r"[RPI][SUR]A(\s+\d+){3}", r"\(\d+I\d+\)"),
        "Use its Matrix Market copy.",
    ),
    ("a 3D mesh", _begins(r"ply\nformat |C?OFF$"), "Write the points' x and y as a table."),
    ("YAML", _begins(r"(#.*\n|---\n)*+[\w-]+:[ \t]*\n\s*(- |[\w-]+:\s)"), "Convert it to JSON or CSV."),
    ("a Python program", _lines(r"(import [\w.]+( as \w+)?|from [\w.]+ import [\w, ]+)$"), _FROM_PYTHON),
)
SHAPED: tuple[tuple[str, Claim, str], ...] = (
    ("a METIS graph", adjacency.is_metis, _AS_EDGES),
    (
        "an OR-Library capacitated p-median file",
        _begins(r"\d+\s*\n\s*1 +\d+\s*\n\s*\d+ +\d+ +\d+\s*\n\s*1( +\d+){3}\s*$"),
        'Keep one problem\'s points, under the header "id x y demand".',
    ),
    ("an OR-Library set cover file", adjacency.is_set_cover, _NO_NETWORK),
    (
        "an adjacency list",
        adjacency.is_adjacency_list,
        f"{_AS_EDGES} Or read it with networkx's read_adjlist, and use moatlab.from_networkx.",
    ),
)
