"""GraphML's keys, which give the data of nodes, edges and graphs their names and their defaults."""

from collections import defaultdict
from dataclasses import dataclass

from engine.basics.errors import InputError
from engine.basics.wording import quoted
from engine.formats.graphs.xml_tree import Element
from engine.formats.network.records import named

_OTHERS_ROLES = {"node": ("cost",), "edge": ("penalty", "terminal", "root", "group", "opening_cost")}


@dataclass(frozen=True)
class Keys:
    """Those for one kind of element."""

    names: dict[str, str]  # By a key's id.
    defaults: dict[str, str]  # By a field's name.

    def name(self, data: Element) -> str:
        """Files that are written by hand use keys that they never declare."""
        key = data.needed("key")
        return self.names.get(key, key)

    def fields(self, owner: Element) -> dict[str, str]:
        """Its plain values. Data that hold XML, as yEd's do, are not among them."""
        given: dict[str, str] = {}
        for data in owner.all("data"):
            if not data.children and given.setdefault(self.name(data), data.text) != data.text:
                raise InputError(f"Line {data.line}: {quoted(self.name(data))} is given twice.")
        return self.defaults | given


def keys_for(kind: str, root: Element, owners: list[Element]) -> Keys:
    """`owners` are all the elements of that kind. A key that does not say what it is for is for all."""
    own: dict[str, Element] = {}
    names = {key.needed("id"): _name(key) for key in root.all("key")}
    for key in root.all("key"):
        if key.attributes.get("for", "all") in (kind, "all"):
            if _name(own.setdefault(key.needed("id"), key)) != _name(key):
                raise InputError(f"Line {key.line}: the key {quoted(key.needed('id'))} is declared twice.")
            names[key.needed("id")] = _name(key)
    for key_id in _clashing(own, owners):
        names[key_id] += f" ({key_id})"
    defaults = {
        names[key_id]: _default(key) for key_id, key in own.items() if _default(key) and _suits(key, kind)
    }
    return Keys(names, defaults)


def _name(key: Element) -> str:
    return key.attributes.get("attr.name") or key.attributes.get("yfiles.type") or key.needed("id")


def _default(key: Element) -> str:
    return "".join(default.text for default in key.all("default")[:1])


def _suits(key: Element, kind: str) -> bool:
    """A cost that is "for all" is about edges, and a prize about nodes. Elsewhere they would be called unused."""
    if key.attributes.get("for") == kind:
        return True
    return kind in _OTHERS_ROLES and not any(named(role, [_name(key)]) for role in _OTHERS_ROLES[kind])


def _clashing(keys: dict[str, Element], owners: list[Element]) -> list[str]:
    """The keys that share a name but must be kept apart.

    networkx writes one attribute under two keys if some of its values are whole and others are not. Such keys
    never meet in one element, and are one field.
    """
    sharing = defaultdict(set)
    for key_id, key in keys.items():
        sharing[_name(key)].add(key_id)
    clashing: list[str] = []
    for ids in sharing.values():
        if len(ids) > 1:
            defaults = {_default(keys[key_id]) for key_id in ids} - {""}
            used = (ids & {data.needed("key") for data in owner.all("data")} for owner in owners)
            if len(defaults) > 1 or any(len(together) > 1 for together in used):
                clashing += ids
    return clashing
