"""The edges that a matrix of costs stands for."""

from engine.basics.errors import InputError
from engine.basics.wording import quoted
from engine.formats.network.records import Column, Network, of_columns
from engine.formats.numerals import is_infinite, is_no_edge, same_number
from engine.formats.reading import check_size
from engine.formats.tables.matrix import Matrix, is_nothing, is_zero


def matrix_network(matrix: Matrix) -> Network:
    names, n = matrix.names, len(matrix.names)
    check_size(n, n * (n - 1) // 2)
    for line, cells in matrix.rows:
        if len(cells) > n:
            raise InputError(f"Line {line}: this row of the matrix has more than {n} entries.")
    lines = [line for line, _ in matrix.rows] + [matrix.rows[-1][0]] * (n - len(matrix.rows))
    rows = [[*cells, *[""] * (n - len(cells))] for _, cells in matrix.rows] + [[""] * n] * (
        n - len(matrix.rows)
    )
    columns = list(zip(*rows, strict=True))
    upper = [row[u + 1 :] for u, row in enumerate(rows)]
    lower = [list(column[u + 1 :]) for u, column in enumerate(columns)]
    written = [{cell for cells in side for cell in cells} for side in (upper, lower)]
    # Where infinity says that there is no edge, 0 is a cost like any other.
    zero_is_free = any(is_infinite(cell) for side in written for cell in side)
    absent = {cell for side in written for cell in side if (is_no_edge if zero_is_free else is_nothing)(cell)}
    upper_is_blank, lower_is_blank = (all(map(is_nothing, side)) for side in written)

    found: list[tuple[int, int, str, bool]] = []  # The row, the column, the cost, and whether it is one-way.
    for u in range(n):
        for v, (ahead, back) in enumerate(zip(upper[u], lower[u], strict=True), start=u + 1):
            if upper_is_blank != lower_is_blank:
                ahead = back = back if upper_is_blank else ahead
            if ahead in absent and back not in absent:
                found.append((v, u, back, True))
            elif ahead not in absent:
                if not (back in absent or ahead == back or same_number(ahead, back)):
                    raise InputError(
                        f"Line {lines[v]}: the matrix is asymmetric between {quoted(names[u])} and {quoted(names[v])}: "
                        f"{quoted(ahead)} one way and {quoted(back)} the other. An edge has one cost."
                    )
                found.append((u, v, ahead, back in absent))
    ends: dict[str, Column] = {
        "source": [names[u] for u, _, _, _ in found],
        "target": [names[v] for _, v, _, _ in found],
        "cost": [cost for _, _, cost, _ in found],
    }
    edge_lines = [lines[v if upper_is_blank else u] for u, v, _, _ in found]
    network = Network(
        of_columns(lines, {"id": [name or None for name in names]}),
        of_columns(edge_lines, ends),
        [one_way for _, _, _, one_way in found],
        remarks=list(matrix.remarks),
        format="a matrix of costs",
        is_rearranged=True,
    )
    meant = absent & (written[upper_is_blank] if upper_is_blank != lower_is_blank else absent)
    if marks := sorted(
        {"0" if is_zero(cell) else quoted(cell) if cell else "an empty cell" for cell in meant}
    ):
        network.remarks.append(f"In the matrix, {' or '.join(marks)} is no edge.")
    if not all(is_nothing(rows[at][at]) for at in range(n)):
        network.remarks.append("The matrix's diagonal is not used.")
    return network
