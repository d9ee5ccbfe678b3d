"""Pseudocode."""

from engine.runs.problem import Line


def pseudocode(given: str, cover: str, noun: str, tail: str) -> tuple[Line, ...]:
    return (
        Line(f"given {given},", rule="start"),
        Line(cover, 1, "cover"),
        Line("repeat:"),
        Line(f"drop {noun}s that serve no tight pair", 1, "drop"),
        Line("witness ← each one's highest tight pair", 1, "witness"),
        Line("in rounds, lower each pushed witness", 1, "push"),
        Line("if a round moves none: stop", 1, "settle"),
        Line("if j is stuck: for each round, last first,", 1, "stuck"),
        Line(f"j takes its pusher's {tail}; j ← pusher", 2, "swap"),
        Line("delete j", 1, "delete"),
        Line("add up what the witnesses need", rule="count"),
        Line(f"return the {noun}s", rule="return"),
    )
