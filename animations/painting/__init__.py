"""The one painter. `picture.paint_picture` draws a scene for the screen and for every exported image."""
