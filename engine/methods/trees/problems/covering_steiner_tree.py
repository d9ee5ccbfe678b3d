"""Covering Steiner tree: a linear program with strong cuts, a threshold, and random samples."""

from engine.methods.trees import programs
from engine.methods.trees.definition import Definition
from engine.methods.trees.problem import TreeProblem
from engine.methods.trees.problems._shared import GROUPS_TEXT, PROGRAM_LINES, ROOT, advice, random_on
from engine.runs.groups import GROUPS, NEEDS
from engine.runs.problem import SEED, Line

_LINES = (
    Line("x ← 0", rule="start"),
    *PROGRAM_LINES,
    Line("F ← the edges with x ≥ 1/2", rule="fix"),
    Line("z ← min(1, 2x); route flows", rule="route"),
    Line("while some group is uncovered:"),
    Line("from the root down, draw edges", 1, "sample"),
    Line("with chance z / z(edge above)", 2, "sample"),
    Line("add them to F", 1, "sample"),
    Line("return F", rule="return"),
)

PROBLEM = TreeProblem(
    name="covering-steiner-tree",
    title="Covering Steiner tree",
    order=600,
    statement="Find the cheapest tree through the root that holds as many members of each group as it needs.",
    source="van der Zwaan, §6.2",
    parameters=(ROOT, GROUPS, NEEDS, SEED),
    definition=Definition(is_walk=False),
    function_text=GROUPS_TEXT,
    guarantee_text="2D(1 + 2(3 + ln g)(1 + ln m)) in expectation, for m groups of at most g and a stretch of D",
    program=programs.of_tree,
    pseudocode=lambda _: _LINES,
    advice=advice,
    is_random=lambda _: True,
    random_on=random_on,
)
