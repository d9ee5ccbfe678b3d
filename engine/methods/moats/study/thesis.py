"""The figures of Williamson (1993), §8.3, to set beside ours."""

# Table 8.1. For a number of points and a metric: cost over lower bound, and cost over optimum.
FILES = {
    (1002, "l2"): (1.0459, 1.0154),
    (2392, "l2"): (1.0357, 1.0098),
    (3038, "l2"): (1.0298, 1.0093),
    (5934, "l2"): (1.0237, 1.0093),
    (7396, "l2"): (1.0172, 1.0094),
    (11848, "l2"): (1.0287, 1.0118),
    (18512, "l2"): (1.0357, 1.0164),
    (20726, "linf"): (1.0440, 1.0188),
    (33810, "l2"): (1.0214, 1.0169),
    (85900, "linf"): (1.0152, 1.0134),
}

# Tables 8.2 and 8.3: the means of the same two, for 2^10 to 2^17 random points.
_MEANS = {
    "l2": (
        (1.0369, 1.0369, 1.0372, 1.0361, 1.0368, 1.0371, 1.0370, 1.0374),
        (1.0158, 1.0160, 1.0165, 1.0157, 1.0163, 1.0165, 1.0164, 1.0163),
    ),
    "linf": (
        (1.0440, 1.0440, 1.0440, 1.0440, 1.0433, 1.0435, 1.0446, 1.0445),
        (1.0190, 1.0197, 1.0201, 1.0197, 1.0195, 1.0196, 1.0205, 1.0197),
    ),
}
RANDOM = {
    (2 ** (10 + place), metric): gaps
    for metric, columns in _MEANS.items()
    for place, gaps in enumerate(zip(*columns, strict=True))
}

# Table 8.4: β and α, where a value is about β √n + α in the unit square.
CONSTANTS = {
    "l2": {
        "forest": (0.3363, 0.2720),
        "cost": (0.3154, 0.2327),
        "optimum": (0.3103, 0.2357),
        "bound": (0.3041, 0.2298),
    },
    "linf": {
        "forest": (0.2989, 0.2248),
        "cost": (0.2807, 0.2038),
        "optimum": (0.2752, 0.2052),
        "bound": (0.2688, 0.1978),
    },
}

# Table 8.5, for each vertex and without its additive constants: in L2, then in L∞. F′ is F after deletion.
STRUCTURE = {
    "F degree 1": (0.311, 0.320),
    "F degree 2": (0.508, 0.494),
    "F degree 3": (0.166, 0.167),
    "F degree 4": (0.014, 0.018),
    "F degree 5": (0.001, 0.001),
    "F edges": (0.931, 0.936),
    "F components": (0.057, 0.057),
    "F′ degree 1": (0.954, 0.950),
    "F′ degree 3": (0.046, 0.050),
    "F′ degree 5": (0.0, 0.0),
    "F′ edges": (0.546, 0.550),
    "F′ components": (0.454, 0.450),
    "F′ components of 2": (0.416, 0.409),
    "F′ components of 4": (0.032, 0.034),
    "F′ components of 6": (0.005, 0.006),
    "F′ components of 8": (0.001, 0.001),
    "F′ components of 10": (0.0, 0.0),
}
