"""Districts: where they come from, what they are called, and which of them holds each point."""

from mcmd_geo.runtime.lazy import lazy_names

__getattr__ = lazy_names(__name__, {"sources.districts.names": "district_names"})
