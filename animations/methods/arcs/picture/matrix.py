"""A focus as an adjacency matrix. It has the sources' rows and the targets' columns, so overlap is dependence."""

from collections.abc import Iterator

from animations.methods.arcs.narration import ArcNarrator
from animations.methods.arcs.picture.focus import Focus, witness_hue
from animations.scenes.arrows import Dot, Grid, Matrix, Patch, Role
from engine.methods.arcs.pairs import Pair, holds


class MatrixPicture:
    def __init__(self, tell: ArcNarrator) -> None:
        self._tell, task, name = tell, tell.run.task, tell.instance.name
        self._rows = {vertex: row for row, vertex in enumerate(task.sources)}
        self._columns = {vertex: column for column, vertex in enumerate(task.targets)}
        old_arcs = tell.digraph.old_arcs if tell.digraph else ()
        given = {
            (self._rows[u], self._columns[v]) for u, v in old_arcs if u in self._rows and v in self._columns
        }
        names = tuple(map(name, self._rows)), tuple(map(name, self._columns))
        self._grid = Grid("from", "to", *names, tuple(map(self._barred, self._rows)), tuple(sorted(given)))

    def _barred(self, tail: int) -> range:
        if tail not in self._columns:
            return range(0)
        return range(self._columns[tail] if self._tell.digraph else 0, self._columns[tail] + 1)

    def of(self, focus: Focus) -> Matrix:
        title = focus.title or f"Each {self._tell.new_noun} is a dot"
        tinted = self._patch(focus.pair or Pair(0, 0), None)
        dots, patches, notes = self._dots(focus), self._patches(focus), self._notes(focus)
        return Matrix(title, self._grid, (*dots,), (*patches,), tinted.rows, tinted.columns, (*notes,))

    def _patch(self, pair: Pair, role: Role | None, opacity: float = 1.0) -> Patch:
        rows = tuple(row for vertex, row in self._rows.items() if holds(pair.tails, vertex))
        columns = tuple(column for vertex, column in self._columns.items() if holds(pair.heads, vertex))
        return Patch(rows, columns, role, opacity)

    def _dots(self, focus: Focus) -> Iterator[Dot]:
        hues = focus.hues
        for number, arc in focus.arcs.items() if focus.arrived > 0.3 else ():
            dot = Dot(
                self._rows[arc.tail],
                self._columns[arc.head],
                focus.roles.get(number, Role.NEW),
                hues.get(number),
            )
            if focus.moving and focus.moving[0] == number:
                start = self._rows[focus.moving[1].tail]
                dot = dot._replace(row=start + focus.done * (dot.row - start), came_from=start)
            yield dot

    def _patches(self, focus: Focus) -> Iterator[Patch]:
        for place, each in enumerate(focus.witnesses):
            is_past = focus.first and focus.first.pair != each.pair
            patch = self._patch(each.pair, Role.NEW, 0.4 if is_past else 1.0)
            yield patch._replace(hue=witness_hue(place), label=f"W{place + 1}")
        if focus.second:
            yield self._patch(focus.second.pair, Role.SECOND)
        if focus.was:
            yield self._patch(focus.was, Role.WAS)
            if focus.done < 1:
                yield self._patch(focus.was, Role.FIRST, 1 - focus.done)
        if focus.first and not focus.witnesses:
            yield self._patch(focus.first.pair, Role.FIRST, focus.done if focus.was else 1.0)
        if focus.first and focus.second:
            yield self._patch(
                (focus.was or focus.first.pair).shared_with(focus.second.pair),
                None,
                1 - 0.6 * focus.done if focus.was else 1.0,
            )

    def _notes(self, focus: Focus) -> Iterator[tuple[Patch | None, str]]:
        if focus.first and focus.first.note:
            hue = witness_hue(len(focus.witnesses) - 1) if focus.witnesses else None
            yield Patch((), (), Role.FIRST, hue=hue), focus.first.note
        if focus.second and focus.second.note:
            yield Patch((), (), Role.SECOND), focus.second.note
        if focus.remark:
            yield None, focus.remark
