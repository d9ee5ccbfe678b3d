"""Asks for a value in a field on the canvas, and makes the edit."""

from math import inf, isfinite, isnan, nan

import numpy as np
from PySide6.QtCore import QPointF

from engine.basics.errors import InputError
from engine.basics.values import attribute_value, counted, number
from engine.basics.wording import count, shorten
from engine.editing import edits
from engine.instances.instance import Instance
from engine.runs.problem import Parameter
from gui.canvas.entry import Entry
from gui.models.workspace import Workspace


class Asking:
    def __init__(self, space: Workspace, entry: Entry) -> None:
        self._entry, self._document, self._editor = entry, space.document, space.editor

    def requirement(self, u: str, v: str, point: QPointF) -> None:
        instance, name = self._document.instance, self._editor.tool
        old = next((need for *ends, need in instance.params.get(name, ()) if {*ends} == {u, v}), None)

        def accept(text: str) -> None:
            need = counted(text or 0, "A requirement", least=0)
            self._document.edit("Set requirement", edits.set_requirement(instance, name, u, v, need))

        question = f"Requirement between {shorten(u)} and {shorten(v)} (0: none)"
        self._entry.ask(point, question, "" if old is None else str(old), accept)

    def request(self, name: str, source: str, target: str, point: QPointF) -> None:
        instance = self._document.instance
        old = instance.params[name][edits.request_between(instance, name, source, target)][2]

        def accept(text: str) -> None:
            amount = number(text or 0, "An amount")
            edited = edits.set_request(instance, name, source, target, amount)
            self._document.edit("Set amount" if amount else "Delete request", edited)

        question = f"Amount from {shorten(source)} to {shorten(target)} (0: no request)"
        self._entry.ask(point, question, f"{old:.15g}", accept)

    def cost(self, edge: int, point: QPointF, typed: str = "") -> None:
        instance = self._document.instance
        assert instance.edges is not None
        u, v, cost = instance.edges.rows()[edge]

        def accept(text: str) -> None:
            self._document.edit(
                "Set cost", edits.set_cost(instance, edge, number(text, "A cost") if text else nan)
            )

        question = f"Cost of {instance.name(u)}–{instance.name(v)} (empty: its length)"
        self._entry.ask(point, question, "" if isnan(cost) else f"{cost:.15g}", accept)
        if typed:
            self._entry.field.insert(typed)

    def attribute(self, name: str, vertex: str, point: QPointF) -> None:
        instance, word = self._document.instance, name.replace("_", " ")
        attribute = next(each for each in self._document.problem.attributes if each.name == name)
        names = sorted(self._editor.vertices) if vertex in self._editor.vertices else [vertex]
        old = instance.attribute(name, attribute.default)[instance.vertices(names)]
        varied = len(np.unique(old)) > 1

        def accept(text: str) -> None:
            if text[:1] in ("*", "×", "/"):
                factor = number(text[1:], "The factor")
                if not factor:
                    raise InputError("The factor must be more than 0.")
                scaled = (old / factor if text[0] == "/" else old * factor).tolist()
                new = [
                    nan if not isfinite(each) else attribute_value(each, attribute.kind, f"The {word}")
                    for each in scaled
                ]
            else:
                new = [attribute_value(text, attribute.kind, f"The {word}") if text else nan]
            self._document.edit(f"Set {word}", edits.set_attribute(instance, name, names, np.array(new)))

        whose = instance.name(instance.index[vertex]) if len(names) == 1 else count(len(names), "point")
        hint = " (empty: no limit)" if attribute.default == inf else ""
        hint = "\n(*2 or /1000 scales them)" if varied else hint
        given = "" if varied or not isfinite(old[0]) else f"{old[0]:.15g}"
        self._entry.ask(point, f"{word.capitalize()} of {whose}{hint}", given, accept)

    def amount(self, name: str, point: QPointF) -> None:
        parameter = next(each for each in self._document.problem.parameters if each.name == name)
        old = self._document.instance.params.get(name)

        def accept(text: str) -> None:
            self._document.set_parameter(
                name, number(text, f"The {name}") if text or not parameter.optional else None
            )

        question = f"{name.capitalize()}: {parameter.help}" + (" (empty: none)" if parameter.optional else "")
        self._entry.ask(point, question, "" if old is None else f"{old:.15g}", accept)

    def group_amount(self, parameter: Parameter, group: int, point: QPointF) -> None:
        instance, word = self._document.instance, parameter.name.removesuffix("s")
        old = instance.params[parameter.name][group] if instance.params.get(parameter.name) else 1.0

        role = self._document.problem.owner_of(parameter)

        def accept(text: str) -> None:
            amount = number(text or 1, f"The {word}")
            self._document.edit(f"Set {word}", edits.set_amount(instance, parameter, group, amount))

        self._entry.ask(point, f"{word.capitalize()} of {role} {group + 1}", f"{old:.15g}", accept)

    def edge_count(self, instance: Instance, edge: int, name: str, point: QPointF) -> None:
        link, old = instance.link(edge), instance.listed.attribute(name)[edge]

        def accept(text: str) -> None:
            value = counted(text, f"The {name}") if text else nan
            self._document.edit(f"Set {name}", edits.set_edge_attribute(instance, edge, name, value))

        question = (
            f"{name.capitalize()} of {instance.name(link.u)}–{instance.name(link.v)} (empty: the default)"
        )
        self._entry.ask(point, question, "" if isnan(old) else f"{old:g}", accept)

    def name(self, old: str, point: QPointF) -> None:
        instance = self._document.instance

        def accept(new: str) -> None:
            self._document.edit("Rename", edits.rename_vertex(instance, old, new))

        self._entry.ask(point, "Name", old, accept)
