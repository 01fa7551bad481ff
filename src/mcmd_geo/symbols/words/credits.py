"""The source line: whose data and base map a map shows."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.runtime.messages import one_line
from mcmd_geo.symbols.words.language import Language

# OSM's credit as sources, stored results and users write it, with or without its licence.
_OSM = re.compile(
    r"(?:(?:©|\(c\)) ?)?OpenStreetMap[ -]contributors(?:,? \(ODbL[^)]*\)|, ODbL(?: 1\.0)?)?",
    re.IGNORECASE,
)


def source_line(
    style: StyleOptions, language: Language, source: Mapping[str, Any], base: Sequence[str] = ()
) -> str:
    """Credit the data and the parts of the `base` map, or say what the style has in its place.

    Whatever the style says, a map with anything from OSM names its contributors and the ODbL.
    """
    osm = language.say("osm_credit")

    def worded(lines: Sequence[str | None]) -> list[str]:
        texts = dict.fromkeys(_OSM.sub(lambda _: osm, one_line(text or "")) for text in lines)
        return [text for text in texts if text and not any(text in t != text for t in texts)]

    data = "; ".join(worded([style.credit, source.get("credit")]))
    # The date of a user's file says when it was copied, not how old its data is.
    if source.get("credit") and source.get("retrieved"):
        data += f", {language.day(str(source['retrieved']))}"
    ground = ", ".join(text for text in worded(base) if text not in data)
    parts = {"data": data, "base_map": ground}
    line = " · ".join(language.say(key, credit=text) for key, text in parts.items() if text)
    owed = "openstreetmap" in line.lower()
    if style.source_line is not None:
        line = "".join(worded([style.source_line]))
    return " · ".join(filter(None, [line, osm])) if owed and osm not in line else line
