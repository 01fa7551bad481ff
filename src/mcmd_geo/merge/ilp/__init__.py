"""Binary programmes, and the solvers that run them under a deadline."""
