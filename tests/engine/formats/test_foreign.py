"""A format that Moatlab does not read is refused by its name, and the way out works."""

import bz2
import io
import lzma
import pickle
import sqlite3
import tarfile
import zipfile
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from PIL import Image

import moatlab

FAULTS = Path(__file__).parents[2] / "files" / "faults"
GRAPH = nx.petersen_graph()


def written(write):
    write(buffer := io.BytesIO())
    return buffer.getvalue()


def zipped(**files):
    def write(buffer):
        with zipfile.ZipFile(buffer, "w") as archive:
            for name, content in files.items():
                archive.writestr(name, content)

    return written(write)


def tarred(buffer):
    with tarfile.open(fileobj=buffer, mode="w") as archive:
        archive.addfile(tarfile.TarInfo("points.csv"))


def database():
    (connection := sqlite3.connect(":memory:")).execute("create table points (x, y)")
    data = connection.serialize()
    connection.close()
    return data


FOREIGN = {
    "METIS": (FAULTS / "metis.graph").read_bytes(),
    "METIS graph": "% weighted\n3 2 001\n2 5\n1 5 3 7\n2 7\n",
    "a METIS": "3 3\n2 3\n1 3\n1 2\n",
    "DIMACS coordinates": (FAULTS / "road.co").read_bytes(),
    "PACE dominating set": (FAULTS / "ds.gr").read_bytes(),
    "CNF": "c two clauses\np cnf 2 2\n1 -2 0\n2 0\n",
    "set cover": "3 4\n1 1 1 1\n2\n1 2\n1\n3\n2\n2 4\n",
    "adjacency list": written(lambda buffer: nx.write_adjlist(GRAPH, buffer)),
    "an adjacency": "a: b c\nb: d\nc: d\n",
    "graph6": nx.to_graph6_bytes(GRAPH),
    "graph6 or": nx.to_graph6_bytes(GRAPH, header=False),
    "TGF": "1 a\n2 b\n#\n1 2\n",
    "LEDA": "# header\nLEDA.GRAPH\nstring\nint\n-1\n",
    "UCINET": "DL n=3\nformat = edgelist1\ndata:\n1 2\n",
    "Mermaid": "graph LR\n  a --- b\n",
    "KML": '<?xml version="1.0"?>\n<kml xmlns="k"><Document/></kml>',
    "HTML": "<!DOCTYPE html>\n<html lang=en><body>1,2</body></html>",
    "XML of an unknown kind": "<instance><a/></instance>",
    "JSON of an unknown kind": '{"roads": {}}',
    "TopoJSON": '{"type": "Topology", "arcs": []}',
    "Jupyter": '{"cells": [], "nbformat": 4}',
    "trace of a run": '{"format": "moatlab-trace", "vertices": []}',
    "Git LFS": "version https://git-lfs.example/spec/v1\noid sha256:ab\nsize 12\n",
    "YAML": "nodes:\n  - a\n  - b\n",
    "AMPL": "param n := 3;\n",
    "TNTP": "<NUMBER OF ZONES> 24\n<NUMBER OF NODES> 24\n",
    "OpenDocument": zipped(mimetype="application/vnd.oasis.opendocument.spreadsheet"),
    "zip archive": zipped(points="x,y"),
    "office document": zipped(**{"word/document.xml": ""}),
    "tar archive": written(tarred),
    "bzip2": bz2.compress(b"x,y"),
    "xz": lzma.compress(b"x,y"),
    "NumPy": written(lambda buffer: np.save(buffer, np.eye(3))),
    "pickle": pickle.dumps([1]),
    "PNG": written(lambda buffer: Image.new("L", (1, 1)).save(buffer, "png")),
    "PDF": written(lambda buffer: Image.new("1", (1, 1)).save(buffer, "pdf")),
    "SQLite": database(),
}


@pytest.mark.parametrize("name", FOREIGN)
def test_it_is_refused_by_its_name(load, name):
    with pytest.raises(
        moatlab.InputError, match=rf"This is [^.]*{name}[^.]*, which Moatlab does not read\. \w"
    ):
        load(FOREIGN[name])


def test_the_ways_out_work(load):
    dominated = load(FOREIGN["PACE dominating set"].replace(b"p ds", b"p edge"), problem="dominating-set")
    assert moatlab.solve(dominated).cost == 2
    assert load(FOREIGN["TGF"].partition("#\n")[2] + "2 3\n").n == 3


def test_a_table_that_only_looks_like_a_format_can_be_insisted_on(load):
    assert load(FOREIGN["a METIS"], read_as="points", first_row="data").n == 4
