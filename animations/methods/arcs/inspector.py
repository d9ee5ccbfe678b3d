"""What is said of the arc under the pointer."""

from animations.methods.arcs.narration import ArcNarrator
from animations.scenes.readouts import Constraint, Detail, Row
from animations.scenes.scene import Bounds
from engine.instances.instance import Link
from engine.methods.arcs import events as e
from engine.methods.arcs.pairs import Arc, Pair, members


class ArcInspector:
    """A new arc is a link whose batch is its number."""

    def __init__(self, tell: ArcNarrator) -> None:
        self._tell, self._ledger = tell, tell.ledger

    def _step(self, position: float) -> int:
        return self._tell.replay.at(position).settled

    def _witness(self, link: Link, step: int) -> Pair | None:
        return self._ledger.witnesses(step).get(link.batch) if link.index is None else None

    def links_near(self, position: float, window: Bounds | None) -> list[Link]:
        return [
            Link(*arc, 1.0, batch=number) for number, arc in self._ledger.arcs(self._step(position)).items()
        ]

    def set_at(self, x: float, y: float, position: float) -> int | None:
        return None

    def detail(self, picked: Link | int, position: float) -> Detail:
        assert isinstance(picked, Link)
        tell, name = self._tell, self._tell.ends(Arc(picked.u, picked.v))
        if picked.index is not None:
            is_one_way = tell.instance.listed.one_way[picked.index]
            return Detail(f"Old arc {name}" if is_one_way else f"Old arcs, both ways: {tell.edge(picked)}")
        title = f"{tell.new_noun.capitalize()} {name}"
        if not (pair := self._witness(picked, self._step(position))):
            return Detail(title, remark="It has no witness at this step.")
        rows = (
            Row(f"{side} = {tell.vertices(members(vertices))}")
            for side, vertices in zip("XY", pair, strict=True)
        )
        return Detail(title, (Row("Its witness:"), *rows, Row("needs", tell.sum_for(pair))))

    def constraints(self, picked: Link | int | None, position: float) -> list[Constraint]:
        tell, step = self._tell, self._step(position)
        link = picked if isinstance(picked, Link) else self.link_of(step)
        if not (link and (pair := self._witness(link, step))):
            return []
        sides = "|".join(tell.vertices(members(vertices)) for vertices in pair)
        numbers = f"{len(self._ledger.served(pair, step))} ≥ {tell.need(pair)}"
        return [
            Constraint(f"Witness of {tell.at(step).arc(link.batch)}: {sides}", "Σ x ≥ p", numbers, "tight")
        ]

    def link_of(self, step: int) -> Link | None:
        match self._tell.run.events[step]:
            case e.Met(arc=number) | e.Removed(arc=number) | e.Counted(arcs=(number, *_)):
                return Link(*self._ledger.arc(number, step), 1.0, batch=number)
        return None

    def steps_of(self, picked: Link | int, position: float) -> list[int]:
        """A click shows an arc's witness as it is now, so it goes to no other step."""
        return []
