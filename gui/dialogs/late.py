"""The index of the dialogs that bring all the exports' writers with them. A launch needs none."""

from typing import TYPE_CHECKING

from engine.basics.late import Late

if TYPE_CHECKING:
    from gui.dialogs import export, lecture, worksheet
else:
    export = Late("gui.dialogs.export")
    lecture = Late("gui.dialogs.lecture")
    worksheet = Late("gui.dialogs.worksheet")

__all__ = ["export", "lecture", "worksheet"]
