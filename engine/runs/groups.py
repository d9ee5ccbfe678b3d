"""Groups that may overlap, each of which needs some of its members."""

from random import Random

from engine.basics.errors import InputError
from engine.basics.late import spatial
from engine.instances.instance import Instance
from engine.runs.problem import Parameter

GROUPS = Parameter("groups", "groups", "the groups, which may overlap", role="group", overlaps=True)
NEEDS = Parameter(
    "needs",
    "amounts",
    "how many members each group needs; by default 1",
    optional=True,
    each_of="groups",
    of_members=True,
)


def groups_of(instance: Instance) -> list[list[int]]:
    """Each in the order of the file."""
    return [sorted(instance.vertices(group).tolist()) for group in instance.params.get("groups", ())]


def needs_of(instance: Instance) -> list[int]:
    return [
        int(need) for need in instance.params.get("needs") or [1] * len(instance.params.get("groups", ()))
    ]


def undrawn_groups(instance: Instance) -> str:
    """A problem's advice."""
    return "" if any(instance.params.get("groups", ())) else "No group is drawn yet."


def require_members(instance: Instance) -> None:
    """A group may be empty while it is edited, but nothing could cover it."""
    for place, group in enumerate(instance.params.get("groups", ()), start=1):
        if not group:
            raise InputError(f"Group {place} has no members.")


def random_groups(points: Instance, many: int, rng: Random) -> dict[str, object]:
    """As parameters. Each is a point with its nearest few, so that their outlines can be told apart."""
    if not points.n:
        return {"groups": ()}
    near = spatial.KDTree(points.xy).query(points.xy, k=[*range(1, min(4, points.n) + 1)])[1].tolist()
    middles = sorted(range(points.n), key=lambda _: rng.random())[:many]
    groups = sorted(
        {tuple(sorted({middle, *near[middle][: 2 + int(3 * rng.random())]})) for middle in middles}
    )
    needs = [1 + int(len(group) * rng.random() ** 2) for group in groups]
    return {"groups": [[points.ids[member] for member in group] for group in groups], "needs": needs}
