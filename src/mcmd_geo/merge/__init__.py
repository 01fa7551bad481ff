"""The mathematics of merging disks, on arrays. Nothing here knows about maps.

docs/method.md explains the steps, and `solver.assign` strings them together.
"""
