"""The programs that are shown for the greedy problems."""

from engine.runs.problem import LinearProgram


def centres(budget: bool = False, pays_flow: bool = False, capacities: bool = True) -> LinearProgram:
    flow = r"\sum_{i,j}\, w_{ij}\, y_{ij}"
    opening = r"\min\ \sum_i\, c_i\, x_i"
    rows = [
        (f"{opening} + {flow}" if pays_flow else opening, ""),
        (r"\sum_i\, y_{ij} \geq b_j", "each client j"),
    ]
    words = "x opens a site at cost c, and y is what it sends a client of demand b at distance w."
    if capacities:
        rows.append((r"\sum_j\, y_{ij} \leq L_i\, x_i", "each site i"))
        words += " L is its capacity."
    if budget:
        rows.append((rf"{flow} \leq U", "the budget"))
    rows.append((r"0 \leq y_{ij} \leq b_j\, x_i \leq b_j", "j in reach of i"))
    return LinearProgram(tuple(rows), symbols=words)


def disjoint_paths(budget: bool, by_vertex: bool) -> LinearProgram:
    rows = [
        (r"\min\ \sum_i\, c_i\, x_i", ""),
        (r"k\, x_v + y^v(\mathrm{in}\ v) - y^v(\mathrm{out}\ v) \geq k", "client v"),
        (r"y^v(\mathrm{out}\ i) - y^v(\mathrm{in}\ i) \leq " + ("x_i" if by_vertex else r"k\, x_i"), "i ≠ v"),
    ]
    if by_vertex:
        rows.append((r"y^v(\mathrm{out}\ i) \leq 1", "i ≠ v"))
    if budget:
        rows.append((r"\sum_{v,e}\, w_e\, y^v_e \leq U", "the budget"))
    rows.append((r"0 \leq x_i,\ y^v_e \leq 1", ""))
    return LinearProgram(
        tuple(rows), symbols="x opens a site at cost c, and y is a client's own flow on arcs of cost w."
    )
