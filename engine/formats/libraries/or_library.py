"""OR-Library's files (Beasley, 1990) for Steiner trees, p-medians and warehouse location.

They are bare numbers, so each is known by how its counts fit what follows.
"""

import re
from collections.abc import Iterator
from itertools import islice

from engine.basics.errors import InputError
from engine.basics.values import counted, number
from engine.basics.wording import count
from engine.formats.network.records import Column, Network, of_columns
from engine.formats.network.sites import Client, Site, sites_network
from engine.formats.numerals import is_whole
from engine.formats.reading import check_size
from engine.formats.source import Source
from engine.formats.text import lines, numbered, on_line, vertex_number, whole_number

_Word = tuple[int, str]  # With its line.
_NUMBER = r"[-+]?[\d.]+(?:[eE][-+]?\d+)?"
_EDGES = re.compile(rf"(?:\s*+\d+[ \t]+\d+[ \t]+{_NUMBER}[ \t]*$)++", re.M)
_SITES = re.compile(rf"(?:\s*+(?:{_NUMBER}|capacity)[ \t]+{_NUMBER}[ \t]*$)++", re.M)


def _counts(source: Source, many: int) -> tuple[list[int], int]:
    """The numbers on the first line, if it has so many, and where that line ends."""
    found = re.match(rf"\s*+(\d{{1,12}}(?:[ \t]+\d{{1,12}}){{{many - 1}}})[ \t]*$", source.head, re.M)
    return ([*map(int, found[1].split())], found.end()) if found else ([], 0)


def claims_steiner(source: Source) -> bool:
    """Two counts, the edges, a lone count, and more."""
    counts, end = _counts(source, 2)
    edges = _EDGES.match(source.text, end) if counts else None
    return bool(edges and re.compile(r"\s*+\d+[ \t]*\n\s*+\d[\d\s]*+\Z").match(source.text, edges.end()))


def parse_steiner(source: Source) -> Network:
    (first, head), *rest = lines(source.text)
    n, declared = map(int, head.split())
    listed = next(place for place, (_, line) in enumerate(rest) if len(line.split()) != 3)
    network = _graph(first, n, declared, rest[:listed])
    (line, many), *words = _words(rest[listed:])
    with on_line(line):
        if whole_number(many, "The number of terminals") != len(words):
            raise InputError(f"{count(int(many), 'terminal')} declared, but {len(words):,} listed.")
    terminals = []
    for line, word in words:
        with on_line(line):
            terminals.append(str(vertex_number(word, n) + 1))
    network.problem, network.params = "steiner-tree", {"terminals": tuple(dict.fromkeys(terminals))}
    return network


def claims_medians(source: Source) -> bool:
    """Three counts and the edges. With more edges than vertices, the first line cannot be an edge itself."""
    counts, end = _counts(source, 3)
    if not counts or not 1 <= counts[2] <= counts[0] < counts[1]:
        return False
    edges = _EDGES.match(source.text, end)
    if not edges or source.text[edges.end() :].strip() or len(words := edges[0].split()) != 3 * counts[1]:
        return False
    return all(is_whole(word) and 1 <= int(word) <= counts[0] for word in {*words[::3], *words[1::3]})


def parse_medians(source: Source) -> Network:
    """By the library's rule, an edge that is listed again takes its last cost."""
    (first, head), *rest = lines(source.text)
    n, _, medians = map(int, head.split())
    last = {frozenset(map(int, line.split()[:2])): (place, line) for place, line in rest}
    network = _graph(first, n, len(last), list(last.values()))
    network.remarks.append(f"Line {first} asks for {count(medians, 'median')}; no problem here uses that.")
    if again := len(rest) - len(last):
        network.remarks.append(
            f"Listed again: {count(again, 'edge')}. "
            "As in OR-Library the last cost counts; --first-row counts keeps all."
        )
    return network


def _graph(first: int, n: int, declared: int, rows: list[tuple[int, str]]) -> Network:
    with on_line(first):
        check_size(n, declared)
        if declared != len(rows):
            raise InputError(f"{count(declared, 'edge')} declared, but {len(rows):,} listed.")
    sources, targets, costs = zip(*(line.split() for _, line in rows), strict=True)
    fields: dict[str, Column] = {"source": [*sources], "target": [*targets], "cost": [*costs]}
    vertices = of_columns([first] * n, {"id": [*numbered(n)]})
    return Network(
        vertices, of_columns([place for place, _ in rows], fields), is_rearranged=True, multigraph=True
    )


def claims_warehouses(source: Source) -> bool:
    """Two counts, two numbers for each site, and then rows that are not all pairs."""
    counts, end = _counts(source, 2)
    pairs = _SITES.match(source.head, end) if counts else None
    if pairs and len(pairs[0]) > len(source.head) / 2 and source.head != source.text:
        return False  # A long list of pairs.
    if not pairs or len(pairs[0].split()) < 2 * counts[0] or not (rest := source.text[pairs.end() :].split()):
        return False
    sites, clients = counts
    if len(pairs[0].split()) + len(rest) == 2 * sites + clients * (sites + 1):
        return True
    # One that is cut short still has the library's way to write a cost.
    return len(pairs[0].split()) == 2 * sites and re.search(r"capacity|\d\.(\s|$)", pairs[0]) is not None


def parse_warehouses(source: Source) -> Network:
    """Each site's capacity and fixed cost; then each client's demand, and what all of it costs from each site."""
    words = _words(list(lines(source.text)))
    (first, many_sites), (_, many_clients) = words[:2]
    m, n = int(many_sites), int(many_clients)
    with on_line(first):
        check_size(m + n, m * n)
        if len(words) != (needed := 2 + 2 * m + n * (m + 1)):
            raise InputError(
                f"{count(m, 'site')} and {count(n, 'client')} take {needed:,} numbers, but the file has {len(words):,}."
            )
    rest = iter(words[2:])
    sites = [_site(place, rest) for place in range(1, m + 1)]
    network = sites_network(sites, [_client(place, m, rest) for place in range(1, n + 1)])
    network.remarks.append(
        f"It has {count(m, 'site')} and {count(n, 'client')}. An edge costs what one unit of its client's demand does."
    )
    if any(site.capacity is None for site in sites):
        network.remarks.append('The file has the word "capacity" in place of a number, so that is unlimited.')
    return network


def _site(place: int, words: Iterator[_Word]) -> Site:
    (line, capacity), (_, cost) = islice(words, 2)
    return Site(line, f"site {place}", cost, None if capacity == "capacity" else capacity)


def _client(place: int, sites: int, words: Iterator[_Word]) -> Client:
    line, written = next(words)
    with on_line(line):
        # Files for the uncapacitated problem may write 0, and mean their costs all the same.
        demand = max(1, counted(written, "A demand", least=0))
    costs: Column = []
    for cost_line, cost in islice(words, sites):
        with on_line(cost_line):
            costs.append(repr(number(cost, "A cost") / demand))
    return Client(line, f"client {place}", str(demand), costs)


def _words(rows: list[tuple[int, str]]) -> list[_Word]:
    return [(place, word) for place, line in rows for word in line.split()]
