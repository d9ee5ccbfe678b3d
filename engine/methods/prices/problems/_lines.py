"""Pseudocode."""

from engine.runs.problem import Line


def by_prices(payer: str, letter: str, holder: str, bought: str) -> tuple[Line, ...]:
    return (
        Line("C ← ∅, every price y ← 0", rule="start"),
        Line(f"while some {payer} is uncovered:"),
        Line(f"raise y of the first such {payer} {letter}", 1, "raise"),
        Line(f"until {holder} is paid for", 2, "raise"),
        Line(f"add that {bought} to C", 1, "buy"),
        Line(f"for each {bought} of C, last added first:"),
        Line("delete it if the rest cover all", 1, "delete"),
        Line("return C", rule="return"),
    )


BY_GREED = (
    Line("C ← ∅", rule="start"),
    Line("while some point is uncovered:"),
    Line("find the least cost per new point", 1, "weigh"),
    Line("that is the price of each new point", 1, "weigh"),
    Line("add that set to C", 1, "buy"),
    Line("return C", rule="return"),
)
