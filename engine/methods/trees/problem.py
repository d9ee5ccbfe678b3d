"""The record of a problem with groups and a root."""

from dataclasses import dataclass

from engine.methods.trees.definition import Definition
from engine.runs.problem import Problem


@dataclass(frozen=True, kw_only=True)
class TreeProblem(Problem):
    method, function_title = "trees", "The groups"
    definition: Definition
