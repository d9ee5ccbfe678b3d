"""The one painter. `picture.paint_picture` draws a scene for the screen and for every export.

It paints onto a `Surface`, so that only `qt`, `images` and `typesetting` need Qt.
"""
