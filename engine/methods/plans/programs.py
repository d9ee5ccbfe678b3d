"""The program that is shown for the incremental problems."""

from engine.runs.problem import LinearProgram


def incremental(objective: str) -> LinearProgram:
    cost = r"\sum_e\, c_e\, x_{e,\ell}"
    worst = rf"\min\ \max_\ell\ {cost} \,/\, \mathrm{{OPT}}_\ell"
    goal = rf"\min\ \sum_\ell\, {cost}" if objective == "sum" else worst
    nested = r"x_{e,\ell} \leq x_{e,\ell + 1}", "each e and ℓ"
    rows = (goal, ""), (r"x_\ell \in F_\ell", "each level ℓ"), nested
    return LinearProgram(
        rows, symbols="x says which edges or centres e stand at level ℓ, and F is that level's solutions."
    )
