"""The plain parts from which the canvas, the panels and the dialogs are made."""
