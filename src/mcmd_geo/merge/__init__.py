"""The mathematics of merging disks, on arrays. Nothing here knows about maps.

`paper/` solves under the paper's rule, and `spaced/` chooses a spaced map's centres.
"""
