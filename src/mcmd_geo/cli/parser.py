"""The commands and their own arguments. Only the chosen command's flags are built, for speed."""

import argparse
import difflib
from typing import Any

from mcmd_geo import __version__

COMMANDS = {
    "solve": "cluster some points into disks, and write the tables and GIS files",
    "map": "solve, and also draw the pictures and the web page",
    "sweep": "count the disks at many radii and growths, or with --spacings at many spacings",
    "verify": "check a stored result from the definitions",
    "init": "make a Snakemake project that is ready to run",
}
EXIT_STATUS = (
    "exit status: 0 done, 1 a result fails its check, 2 bad input or config, "
    "3 no proper assignment under --rule proper, 4 a service failed"
)


def parse(arguments: list[str]) -> tuple[str, dict[str, Any]]:
    """Return the command, and the values that were given for it."""
    parser = argparse.ArgumentParser(
        "mcmd-geo",
        description="Checked point clustering and proportional symbol maps, "
        "from OpenStreetMap points or your own.",
        epilog=EXIT_STATUS,
    )
    parser.add_argument("--version", action="version", version=f"mcmd-geo {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, purpose in COMMANDS.items():
        command = commands.add_parser(
            name,
            help=purpose,
            description=f"{purpose[0].upper()}{purpose[1:]}.",
            epilog=EXIT_STATUS,
            argument_default=argparse.SUPPRESS,
            allow_abbrev=False,
        )
        if arguments[:1] == [name]:
            _add_arguments(command, name)
    found, unknown = parser.parse_known_args(arguments)
    command = commands.choices[found.command]
    if unknown:
        flags = [flag for action in command._actions for flag in action.option_strings]
        close = difflib.get_close_matches(unknown[0].split("=")[0], flags, 1)
        command.error(
            f"unknown argument {unknown[0]}." + "".join(f" Did you mean {c}?" for c in close)
        )
    values = vars(found)
    return values.pop("command"), values


def _add_arguments(command: argparse.ArgumentParser, name: str) -> None:
    command.add_argument("-q", "--quiet", action="store_true", help="show only warnings and errors")
    if name in ("verify", "init"):
        command.add_argument("folder", metavar="DIR")
        return
    from mcmd_geo.cli.flags import add_flags

    command.usage = "%(prog)s [INPUT | --place NAME | --bbox W S E N] --out DIR [options]"
    command.add_argument(
        "file",
        nargs="?",
        metavar="INPUT",
        help="a file of points, an OSM extract, or - for standard input",
    )
    command.add_argument("--out", required=True, metavar="DIR", help="the result folder")
    if name == "sweep":
        command.add_argument(
            "--spacings", nargs="+", metavar="LENGTH", help="the spacings to try, or auto"
        )
        command.add_argument("--radii", nargs="+", metavar="LENGTH", help="the radii to try")
        command.add_argument("--growths", nargs="+", metavar="GROWTH", help="the growths to try")
    else:
        command.add_argument(
            "--write-model", metavar="FILE", help="also save the integer programme as .lp or .mps"
        )
    add_flags(command, name)
