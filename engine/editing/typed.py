"""Vertices and edges, as people type them."""

import re

from engine.basics.errors import InputError
from engine.basics.wording import quoted
from engine.instances.instance import Instance


def typed_vertices(instance: Instance, text: str) -> list[int]:
    """Names with spaces, commas or dashes between them. A name may itself hold those."""
    found: list[int] = []
    rest, separators = text.strip(), " ,-–{}"
    index = {**_without_dollars(instance), **instance.index}
    by_length = sorted(index, key=len, reverse=True)
    while rest := rest.lstrip(" ,{}" if not found else separators):
        name = next(
            (n for n in by_length if rest.startswith(n) and rest[len(n) : len(n) + 1] in separators), None
        )
        if name is None:
            raise InputError(f"There is no vertex {quoted(rest.split()[0])}.")
        found.append(index[name])
        rest = rest[len(name) :]
    return found


def _without_dollars(instance: Instance) -> dict[str, int]:
    """A name that is typeset may be typed as s_1 or s1."""
    names = enumerate(instance.ids if instance.math else ())
    return {
        re.sub(signs, "", name) or name: vertex for vertex, name in names for signs in ("[$]", r"[$_^{}\\]")
    }


def typed_pair(instance: Instance, text: str) -> tuple[int, int]:
    """Such as "a b" or "a-b"; or "ab", if that can be read in only one way."""
    splits = [
        (instance.index[text[:cut]], instance.index[text[cut:]])
        for cut in range(1, len(text))
        if text[:cut] in instance.index and text[cut:] in instance.index
    ]
    vertices = (
        splits[0] if len(splits) == 1 and text not in instance.index else typed_vertices(instance, text)
    )
    if len(set(vertices)) != 2 or len(vertices) != 2:
        raise InputError("Name the two ends of an edge, with a space between them.")
    return vertices[0], vertices[1]


def typed_vertex(instance: Instance, text: str) -> int:
    if len(vertices := typed_vertices(instance, text)) != 1:
        raise InputError("Name one vertex.")
    return vertices[0]
