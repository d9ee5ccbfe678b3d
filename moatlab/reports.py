"""What the commands print."""

from collections.abc import Sequence
from typing import Any

from animations.methods import narrator_for
from animations.scenes.readouts import objective_words
from engine.basics.inline_math import unmarked
from engine.basics.wording import count, plural
from engine.methods import method_named
from engine.runs.problem import Problem
from engine.runs.run import Run
from moatlab.streams import harmless


def table(rows: Sequence[Sequence[str]]) -> str:
    """A line break in a name is spelt out, or it would pass for a row."""
    rows = [[harmless(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def steps(run: Run) -> list[dict[str, Any]]:
    narrator = narrator_for(run)
    return [
        {"step": step, "stage": event.stage, "caption": unmarked(narrator.caption(step))}
        for step, event in enumerate(run.events)
    ]


def solution(run: Run, with_duals: bool, with_steps: bool) -> str:
    result, problem, narrator = run.to_dict(with_duals), run.problem, narrator_for(run)
    rows = [["Problem", f"{problem.name}, {count(run.instance.n, 'vertex')}"]]
    for name, value in run.chosen.items():
        how = f"the best of {run.cases_tried} tried" if name in run.case.params else "chosen in a single run"
        rows.append([name.capitalize(), f"{value} ({how})"])
    extras = [
        f", of which {result[key]:.10g} in {key.replace('_', ' ')}"
        for key in ("penalties", "opening_costs")
        if 0 < result.get(key, 0) < run.cost or (key == "penalties" and result.get(key))
    ]
    labels = objective_words(problem)
    rows += [[labels.value, f"{run.cost:.10g}{''.join(extras)}"], [labels.bound, f"{run.proved_bound:.10g}"]]
    if run.exact:
        values = (("LP optimum", run.exact.lp_optimum), ("Optimum", run.exact.optimum))
        for name, value in values if narrator.has_relaxation else values[1:]:
            rows.append([name, "not proved" if value is None else f"{value:.10g}"])
    greater, lesser = (run.proved_bound, run.cost) if problem.maximises else (run.cost, run.proved_bound)
    if lesser > 0:
        rows.append(["Ratio", f"{greater / lesser:.4f}"])
    rows.append(["Guarantee", "none" if run.guarantee is None else f"{run.guarantee:.4f}"])
    if run.expected_factor is not None:
        rows.append(["In expectation", f"{run.expected_factor:.4f}"])
    if problem.optimal_because and run.certified:
        rows.append(["Optimal", f"yes: {problem.optimal_because}"])
    rows.append(["Certified", "yes" if run.certified else "NO"])
    if "vertices" in result:
        rows.append([plural(problem.bought).capitalize(), ", ".join(run.vertices) or "none"])
    if run.buys_edges:
        heading, sign = (plural(problem.bought).capitalize(), "->") if problem.buys_arcs else ("Edges", "-")
        rows.append([heading, ", ".join(f"{u} {sign} {v}" for u, v in run.edges) or "none"])
    own_rows, *own_tables = narrator.report(result)
    parts = [table(rows + own_rows), *map(table, own_tables)]
    if with_duals:
        duals = [["Phase", "Dual", "Set"]]
        for dual in result["duals"]:
            words = {"vertices": "", "cut": " cut ", "heads": " to "}
            sets = (word + "{" + ", ".join(dual[key]) + "}" for key, word in words.items() if key in dual)
            duals.append([str(dual["phase"]), f"{dual['y']:.10g}", "".join(sets)])
        parts.append(table(duals))
    if with_steps:
        parts.append(table([[str(step["step"]), step["caption"]] for step in steps(run)]))
    return "\n\n".join(parts)


def problem_record(problem: Problem) -> dict[str, Any]:
    return {
        "name": problem.name,
        "title": problem.title,
        "method": method_named(problem.method).title,
        "statement": problem.statement,
        "guarantee": problem.guarantee_text,
        "source": problem.source,
        "parameters": [
            {"name": p.name, "kind": p.kind, "help": p.help, "choices": p.choices, "optional": p.optional}
            for p in problem.parameters
        ],
        "attributes": [{"name": attribute.name, "help": attribute.help} for attribute in problem.attributes],
        "edge_attributes": [{"name": each.name, "help": each.help} for each in problem.edge_attributes],
    }


def problem_text(problem: Problem) -> str:
    lines = [
        f"{problem.name}: {problem.statement}",
        f"  Guarantee {problem.guarantee_text} ({problem.source})",
    ]
    for p in problem.parameters:
        values = "|".join(p.choices) or p.kind.upper()
        lines.append(f"  --param {p.name}={values}  {p.help}{' (optional)' if p.optional else ''}")
    lines += [f"  --param {a.name}=NUMBERS  {a.help}" for a in problem.attributes]
    lines += [f"  edge attribute {a.name}  {a.help}" for a in problem.edge_attributes]
    return "\n".join(lines)
