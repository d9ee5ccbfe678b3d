from engine.methods.picks.problem import PickProblem

from engine.runs.problem import Line, LinearProgram

PROBLEM = PickProblem(
    name="cheap-cover",
    title="Cheap cover",
    order=10,
    statement="Buy the cheapest edges that touch every vertex.",
    source="folklore",
    function_text="Each vertex needs an edge",
    guarantee_text="2",
    program=lambda _: LinearProgram(
        ((r"\min\ \sum_e\, c_e\, x_e", ""), (r"x(\delta(v)) \geq 1", "each vertex v"))
    ),
    pseudocode=lambda _: (
        Line("for each vertex:", rule="start"),
        Line("buy its cheapest edge", 1, "pick"),
        Line("return the edges", rule="return"),
    ),
)
