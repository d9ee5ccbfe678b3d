"""A table with a row for each client and a column for each site, or the other way round."""

import re

from engine.basics.errors import InputError
from engine.basics.wording import count
from engine.formats.network.records import Column, Network, simplified
from engine.formats.network.sites import Client, Site, sites_network
from engine.formats.numerals import is_no_edge, looks_numeric
from engine.formats.tables.cells import Line
from engine.formats.tables.columns import has_usual_name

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


def may_be_sites(header: list[str], rows: list[Line]) -> bool:
    """Names down the side and along the top, and costs between them."""
    labels = [cells[0] for _, cells in rows]
    columns = [name for name in header[1:] if not _extra(name)]
    costs = [cell for _, cells in rows[:50] for cell in cells[1:] if not is_no_edge(cell)]
    if len(columns) < 2 or not all(labels) or len({*labels}) < len(labels) or not all(columns):
        return False
    if any(len(name) > 1 and has_usual_name(name) for name in columns):
        return False
    return bool(costs) and all(looks_numeric(cell) and cell[0] not in "-−" for cell in costs)


def shape_by_names(header: list[str], rows: list[Line]) -> str | None:
    """Which way round it is, if its words tell."""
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


def read_sites(header: Line, rows: list[Line], shape: str) -> Network:
    width = len(header[1])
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
    network.format = f"{count(len(clients), 'client')} by {count(len(sites), 'site')}"
    if "opening_cost" not in extra_rows:
        where = "row" if shape == "clients-by-sites" else "column"
        network.remarks.append(f'No {where} is named "opening cost", so each site costs 1 to open.')
    if "demand" in extra_columns:
        network.remarks.append("A cost in the table is that of one unit of demand.")
    return network


def _extra(name: str) -> str | None:
    return next((role for role, spelling in _EXTRAS.items() if spelling.fullmatch(simplified(name))), None)
