"""`python -m mcmd_geo` is the same as `mcmd-geo`."""

from mcmd_geo.cli import main

raise SystemExit(main())
