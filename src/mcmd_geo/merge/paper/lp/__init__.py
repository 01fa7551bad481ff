"""The linear programme with clique cuts that bounds hard parts and guides their search."""
