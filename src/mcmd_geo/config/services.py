"""Options for the OpenStreetMap services: the config's `osm` section."""

from pydantic import Field

from mcmd_geo.config.base import Options


class OsmOptions(Options):
    """The OpenStreetMap services."""

    overpass_url: str = Field("https://overpass-api.de/api", description="The Overpass server.")
    nominatim_url: str = Field("https://nominatim.openstreetmap.org", description="The geocoder.")
    downloads: str = Field("downloads", description="The folder that keeps the downloads.")
