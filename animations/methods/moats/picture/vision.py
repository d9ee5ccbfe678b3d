"""How far apart two colours look, to the eye that tells them apart least."""

from collections.abc import Sequence

import numpy as np

from engine.basics.arrays import Floats

# Typical vision, then protanopia, deuteranopia and tritanopia (Machado, Oliveira and Fernandes, 2009).
_EYES = np.array(
    [
        np.eye(3),
        [[0.152286, 1.052583, -0.204868], [0.114503, 0.786281, 0.099216], [-0.003882, -0.048116, 1.051998]],
        [[0.367322, 0.860646, -0.227968], [0.280085, 0.672501, 0.047413], [-0.011820, 0.042940, 0.968881]],
        [[1.255528, -0.076749, -0.178779], [-0.078411, 0.930809, 0.147602], [0.004733, 0.691367, 0.303900]],
    ]
)
_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])


def distances(colours: Sequence[str]) -> Floats:
    """A table of CIE76 distances. About 2 can just be seen, and 10 is plain."""
    encoded = np.array([[int(code[at : at + 2], 16) / 255 for at in (1, 3, 5)] for code in colours])
    linear = np.where(encoded < 0.04045, encoded / 12.92, ((encoded + 0.055) / 1.055) ** 2.4)
    xyz = np.clip(linear @ _EYES.transpose(0, 2, 1), 0, 1) @ _XYZ.T / _XYZ.sum(axis=1)
    x, y, z = np.moveaxis(np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116), -1, 0)
    lab = np.stack([116 * y, 500 * (x - y), 200 * (y - z)], axis=-1)
    return np.linalg.norm(lab[:, :, None] - lab[:, None, :], axis=-1).min(axis=0)
