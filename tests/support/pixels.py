"""Exported pictures as arrays."""

import numpy as np
from PIL import Image

import moatlab

SMALL = {"size": (320, 180)}


def pixels(path):
    return np.asarray(Image.open(path).convert("RGB"), dtype=float)


def still(run, tmp_path, **options):
    moatlab.export(run, tmp_path / "still.png", **options)
    return pixels(tmp_path / "still.png")
