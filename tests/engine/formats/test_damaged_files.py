"""However a valid file is damaged, there is a run or a message."""

import os
import re
from contextlib import suppress
from pathlib import Path
from random import Random

import pytest

import moatlab
from engine.instances.layout import with_layout
from tests.engine.formats.test_graph_files import MAP
from tests.engine.formats.test_lookalikes import GDF
from tests.engine.formats.test_tables import EDGES, POINTS, workbook

VALID = {
    path.name: path.read_bytes() for path in sorted((Path(__file__).parents[2] / "files").glob("*.*"))
} | {
    "map": MAP.encode(),
    "gdf": GDF.encode(),
    "workbook": workbook(Places=POINTS, Links=EDGES),
    "Steiner": b"4 4\n1 2 6\n2 3 4\n3 4 9\n1 4 8\n2\n1 3\n",
    "medians": b"4 5 2\n1 2 6\n2 3 4\n3 4 9\n1 4 8\n1 3 7\n",
    "warehouses": b"2 3\n50 10.\n50 12.\n5\n4 9\n6\n7 3\n2\n5 5\n",
    "sites": b"client,depot A,depot B,demand\nAsh,4,9,2\nElm,7,3,1\nopening cost,10,12\n",
    "matrix": b"Towns\n,a,b,c\na,0,4,INF\nb,4,0,2\nc,INF,2,0\n",
    "triangle": b"4\n4\n7 2\n1 5 6\n",
    "records": b'[{"name": "a", "x": 0, "y": 1}, {"name": "b", "x": 3, "y": 5}]',
    "counted list": b"3\n2\n0 1 0.5\n1 2 2\n",
    "dictionaries": b"a b {'weight': 2}\nb c {'weight': 3}\n",
    "places": b"Title\nname;lat;lon;group\na;1,5;2;g\nb;3;4;g\n",
    "globe": b"DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 1.5 2\n2 3 4\n",
    "cycle": b"TYPE: HCP\nDIMENSION: 3\nEDGE_DATA_FORMAT: EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n2 3\n-1\n",
}
JUNK = [
    *b'-1 0 1 NaN inf 1e999 1e99 1e-99 99999999999999999999 "" " [ ] { } [] {} < > & , ; : # null true \\ud800'.split(),
    *(b"", b" ", b"\n", b"\t", b"\0", b"\xff", "²".encode(), "٣".encode(), b"9" * 5000),
]


def damaged(data, rng):
    for _ in range(rng.randint(1, 3)):
        parts = data.splitlines(keepends=True) if rng.random() < 0.3 else re.findall(rb"[\w.]+|.", data, re.S)
        parts = parts or [b""]
        at, other = rng.randrange(len(parts)), rng.choice(parts)
        change = rng.choice(
            [[], [other], [other], [parts[at], other], [rng.choice(JUNK)], [rng.choice(JUNK)]]
        )
        data = b"".join(parts[:at] if rng.random() < 0.1 else [*parts[:at], *change, *parts[at + 1 :]])
    return data


@pytest.mark.parametrize("name", VALID)
@pytest.mark.sweep
def test_a_damaged_file_gives_a_run_or_a_message(load, tmp_path, name):
    refused, seeds = 0, int(os.environ.get("MOATLAB_SEEDS", 200))
    for seed in range(seeds):
        data = damaged(VALID[name], Random(seed))
        try:
            instance = load(data)
            with suppress(moatlab.Infeasible):
                assert moatlab.solve(instance).certified
            if seed % 10 == 0:
                moatlab.save(with_layout(instance), tmp_path / "saved.json")
        except moatlab.InputError:
            refused += 1
        except Exception as error:
            raise AssertionError(f"{error!r} for seed {seed}: {data[:700]!r}") from error
    assert refused > seeds / 10
