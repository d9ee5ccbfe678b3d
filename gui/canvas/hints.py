"""One line on how to use the tool in hand."""

from gui.models.editor import ADD_EDGE, ADD_POINT, ERASE, MOVE
from gui.models.workspace import Workspace


def tool_hint(space: Workspace) -> str:
    tool, problem = space.editor.tool, space.document.problem
    if not space.watching:
        return "Editing waits until you go back to Watch. Drag the background to pan."
    if space.solver.level and tool == MOVE:
        return f"This is level {space.solver.level} on its own. Press I or Escape to go back to the plan."
    if space.editor.marks_levels:
        what = "an edge, or drag between its ends," if space.editor.edge_attribute else "a point"
        return f"Click {what} to give it level {space.editor.group + 1}, and again to take that away."
    for parameter in problem.parameters:
        if parameter.name == tool and parameter.each_of:
            role = problem.owner_of(parameter)
            return f"Click a {role}'s outline to give it its {tool.removesuffix('s')}."
        if parameter.name == tool and parameter.overlaps:
            return (
                f"Click points to put them in {parameter.role} {space.editor.group + 1}, "
                "or to take them out. G starts another."
            )
        if parameter.name == tool and parameter.parts:
            return f"Click a point to move it to the other {parameter.role}. A new point joins its nearest neighbour's."
        if parameter.name == tool and parameter.kind == "requests":
            return "Drag from a source to a target to add a request, and again to change its amount or delete it."
        if parameter.name == tool and parameter.kind == "groups":
            return f"Click points to put them in group {space.editor.group + 1}, or to take them out."
        if parameter.name == tool and parameter.kind == "pairs":
            return f"Drag from one point to another to set their {parameter.role}."
        if parameter.name == tool and parameter.kind == "paths":
            return "Drag from a path's first point to its last to list it, and again to take it off the list."
        if parameter.name == tool:
            article = "the" if parameter.kind == "vertex" else "a"
            return f"Click a point to make it {article} {parameter.role}, and again to undo that."
    for attribute in problem.edge_attributes:
        if attribute.name == tool and attribute.kind == "arrow":
            return "Drag along an edge to make it one-way, and again to undo that. A click turns it."
        if attribute.name == tool:
            effect = f"mark it as {tool}, or not" if attribute.kind == "flag" else f"set its {tool}"
            return f"Click an edge, or drag between its ends, to {effect}."
    if tool == ADD_EDGE and problem.buys_arcs:
        return "Drag from a tail to a head to add an old arc."
    if tool == ADD_EDGE and not problem.heeds_costs:
        return "Drag from one point to another to add an edge."
    return {
        MOVE: f"Press Space to play, or step with ← and →. Drag a point and the {space.board.follows}.",
        ADD_POINT: "Click to add a point.",
        ADD_EDGE: "Drag from one point to another to add an edge, then type its cost. Click an edge to change that.",
        ERASE: "Click a point or an edge to delete it.",
    }.get(tool, f"Click a point to set its {tool.replace('_', ' ')}.")
