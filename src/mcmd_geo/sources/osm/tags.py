"""Which OSM objects are wanted: those that have any one of some tags."""

from collections.abc import Mapping

from mcmd_geo.errors import InputError

Tags = Mapping[str, str]
Selection = Mapping[str, tuple[str, ...]]
"""The wanted values by key. No values means any value."""

SPELLING_ADVICE = "Check --tags (`tags`): OSM tags are lower case, as in amenity=school."
DEFAULT_TAGS_WARNING = (
    "No tags were given, so every amenity=* is mapped. Choose with `tags`, "
    "for example --tags amenity=school."
)


def selection_of(tags: Mapping[str, bool | str | list[str]]) -> Selection:
    """Put the `tags` option into one sorted form, so that equal requests compare equal."""
    selection = {}
    for key, wanted in sorted(tags.items()):
        # YAML reads the common OSM value `no` as false.
        values = [wanted] if isinstance(wanted, str) else wanted
        if isinstance(values, bool):
            values = ["*" if values else "no"]
        if not key or not values or not all(values):
            raise InputError(
                f"tags: {key!r} needs a key and a value. Write, for example, "
                "--tags amenity=school, or `amenity: true` for any value."
            )
        if not all(character >= " " for character in key + "".join(values)):
            raise InputError(f"tags: {key!r} holds a control character, as no OSM tag does.")
        selection[key] = () if "*" in values else tuple(sorted(set(values)))
    return selection or {"amenity": ()}


def matching(tags: Tags, selection: Selection) -> list[tuple[str, str]]:
    """List the tags by which an object is selected."""
    return [
        (key, tags[key])
        for key, values in selection.items()
        if key in tags and (not values or tags[key] in values)
    ]


def describe(selection: Selection) -> str:
    """Write a selection as `amenity=bar|pub or shop=*`."""
    return " or ".join(f"{key}={'|'.join(values) or '*'}" for key, values in selection.items())


def as_option(selection: Selection) -> dict[str, bool | str | list[str]]:
    """Write a selection as the `tags` option would."""
    return {
        key: values[0] if len(values) == 1 else list(values) or True
        for key, values in selection.items()
    }
