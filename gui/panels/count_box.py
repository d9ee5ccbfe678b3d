"""The toolbar's field for a parameter that is a whole number."""

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QSpinBox

from engine.basics.values import MOST_COUNTED
from engine.runs.problem import Parameter
from gui.models.document import Document

_NARROWEST, _AROUND_THE_TEXT = 86, 36


class CountBox(QSpinBox):
    """One below the parameter's least value, it stands for "not given"."""

    def __init__(self, document: Document) -> None:
        super().__init__(maximum=MOST_COUNTED)
        self._document = document
        self._parameter: Parameter | None = None
        self.setKeyboardTracking(False)
        self.setFixedSize(_NARROWEST, 32)
        self.valueChanged.connect(self._set)
        self.editingFinished.connect(self.clearFocus)

    def show_parameter(self, parameter: Parameter | None, keys: str) -> None:
        self._parameter = parameter
        self.setVisible(parameter is not None)
        if parameter is None:
            return
        name, params, unset = parameter.name, self._document.instance.params, parameter.least - 1
        may_be_unset = parameter.optional or name not in params
        with QSignalBlocker(self):
            self.setMinimum(unset if may_be_unset else parameter.least)
            self.setSpecialValueText((parameter.unset or f"no {name}") if may_be_unset else "")
            self.setPrefix(f"{name} = ")
            self.setValue(params.get(name, unset))
        widest = max(map(self.fontMetrics().horizontalAdvance, (f"{name} = 00", self.specialValueText())))
        self.setFixedWidth(max(_NARROWEST, widest + _AROUND_THE_TEXT))
        self.setToolTip(f"{parameter.help.capitalize()}{keys}")
        self.setAccessibleName(parameter.help)

    def _set(self, value: int) -> None:
        if parameter := self._parameter:
            self._document.set_parameter(parameter.name, value if value >= parameter.least else None)
        self.clearFocus()  # Or it would take the keys that play.
