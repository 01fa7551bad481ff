"""Check the folder that a result is to go to. The Snakefile calls this, so it imports little."""

from pathlib import Path

from mcmd_geo.errors import InputError
from mcmd_geo.folder.names import OWN_FILES, SUMMARY


def check_target(folder: Path, inputs: list[str]) -> None:
    """Refuse, before any solving, a folder that cannot take a result or would lose its input."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Give a folder for the result.")
    # An input may be a link to a file of the result, or go by its name in another case.
    own = [folder / name for name in (SUMMARY, *OWN_FILES) if (folder / name).exists()]
    for path in map(Path, inputs):
        if path.exists() and any(map(path.samefile, own)):
            raise InputError(
                f"The result would replace its own input {path}. Give another --out, or a copy of "
                "the input that lies elsewhere."
            )
