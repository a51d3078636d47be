"""The local axes of members and supports."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

NEAR_VERTICAL = 1e-3


def member_axes(span: ArrayLike, roll: ArrayLike, up: str | None) -> NDArray[np.float64]:
    """Rows x, y, z of each member's axes, shape (members, 3, 3), from its vector start → end and its roll."""
    span = np.asarray(span, dtype=float).reshape(-1, 3)
    x = span / np.linalg.norm(span, axis=1, keepdims=True)
    if up != "Z":
        z = np.broadcast_to([0.0, 0.0, 1.0], x.shape)
        return np.stack([x, np.cross(z, x), z], axis=1) + 0.0
    vertical = np.hypot(x[:, 0], x[:, 1]) <= NEAR_VERTICAL * np.abs(x[:, 2]) * (1 + 1e-9)
    z = np.cross(x, np.where(vertical[:, None], [-1.0, 0.0, 0.0], [0.0, 0.0, 1.0]))
    z /= np.linalg.norm(z, axis=1, keepdims=True)
    y = np.cross(z, x)
    c, s = (part.reshape(-1, 1) for part in cos_sin(roll))
    return np.stack([x, c * y + s * z, c * z - s * y], axis=1) + 0.0


def support_axes(angle: float, angle_y: float = 0.0, angle_x: float = 0.0) -> NDArray[np.float64]:
    """Rows x, y, z of a support's axes: turned about Z, then about their own y, then about their own x."""
    (cz, cy, cx), (sz, sy, sx) = cos_sin([angle, angle_y, angle_x])
    about_z = np.array([[cz, sz, 0], [-sz, cz, 0], [0, 0, 1]])
    about_y = np.array([[cy, 0, -sy], [0, 1, 0], [sy, 0, cy]])
    about_x = np.array([[1, 0, 0], [0, cx, sx], [0, -sx, cx]])
    return about_x @ about_y @ about_z + 0.0


def cos_sin(degrees: ArrayLike) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Exact at multiples of 90°, so that a right angle couples nothing."""
    angle = np.asarray(degrees, dtype=float) % 360
    square = angle % 90 == 0
    c, s = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    return np.where(square, np.round(c), c) + 0.0, np.where(square, np.round(s), s) + 0.0
