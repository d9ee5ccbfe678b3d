"""In a drawing of a graph, the number that is written beside an edge is its cost."""

import re
from itertools import combinations

from engine.basics.wording import quoted
from engine.formats.network.records import NAMES, Network, Records, named
from engine.formats.reading import NONE, Ambiguous, Reading

_LABELS = ("label", "xlabel")
_BEFORE = rf"[$€£]|(?:{'|'.join(NAMES['cost'].split())}|d)\s*[=:]"
_AFTER = r"[$€£]|km|m|cm|mm|mi|miles|ft|h|min|s|ms"
_AMOUNT = re.compile(rf"({_BEFORE})?\s*([-+]?[\d.,]+(?:e[-+]?\d+)?)\s*({_AFTER})?", re.I)


def labels_as_costs(network: Network, reading: Reading, is_drawing: bool = False) -> None:
    """Gives the cost's role to the labels if they are numbers, so that an edge that lacks one is a fault.

    In a drawing, an attribute such as "weight" may be meant only for the layout. So if it differs from the
    labels, the user is asked.
    """
    edges = network.edges
    if edges is None:
        return
    labels = [name for name in _LABELS if name in edges.unused and _mostly_amounts(edges, name)]
    for name in labels:
        _take_off_unit(network, edges, name)
    usual = named("cost", edges.unused)
    if reading.weight is not None or reading.ask or (usual and not is_drawing):
        return
    if usual and usual[0].lower() == "cost":
        return
    rivals = usual + labels
    for first, second in combinations(rivals, 2):
        _check_agreement(edges, first, second, rivals)
    if rivals:
        fullest = min(rivals, key=lambda name: edges.column(name).count(None))
        if fullest in labels:
            _check_numbers(edges, fullest)
        edges.roles["cost"] = fullest


def _mostly_amounts(edges: Records, name: str) -> bool:
    given = [cell for cell in edges.column(name) if cell]
    amounts = [cell for cell in given if _AMOUNT.fullmatch(cell)]
    return 2 * len(amounts) >= len(given)


def _take_off_unit(network: Network, edges: Records, name: str) -> None:
    """Only if all labels have the same, for 5 km is more than 300 m."""
    cells = edges.column(name)
    amounts = [_AMOUNT.fullmatch(cell or "") for cell in cells]
    if any(cell and not amount for cell, amount in zip(cells, amounts, strict=True)):
        return
    units = {(amount[1], amount[3]) for amount in amounts if amount}
    if len(units) == 1 and units != {(None, None)}:
        edges.rewritten[name] = [amount[2] if amount else None for amount in amounts]
        example = next(filter(None, amounts))
        network.remarks.append(f"A label such as {quoted(example[0])} stands for the number {example[2]}.")


def _check_agreement(edges: Records, first: str, second: str, rivals: list[str]) -> None:
    for line, one, other in zip(edges.lines, edges.column(first), edges.column(second), strict=True):
        if one and other and _value(one) != _value(other):
            raise Ambiguous(
                f"Line {line}: this edge's {first} is {quoted(one)}, but its {second} is {quoted(other)}. "
                "Which is the cost?",
                "weight",
                [*rivals, NONE],
            )


def _value(cell: str) -> float | str:
    try:
        return float(cell)
    except ValueError:
        return cell


def _check_numbers(edges: Records, name: str) -> None:
    for line, cell in zip(edges.lines, edges.column(name), strict=True):
        if cell and isinstance(_value(cell), str):
            raise Ambiguous(
                f"Line {line}: the edges' labels look like costs, but {quoted(cell)} is not a plain number. "
                "Mend it, or read the file without them.",
                "weight",
                [NONE],
            )
