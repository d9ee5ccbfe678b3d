"""Decides which columns are the ends or the positions, from their names, cross-checked by what they hold.

Where two readings survive it asks, and advises only choices that fit the table.
"""

import re
from collections.abc import Mapping

from engine.basics.wording import quoted
from engine.formats.network.records import AXES, listed, named, simplified
from engine.formats.reading import UnclearColumns, flag
from engine.formats.tables import columns, contents
from engine.formats.tables.columns import EDGE_ROLES, ENDS, GLOBE, PLANE, Pair, Sureness
from engine.formats.tables.table import Table

_MARKS = "id", "label", "penalty", "terminal", "group", "root"
_OF_DATES = re.compile(r"(?i).*(stamp|date|year|unix).*|ts")
_OF_MINUTES = re.compile(r"(?i)(lat|lon)[a-z]*?[ _]?(m|min|minutes)")


def decide(table: Table, choice: Mapping[str, str], shape: str | None = None) -> dict[str, str]:
    """`shape` is "points" or "edges", if that much is known."""
    chosen = columns.chosen(choice, table.names)
    if columns.is_decided(chosen):
        return chosen
    if table.counts and table.counts.vertices:
        shape = shape or "edges"
    pairs = [
        pair for pair in _surviving(table, chosen) if shape != ("points" if pair.kind == ENDS else "edges")
    ]
    if pairs and pairs[0].kind == GLOBE:
        _check_whole_degrees(table, pairs[0])
    if len(pairs) == 1:
        return _third_as_cost(table, pairs[0]) | pairs[0].roles | chosen
    guess = {} if pairs else _guess(table, shape)
    if not guess or {*guess.values()} & {name for role, name in chosen.items() if guess.get(role) != name}:
        raise unclear(table, pairs)
    if "x" in guess and table.grid.mentions_degrees:
        x, y = guess["x"], guess["y"]
        raise unclear(table, [Pair(GLOBE, (x, y)), Pair(GLOBE, (y, x)), Pair(PLANE, (x, y))])
    if not shape:
        lack = "The header has no usual names" if table.header else "There is no header"
        table.remarks.append(f"{lack}, so the columns were told by what they hold; --columns chooses.")
    return guess | chosen


def _check_whole_degrees(table: Table, pair: Pair) -> None:
    """Minutes or hemispheres in columns of their own would be left out of the places."""
    minutes = [name for name in table.names if _OF_MINUTES.fullmatch(name)]
    north_south, east_west = (
        [name for name in table.names if {*table.column(name)} <= letters]
        for letters in ({"N", "S"}, {"E", "W"})
    )
    if parts := minutes + (north_south + east_west if north_south and east_west else []):
        raise UnclearColumns(
            f"The places seem to have minutes or hemispheres in columns of their own: {listed(parts)}.",
            "Give them in decimal degrees, with south and west negative. "
            f"If they are so already, choose {flag('columns', _choice(table, pair))}.",
            table.preview,
            {},
        )


def _third_as_cost(table: Table, pair: Pair) -> dict[str, str]:
    """A plain edge list is two ends and a cost, whatever a comment calls the cost, unless it calls it a date."""
    is_plain = table.grid.is_headed_by_comment and pair.kind == ENDS and [*pair.names] == table.names[:-1]
    is_cost = is_plain and not columns.has_usual_name(table.names[2]) and contents.are_costs(table.columns[2])
    return {"cost": table.names[2]} if is_cost and not _OF_DATES.fullmatch(table.names[2]) else {}


def _surviving(table: Table, chosen: Mapping[str, str]) -> list[Pair]:
    """The reading that the header names, and its rivals."""
    suggested = columns.named_pairs(table.names) if table.header else []
    suggested = [pair for pair in suggested if {*pair.names}.isdisjoint(chosen.values())]
    fitting = [pair for pair in suggested if _fits(table, pair)]
    if not fitting:  # Those with the very names stand all the same, so that the fault is told at its line.
        return [pair for pair in suggested[:1] if pair.sureness == Sureness.NAMED]
    best, *others = fitting
    if best.kind != ENDS:
        ends = [p for p in others if p.kind == ENDS and p.sureness > Sureness.TWINS and _are_ends(table, p)]
        return [best, *(p for p in others if (p.kind, p.sureness) == (best.kind, best.sureness)), *ends]
    if best.sureness == Sureness.NAMED and len(table.rows) > 2 and not _are_ends(table, best):
        return [best, *_instead_of_loose_ends(table, best, others)]
    rivals = [pair for pair in others if pair.sureness == best.sureness and pair.kind == ENDS]
    if best.sureness == Sureness.TWINS:
        likely = [
            Pair(ENDS, (table.names[a], table.names[b])) for a, b in contents.likely_ends(table.columns)
        ]
        is_labelled = not contents.is_numeric(table.columns[0])  # Then twins with numbers may be amounts.
        if not _has_words(table, best) and (is_labelled or not _are_ends(table, best)):
            return []
        rivals += [
            pair for pair in likely if {*pair.names}.isdisjoint(best.names) and _has_words(table, pair)
        ]
    differing = (pair for pair in rivals if not contents.same_graph(_cells(table, best), _cells(table, pair)))
    return [best, *{pair.names: pair for pair in differing}.values()]


def _instead_of_loose_ends(table: Table, best: Pair, others: list[Pair]) -> list[Pair]:
    """If no edge would begin where another ends, "from" and "to" may be years, and "source" a citation."""
    rivals = [pair for pair in others if pair.kind != ENDS and pair.sureness == Sureness.NAMED]
    first = Pair(ENDS, (table.names[0], table.names[1]))
    if not _has_words(table, best) and _has_words(table, first) and _are_ends(table, first):
        rivals.append(first)
    return rivals


def _cells(table: Table, pair: Pair) -> tuple[list[str], list[str]]:
    return table.column(pair.names[0]), table.column(pair.names[1])


def _are_ends(table: Table, pair: Pair) -> bool:
    return contents.look_like_ends(*_cells(table, pair))


def _has_words(table: Table, pair: Pair) -> bool:
    return not contents.is_numeric(table.column(pair.names[0]))


def _fits(table: Table, pair: Pair) -> bool:
    first, second = _cells(table, pair)
    if pair.kind != ENDS:
        return contents.is_numeric(first) and contents.is_numeric(second)
    return pair.sureness == Sureness.NAMED or contents.may_be_ends(first, second)


def _guess(table: Table, shape: str | None) -> dict[str, str]:
    names, width = table.names, len(table.names)
    if table.counts and table.counts.columns and width > 2 and not shape:
        return {}
    places = contents.by_content(table.columns, table.grid.separator)
    if shape == "edges" and "source" not in places and width <= 3:
        places = dict(zip(EDGE_ROLES, range(width), strict=False))
    elif (shape == "points" or (table.counts and table.counts.points and not places)) and "x" not in places:
        numeric = [at for at, cells in enumerate(table.columns) if contents.is_numeric(cells)]
        places = dict(zip(("id", "x", "y")[-width:], range(width), strict=False)) if width <= 3 else {}
        places = places if places.get("x") in numeric and places.get("y") in numeric else {}
    guess = {role: names[at] for role, at in places.items()}
    if shape and ("x" in guess) != (shape == "points"):
        return {}
    if table.header and not shape and not _agrees_with_header(table, guess):
        return {}
    return guess


def _agrees_with_header(table: Table, guess: Mapping[str, str]) -> bool:
    """A column called "prize" is no y, and one called "label" is no end."""
    for role, name in guess.items():
        usual = ("id", "label") if role == "id" else ("source", "target") if role in ENDS else (role,)
        others = [other for other in columns.TELLING if other not in usual and named(other, [name])]
        if others and len(name) > 1 and not (role in ENDS and others == ["id"] and name.lower() != "id"):
            return False
    if any(named(role, table.names) for role in AXES):
        return False
    return not ("x" in guess and table.as_sites)


def lists_vertices(table: Table) -> bool:
    """By its header, which names an id or a mark, and neither ends nor positions."""
    if (
        not table.header
        or columns.by_name(table.names)
        or contents.likely_ends(table.columns)[:1] == [(0, 1)]
    ):
        return False
    return any(named(role, table.names) for role in _MARKS)


def unclear(table: Table, pairs: list[Pair]) -> UnclearColumns:
    where = f" of {table.place}" if table.place else ""
    first = ", ".join(map(quoted, (table.header or table.rows[0])[1][:6]))
    question = f"It is not clear what the columns{where} mean ({first})."
    choices = [_choice(table, pair) for pair in pairs or _possible(table)]
    flags = [flag("columns", choice) for choice in choices]
    shapes = []
    if table.as_sites and not table.place:
        shapes = ["clients-by-sites", "sites-by-clients"]
    elif not table.place and contents.may_be_matrix(table.columns):
        shapes = ["matrix"]
    flags += [flag("read_as", shape) for shape in shapes]
    advice = f"Choose, as with {' or '.join(flags)}." if flags else "Head them source and target, or x and y."
    if {"x1", "y1", "x2", "y2"} <= {*map(simplified, table.names)}:
        question, shapes = (
            "This table lists segments by their ends' positions, which Moatlab does not join.",
            [],
        )
        advice = "Name the ends, and give their positions in a second table with --pair-with; or save it as GeoJSON."
    if alone := lists_vertices(table) and not table.place:
        question = f"This table lists vertices ({first}), but neither their positions nor edges."
        advice = "Name their table of edges with --pair-with." + (f" Or c{advice[1:]}" if flags else "")
    return UnclearColumns(question, advice, table.preview, {}, shapes, wants_partner=alone)


def _possible(table: Table) -> list[Pair]:
    """The likeliest reading as edges, and as points."""
    names = table.names
    full = [at for at, cells in enumerate(table.columns) if all(cells)]
    numeric = [at for at in full if contents.is_all_numeric(table.columns[at])]
    ends = [pair for pair in contents.likely_ends(table.columns) if {*pair} <= {*full}]
    if 0 not in numeric and table.as_sites:
        ends = []
    is_plain = not table.header and numeric == [0, 1, 2] and len(names) == 3
    if (
        (not ends or is_plain)
        and full[:2] == [0, 1]
        and contents.may_be_ends(*table.columns[:2])
        and not lists_vertices(table)
    ):
        ends = [(0, 1)] if (0 in numeric) == (1 in numeric) else []
    measured = [at for at in numeric if contents.is_measured(table.columns[at])]
    plain = [at for at in numeric if not (table.header and any(named(r, [names[at]]) for r in _MARKS))]
    axes = measured if len(measured) > 1 else plain[len(plain) == 3 and plain[0] == 0 :]
    found = [Pair(ENDS, (names[a], names[b])) for a, b in ends[:1]]
    if len(axes) > 1 and not (ends and ends[0][0] not in numeric):
        found.append(Pair(PLANE, (names[axes[0]], names[axes[1]])))
    return found


def _choice(table: Table, pair: Pair) -> str:
    """By the columns' numbers, which need no quotation marks."""
    roles = pair.roles
    rest = [name for name in table.names if name not in pair.names]
    costs = [name for name in rest if contents.are_costs(table.column(name))]
    costs = [name for name in costs if named("cost", [name]) or not columns.has_usual_name(name)]
    if pair.kind == ENDS and costs:
        after = [name for name in costs if table.names.index(name) > table.names.index(pair.names[1])]
        roles["cost"] = [*named("cost", costs), *after, *costs][0]
    return ",".join(f"{role}={table.names.index(name) + 1}" for role, name in roles.items())
