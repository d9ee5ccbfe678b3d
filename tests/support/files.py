"""For tests of readers: the small files, and what a reader made of one."""

from pathlib import Path

from tests.support.build import edge_rows

FILES = Path(__file__).parents[1] / "files"


def file_text(name):
    return (FILES / name).read_text(encoding="utf-8")


def changed(name, old, new):
    assert old in file_text(name)
    return file_text(name).replace(old, new)


def says(instance, words):
    return any(words in note for note in instance.remarks)


def links(instance):
    """Each edge as "a-b 3", or as "a>b 3" if it is one-way."""
    rows = zip(edge_rows(instance), instance.edges.one_way, strict=True)
    return [f"{u}{'>' if one_way else '-'}{v} {cost:g}" for (u, v, cost), one_way in rows]


def places(instance):
    return dict(zip(instance.ids, map(tuple, instance.xy.tolist()), strict=True))
