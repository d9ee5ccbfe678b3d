"""What the incremental problems share."""

from typing import Any

from engine.instances.instance import Instance
from engine.methods.plans import programs
from engine.methods.plans.problem import PlanProblem
from engine.runs.problem import Attribute, Line, Parameter

OBJECTIVE = Parameter(
    "objective",
    "choice",
    "the sum of the levels' costs, or the worst ratio to a level's own optimum",
    choices=("sum", "ratio"),
)
RETURN = Line("return the plan", rule="return")


def level(what: str) -> Attribute:
    return Attribute("level", f"the level, from 1, at which {what}", "level", "level ")


def plan_lines(count: int, alone: str, build: str, *last: Line) -> tuple[Line, ...]:
    choose: tuple[Line, ...]
    if count == 2:
        choose = (
            Line("if level 2 costs over φ × level 1:", rule="compare"),
            Line("choose both; else level 2's alone", 1, "choose"),
        )
    else:
        choose = (
            Line("use a later solution if it is cheaper", rule="cheaper"),
            Line("group the costs by doubling intervals", rule="compare"),
            Line("choose each interval's last solution", rule="choose"),
        )
    return (*first_lines(alone), *choose, Line("for each level:"), Line(build, 1, "build"), *last, RETURN)


def first_lines(alone: str) -> tuple[Line, ...]:
    return Line("for each level:", rule="start"), Line(alone, 1, "alone")


def plan_problem(
    alone_line: str, build_line: str, last_lines: tuple[Line, ...] = (), **fields: Any
) -> PlanProblem:
    def pseudocode(instance: Instance) -> tuple[Line, ...]:
        if problem.least_sum and instance.params["objective"] == "sum":
            return (
                *first_lines(alone_line),
                Line("weigh edges by the levels that pay", rule="reweigh"),
                Line("find the cheapest cover, by matching", rule="match"),
                Line("for each level:"),
                Line("build the edges that it needs", 1, "build"),
                RETURN,
            )
        return plan_lines(problem.level_count(instance), alone_line, build_line, *last_lines)

    usual: dict[str, Any] = {
        "parameters": (*fields.pop("parameters", ()), OBJECTIVE),
        "function_text": "Each level's solution holds the one before",
        "program": programs.incremental,
        "pseudocode": pseudocode,
        "advice": lambda instance: "" if problem.level_count(instance) else "Nothing has a level yet.",
    }
    problem: PlanProblem = PlanProblem(**usual | fields)
    return problem
