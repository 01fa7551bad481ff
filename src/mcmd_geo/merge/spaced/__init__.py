"""Spaced maps: as many centres as possible, every two at least a spacing apart.

docs/spaced-method.md explains the steps, and `selection.assign_spaced` strings them together.
"""
