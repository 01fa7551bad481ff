"""Read a result's summary alone, without its tables and without verifying it."""

import json
from dataclasses import fields
from pathlib import Path
from typing import Any

from mcmd_geo.errors import InputError
from mcmd_geo.folder.names import SUMMARY
from mcmd_geo.model.result import Summary


def stored_summary(folder: Path) -> tuple[Summary, dict[str, Any]]:
    """Return the figures, and all the keys of the file."""
    try:
        stored = json.loads((folder / SUMMARY).read_text("utf-8"))
        known = {
            field.name: stored[field.name] for field in fields(Summary) if field.name in stored
        }
        return Summary(**known), stored
    except (OSError, ValueError, TypeError) as error:
        raise InputError(
            f"{folder / SUMMARY} cannot be read as a summary ({error}). Make that map again."
        ) from error
