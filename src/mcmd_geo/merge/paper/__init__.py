"""The paper's rule, proper and relaxed. `solver.assign` strings the steps together."""
