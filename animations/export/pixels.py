"""A frame as pixels."""

from io import BytesIO

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QImage

from animations.export.drawing import Drawing
from animations.late import Image
from animations.painting.images import paint_page
from animations.painting.memory import Memory


def rendered(drawing: Drawing, memory: Memory | None = None) -> QImage:
    clear = drawing.options.transparent
    image = QImage(
        *drawing.pixels, QImage.Format.Format_ARGB32_Premultiplied if clear else QImage.Format.Format_RGB32
    )
    paint_on(image, drawing, memory)
    return image


def paint_on(image: QImage, drawing: Drawing, memory: Memory | None = None) -> None:
    """A figure is for print, so it is never an overview."""
    paint_page(
        image, drawing.page, drawing.paint, drawing.options.theme, memory, vector=drawing.unit is not None
    )


def png_of(drawing: Drawing) -> bytes:
    """A figure's says how large it is."""
    dots = drawing.unit and 72 * drawing.pixels[0] / (drawing.page[0] * drawing.unit)
    return png_bytes(rendered(drawing), dots)


def words(image: QImage) -> NDArray[np.uint32]:
    """Each pixel as 0xAARRGGBB. The array is valid for as long as the image lives."""
    return np.frombuffer(image.constBits(), dtype=np.uint32).reshape(image.height(), image.width())


def png_bytes(image: QImage, dots_an_inch: float | None = None) -> bytes:
    """Through Pillow, which lets other threads draw while it compresses."""
    clear = image.hasAlphaChannel()
    plain, buffer = image.convertToFormat(QImage.Format.Format_RGBA8888), BytesIO()
    picture = Image.frombuffer(
        "RGBA", (plain.width(), plain.height()), bytes(plain.constBits()), "raw", "RGBA", 0, 1
    )
    (picture if clear else picture.convert("RGB")).save(
        buffer, "PNG", compress_level=3, dpi=dots_an_inch and (dots_an_inch,) * 2
    )
    return buffer.getvalue()
