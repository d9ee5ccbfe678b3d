"""A table with a row for each client and a column for each site, or the other way round."""

import re
from dataclasses import dataclass

from engine.basics.errors import InputError
from engine.basics.wording import count
from engine.formats.network.records import Column, Network, simplified
from engine.formats.network.sites import Client, Site, sites_network
from engine.formats.numerals import is_no_edge
from engine.formats.tables.cells import Line
from engine.formats.tables.columns import has_usual_name
from engine.formats.tables.contents import is_numeric

_CLIENT = re.compile(r"client|customer|store|shop|retailer|consumer|market|kunde")
_SITE = re.compile(r"depot|site|warehouse|facilit|plant|factory|cent(re|er)|hub|supplier|lager|standort|dc\d")
# What a row or a column may give in place of costs.
_EXTRAS = {
    "demand": re.compile(r"demands?|bedarf"),
    "capacity": re.compile(r"capacity|capacities|supply"),
    "opening_cost": re.compile(r"(opening|open|fixed|fix|setup)(costs?|charge)?|fixkosten"),
}
_SERIAL = re.compile(r"([a-z]{0,3})(\d+)|[a-z]")  # Such as W1, or A.


def names_a_side(cell: str) -> bool:
    return bool(_CLIENT.match(simplified(cell)) or _SITE.match(simplified(cell)))


@dataclass(frozen=True)
class Crosstab:
    """Names down the side and along the top, and costs between them."""

    header: Line
    rows: list[Line]
    unused: list[str]  # Columns of other words.


def crosstab(header: Line, rows: list[Line]) -> Crosstab:
    """The names down the side are in the first column of words, or else in the first column."""
    names = header[1]
    sample = [[cells[at] for _, cells in rows[:50] if at < len(cells)] for at in range(len(names))]
    worded = [
        at
        for at, cells in enumerate(sample)
        if not is_numeric([c for c in cells if not is_no_edge(c)] or ["0"])
    ]
    side = 0 if not worded or (names_a_side(names[0]) and not names_a_side(names[worded[0]])) else worded[0]
    order = [side, *(at for at in range(len(names)) if at != side and at not in worded)]
    if order == list(range(len(names))):
        return Crosstab(header, rows, [])
    top, *body = (
        (line, [cells[at] if at < len(cells) else "" for at in order]) for line, cells in (header, *rows)
    )
    return Crosstab(top, body, [names[at] for at in worded if at != side])


def may_be_sites(table: Crosstab) -> bool:
    labels = [cells[0] for _, cells in table.rows]
    columns = [name for name in table.header[1][1:] if not _extra(name)]
    costs = [cell for _, cells in table.rows[:50] for cell in cells[1:] if not is_no_edge(cell)]
    if len(columns) < 2 or not all(labels) or len({*labels}) < len(labels) or not all(columns):
        return False
    if any(len(name) > 1 and has_usual_name(name) for name in columns) or {"x", "y"} <= {
        *map(str.lower, columns)
    }:
        return False
    return bool(costs) and not any(cell[0] in "-−" for cell in costs)


def shape_by_names(table: Crosstab) -> str | None:
    """Which way round it is, if its words tell."""
    header, rows = table.header[1], table.rows
    side = [simplified(cells[0]) for _, cells in rows if not _extra(cells[0])]
    top = [simplified(name) for name in header[1:] if not _extra(name)]
    row_extras, column_extras = {_extra(cells[0]) for _, cells in rows}, {*map(_extra, header[1:])}

    def fits(down: re.Pattern[str], across: re.Pattern[str]) -> bool:
        is_down = down.match(simplified(header[0])) or all(map(down.match, side))
        return all(map(across.match, top)) or bool(is_down and all(map(_SERIAL.fullmatch, top)))

    if fits(_CLIENT, _SITE) or row_extras & {"opening_cost", "capacity"}:
        return "clients-by-sites"
    if fits(_SITE, _CLIENT) or "demand" in row_extras or "opening_cost" in column_extras:
        return "sites-by-clients"
    return None


def read_sites(given: Crosstab, shape: str) -> Network:
    header, rows, width = given.header, given.rows, len(given.header[1])
    if too_long := next((line for line, cells in rows if len(cells) > width), None):
        raise InputError(f"Line {too_long}: this row has a cell beyond the last named column.")
    table = [
        [(line, cell) for cell in [*cells, *[""] * (width - len(cells))]] for line, cells in (header, *rows)
    ]
    if shape == "sites-by-clients":
        table = [list(column) for column in zip(*table, strict=True)]
    top, *body = table
    extra_rows = {_extra(row[0][1]): row for row in body}
    extra_columns = {_extra(name): at for at, (_, name) in enumerate(top) if at}
    if wrong := {"demand"} & {*extra_rows} or {"opening_cost", "capacity"} & {*extra_columns}:
        raise InputError(
            f"Read as {shape}, the table has its {min(wrong).replace('_', ' ')} on the wrong side."
        )
    places = [at for at, (_, name) in enumerate(top) if at and not _extra(name)]
    body = [row for row in body if not _extra(row[0][1])]
    if not places or not body:
        raise InputError("The table must have at least one site and one client.")
    clash = bool({top[at][1] for at in places} & {row[0][1] for row in body})

    def of_site(role: str, at: int) -> str | None:
        return extra_rows[role][at][1] or None if role in extra_rows else None

    def name(kind: str, given: str) -> str:
        return f"{kind} {given}" if clash else given

    sites = [
        Site(top[at][0], name("site", top[at][1]), of_site("opening_cost", at), of_site("capacity", at))
        for at in places
    ]
    clients = []
    for row in body:
        costs: Column = [None if is_no_edge(row[at][1]) else row[at][1] for at in places]
        demand = row[extra_columns["demand"]][1] or None if "demand" in extra_columns else None
        clients.append(Client(row[0][0], name("client", row[0][1]), demand, costs))
    network = sites_network(sites, clients)
    network.unused = given.unused
    network.format = f"{count(len(clients), 'client')} by {count(len(sites), 'site')}"
    if "opening_cost" not in extra_rows:
        where = "row" if shape == "clients-by-sites" else "column"
        network.remarks.append(f'No {where} is named "opening cost", so each site costs 1 to open.')
    if "demand" in extra_columns:
        network.remarks.append("A cost in the table is that of one unit of demand.")
    return network


def _extra(name: str) -> str | None:
    return next((role for role, spelling in _EXTRAS.items() if spelling.fullmatch(simplified(name))), None)
