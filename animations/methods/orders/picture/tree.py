"""Lays out as much of a decision tree as there is room for."""

from collections.abc import Sequence
from heapq import heappop, heappush

from animations.methods.orders.phrases import NUMBER
from animations.scenes.trees import Fork, Tree
from engine.methods.orders.coins import Node
from engine.methods.orders.run import OrderRun

_MOST_TIPS = 14  # Leaves and folded subtrees, unless the branch on show has more beside it.
_FINEST_CHANCE = 99  # The largest denominator that is written out.


def decision_tree(run: OrderRun, branch: Sequence[Node], progress: float, named: bool = True) -> Tree:
    """The branch starts at the root, and is followed for `progress` tests. Below 0, not even the root is marked."""
    opened, forks, tips = _opened(branch), list[Fork](), 0

    def lay_out(node: Node, depth: int, parent: int | None, yes: bool) -> float:
        """Gives its place, counted in tips."""
        nonlocal tips
        taken = min(max(progress - depth + 1, 0.0), 1.0) if node in branch else 0.0
        place = len(forks)
        forks.append(Fork(tips + 0.5, depth, "folded", "", parent, yes, taken))
        if node in opened:
            assert node.vertex is not None
            below = [lay_out(child, depth + 1, place, child is node.yes) for child in node.children]
            name = run.case.name(node.vertex) if named else "?"
            forks[place] = forks[place]._replace(across=sum(below) / len(below), kind="test", text=name)
            return forks[place].across
        tips += 1
        if node.vertex is None:
            forks[place] = forks[place]._replace(kind="leaf", text=str(node.spent) if named else "")
        if named:
            forks[place] = forks[place]._replace(below=_chance(node))
        return forks[place].across

    lay_out(branch[0], 0, None, True)
    remark = "triangle: more tests" if any(f.kind == "folded" for f in forks) else "cost, over its chance"
    return Tree(
        "The decision tree", tuple(fork._replace(across=fork.across / tips) for fork in forks), remark
    )


def _opened(branch: Sequence[Node]) -> set[Node]:
    """The tests along the branch, and then the likeliest others."""
    opened, waiting, tips = set[Node](), [(False, -branch[0].chance, branch[0].answers, branch[0])], 1
    while waiting:
        is_aside, _, _, node = heappop(waiting)
        if node.children and not (is_aside and tips >= _MOST_TIPS):
            opened.add(node)
            tips += len(node.children) - 1
            for child in node.children:
                heappush(waiting, (child not in branch, -child.chance, child.answers, child))
    return opened


def _chance(node: Node) -> str:
    decimal = NUMBER(float(node.chance))
    is_simple = node.chance.denominator <= _FINEST_CHANCE and len(str(node.chance)) <= len(decimal)
    return str(node.chance) if is_simple else decimal
