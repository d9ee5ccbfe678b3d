"""What is refused before any work is done."""

from engine.basics.errors import InputError
from engine.instances.instance import Instance
from engine.methods.trees.task import Task
from engine.runs.groups import require_members
from engine.runs.run import Infeasible

MOST_VERTICES, MOST_GROUPS = 400, 60
MOST_STOPS = 16  # For a table with a row for each set of them.
# The cuts to be found grow with each group's size times its need.
MOST_DEMAND, MOST_DEMAND_IN_LEVELS = 3000, 1000
MOST_VERTICES_IN_LEVELS, MOST_GROUPS_IN_LEVELS, MOST_LEVELS = 100, 20, 60


def _require(amount: int, most: int, who: str, what: str, advice: str = "") -> None:
    if amount > most:
        raise InputError(f"{who} takes at most {most:,} {what}, and this instance has {amount:,}.{advice}")


def checked_task(instance: Instance, title: str) -> Task:
    require_members(instance)
    _require(instance.n, MOST_VERTICES, title, "vertices")
    _require(len(instance.params["groups"]), MOST_GROUPS, title, "groups")
    return Task(instance)


def require_feasible(task: Task) -> None:
    has, instance = task.has(task.reachable), task.instance
    for group in task.uncovered(task.reachable):
        lost = [member for member in task.groups[group] if not task.seen(task.reachable)[member]]
        raise Infeasible(
            f"Group {group + 1} needs {task.needs[group]} of its members, "
            f"but the root {instance.name(task.root)} can reach only {has[group]}.",
            tuple(instance.ids[member] for member in lost),
        )


def require_few_stops(task: Task) -> None:
    advice = " It tries every set of them."
    if not task.radius:
        advice += " The method tree-lp takes more."
    _require(len(task.stops), MOST_STOPS, "Orienteering", "vertices that help a group", advice)


def require_small_program(task: Task, in_levels: bool) -> None:
    who = "The method tree-lp" if in_levels else "Covering Steiner tree"
    if in_levels:
        if task.radius:
            raise InputError("The method tree-lp takes no radius. Set it to 0, or use orienteering.")
        _require(task.n, MOST_VERTICES_IN_LEVELS, who, "vertices")
        _require(len(task.groups), MOST_GROUPS_IN_LEVELS, who, "groups")
    demand = sum(len(group) * need for group, need in zip(task.groups, task.needs, strict=True))
    most = MOST_DEMAND_IN_LEVELS if in_levels else MOST_DEMAND
    _require(demand, most, who, "as the sum of each group's size × need")


def require_few_levels(budgets: list[float]) -> None:
    advice = " The budgets double from the root's least distance up to the weight of the spanning tree."
    _require(len(budgets), MOST_LEVELS, "The method tree-lp", "levels", advice)
