"""Points and base maps from OpenStreetMap: from its services, or from a local extract."""

from mcmd_geo.runtime.lazy import lazy_names

# pandas, requests and pyosmium are slow to import.
__getattr__ = lazy_names(
    __name__,
    {
        "config.source": "is_extract",
        "sources.osm.boundaries": "admin_boundaries",
        "sources.osm.online": "download",
        "sources.osm.online_basemap": "with_downloaded_basemap",
        "sources.osm.extract": "read_extract with_extract_basemap",
    },
)
