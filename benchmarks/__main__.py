"""Print the tables of docs/benchmarks.md: `python -m benchmarks [NAME ...]`."""

import argparse
import logging
import platform
import sys

import psutil

from benchmarks import (
    districts,
    hard_cases,
    hot_spots,
    methods,
    millions,
    page,
    periods,
    ratios,
    spaced,
    tiles,
    turnaround,
)
from benchmarks.table import Row, Table
from mcmd_geo.merge.paper.warm import warm_up

TABLES = (
    hot_spots.FAITHFUL,
    hot_spots.MILLION,
    districts.TABLE,
    spaced.QUALITY,
    spaced.KNOWN,
    spaced.SPEED,
    page.TABLE,
    tiles.TABLE,
    turnaround.TABLE,
    millions.TABLE,
    periods.TABLE,
    ratios.TABLE,
    hard_cases.PROOFS,
    hard_cases.TABLE,
    methods.TABLE,
)


def main() -> None:
    """Run the chosen benchmarks, or all, and print each row as soon as it is known."""
    names = [name for table in TABLES for name in table.benchmarks]
    parser = argparse.ArgumentParser("make bench ONLY=")
    parser.add_argument("only", nargs="*", metavar="NAME", help=" ".join(names))
    only = parser.parse_args().only or names
    if unknown := set(only) - set(names):
        parser.error(f"no benchmark {min(unknown)}. Choose from: {' '.join(names)}")
    logging.disable(logging.WARNING)
    warm_up()
    memory = psutil.virtual_memory().total / 2**30
    print(f"{psutil.cpu_count()} cores, {memory:.0f} GiB, Python {platform.python_version()}")
    for table in TABLES:
        _print_table(table, [name for name in table.benchmarks if name in only])


def _print_table(table: Table, names: list[str]) -> None:
    if names:
        print()
        _print_row(table.header)
        print("|" + "---|" * len(table.header))
    for name in names:
        for row in table.benchmarks[name]():
            _print_row(row)


def _print_row(row: Row) -> None:
    print(f"| {' | '.join(row)} |")
    sys.stdout.flush()


main()
