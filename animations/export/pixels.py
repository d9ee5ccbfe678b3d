"""A frame as pixels."""

from io import BytesIO

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QImage

from animations.export.options import Options
from animations.late import Image
from animations.painting.images import paint_image
from animations.scenes.storyboard import Storyboard


def rendered(board: Storyboard, position: float, options: Options) -> QImage:
    layout = QImage.Format.Format_ARGB32_Premultiplied if options.transparent else QImage.Format.Format_RGB32
    image = QImage(*options.pixels, layout)
    paint_image(image, board, position, options.theme, options.layers, options.enlargement)
    return image


def words(image: QImage) -> NDArray[np.uint32]:
    """Each pixel as 0xAARRGGBB. The array is valid for as long as the image lives."""
    return np.frombuffer(image.constBits(), dtype=np.uint32).reshape(image.height(), image.width())


def png_bytes(image: QImage) -> bytes:
    """Through Pillow, which lets other threads draw while it compresses."""
    clear = image.hasAlphaChannel()
    plain, buffer = image.convertToFormat(QImage.Format.Format_RGBA8888), BytesIO()
    picture = Image.frombuffer(
        "RGBA", (plain.width(), plain.height()), bytes(plain.constBits()), "raw", "RGBA", 0, 1
    )
    (picture if clear else picture.convert("RGB")).save(buffer, "PNG", compress_level=3)
    return buffer.getvalue()
