"""The linear programs that are shown for the moat problems."""

from engine.runs.problem import LinearProgram

_EDGE_COSTS = r"\min\ \sum_e\, c_e\, x_e"
_NOT_OVERPAID = r"\sum_{S:\, e \in \delta(S)} y_S \leq c_e"
_SIGNS = r"x_e \geq 0", r"y_S \geq 0"


def covering(crossings: int = 1) -> LinearProgram:
    need = r"2\, h(S)" if crossings == 2 else "h(S)"
    return LinearProgram(
        ((_EDGE_COSTS, ""), (rf"x(\delta(S)) \geq {need}", "each set S"), (_SIGNS[0], "each edge e")),
        ((rf"\max\ \sum_S\, {need}\, y_S", ""), (_NOT_OVERPAID, "each edge e"), (_SIGNS[1], "each set S")),
    )


def prize_collecting(crossings: int) -> LinearProgram:
    two = r"2\, " if crossings == 2 else ""
    return LinearProgram(
        (
            (_EDGE_COSTS + r" + \sum_T\, \pi(T)\, z_T", ""),
            (rf"x(\delta(S)) + {two}\sum_{{T \supseteq S}} z_T \geq {crossings}", "S without the root"),
            (r"x_e,\ z_T \geq 0", ""),
        ),
        (
            (rf"\max\ {two}\sum_S\, y_S", ""),
            (_NOT_OVERPAID, "each edge e"),
            (rf"{two}\sum_{{S \subseteq T}} y_S \leq \pi(T)", "T without the root"),
            (_SIGNS[1], "S without the root"),
        ),
    )


def connectivity(most: str = "1") -> LinearProgram:
    """`most` is how often an edge may be used."""
    times = "" if most == "1" else most + r"\, "
    return LinearProgram(
        (
            (_EDGE_COSTS, ""),
            (r"x(\delta(S)) \geq f(S)", "each set S"),
            (rf"0 \leq x_e \leq {most}", "each edge e"),
        ),
        (
            (rf"\max\ \sum_S\, f(S)\, y_S - \sum_e\, {times}z_e", ""),
            (_NOT_OVERPAID + " + z_e", "each edge e"),
            (r"y_S,\ z_e \geq 0", ""),
        ),
    )


def capacities() -> LinearProgram:
    """The program of one phase, which is what the moats are dual to."""
    short = "S that lack the most"
    return LinearProgram(
        ((_EDGE_COSTS, "e not yet bought"), (r"x(\delta(S)) \geq 1", short), (_SIGNS[0], "each edge e")),
        ((r"\max\ \sum_S\, y_S", short), (_NOT_OVERPAID, "e not yet bought"), (_SIGNS[1], "each set S")),
    )


def vertex_connectivity() -> LinearProgram:
    across = r"\delta(S : V - S - T)"
    return LinearProgram(
        ((_EDGE_COSTS, ""), (rf"x({across}) \geq k - |T|", "|T| < k"), (_SIGNS[0], "each edge e")),
        (
            (r"\max\ \sum_{S,\, T}\, (k - |T|)\, y_{S,T}", ""),
            (rf"\sum_{{S,\, T:\, e \in {across}}} y_{{S,T}} \leq c_e", "e not yet bought"),
            (r"y_{S,T} \geq 0", ""),
        ),
    )
