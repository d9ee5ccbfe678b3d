"""The index of drawing libraries that are slow to load. Each is imported when it is first used."""

from typing import TYPE_CHECKING

from engine.basics.late import Late

if TYPE_CHECKING:
    import av
    import contourpy
    import matplotlib.backends.backend_agg as agg
    import matplotlib.figure as figures
    import matplotlib.font_manager as fonts
    import matplotlib.ft2font as freetype
    import matplotlib.textpath as text_paths
    import pptx
    import pptx.dml.color
    import pptx.enum.text
    import pptx.util
    from matplotlib import pyplot
    from PIL import GifImagePlugin, Image
else:
    av = Late("av")
    contourpy = Late("contourpy")
    agg = Late("matplotlib.backends.backend_agg")
    figures = Late("matplotlib.figure")
    fonts = Late("matplotlib.font_manager")
    freetype = Late("matplotlib.ft2font")
    pptx = Late("pptx")
    pyplot = Late("matplotlib.pyplot")
    text_paths = Late("matplotlib.textpath")
    GifImagePlugin = Late("PIL.GifImagePlugin")
    Image = Late("PIL.Image")

__all__ = [
    "GifImagePlugin",
    "Image",
    "agg",
    "av",
    "contourpy",
    "figures",
    "fonts",
    "freetype",
    "pptx",
    "pyplot",
    "text_paths",
]
