"""OSM services, OSM extracts and users' files, each read into a `Dataset`."""
