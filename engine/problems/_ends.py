"""What the problems with a source and a target share."""

from engine.instance import Instance


def source_and_target(instance: Instance) -> tuple[int, int]:
    return instance.index[instance.params["source"]], instance.index[instance.params["target"]]


def unmarked_ends(instance: Instance) -> str:
    missing = [name for name in ("source", "target") if name not in instance.params]
    return f"No {' or '.join(missing)} is marked yet." if missing else ""
