"""Run the examples of the manual: `python -m scripts.doc_examples` redraws its pictures.

A page's blocks run in order, in a new project. `sh` blocks are commands, `python` blocks share
their names, and a block after the words "as `NAME`:" is saved as that file. A block after the
comment `<!-- not run -->` installs something or needs the network.
"""

import contextlib
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from mcmd_geo.cli import main
from mcmd_geo.cli.init import init_project

ROOT = Path(__file__).parents[1]
PICTURED = (
    "README.md",
    "docs/tutorial.md",
    "docs/gallery.md",
    "docs/concepts.md",
    "docs/corrections.md",
)
_BLOCK = re.compile(r"([^\n]*)\n+```(\w+)\n(.*?)```", re.DOTALL)
# A picture's title is the path of the file that the examples write it to.
_PICTURE = re.compile(r'!\[[^]]*\]\((\S+) "([^"]+)"\)')
_WIDEST = 1400


def run_page(page: Path, folder: Path, flags: str = "") -> dict[Path, Path]:
    """Run a page's examples in a folder; return for each of its pictures the file that was made.

    `flags` are added to each `mcmd-geo map`.
    """
    init_project(folder)
    text, names = page.read_text(encoding="utf-8"), dict[str, Any]()
    with contextlib.chdir(folder):
        for before, language, code in _BLOCK.findall(text):
            if before == "<!-- not run -->":
                continue
            if saved := re.search(r"`([\w./-]+)`:$", before):
                Path(saved[1]).write_text(code, encoding="utf-8")
            elif language == "python":
                exec(compile(code, str(page), "exec"), names)
            elif language == "sh":
                for line in code.replace("\\\n", " ").splitlines():
                    more = flags.split() * line.startswith("mcmd-geo map")
                    _run_command(shlex.split(line, comments=True) + more)
    return {page.parent / shown: folder / made for shown, made in _PICTURE.findall(text)}


def _run_command(words: list[str]) -> None:
    if words[0] == "mcmd-geo":
        status = main(words[1:])
    elif words[0] == "snakemake":
        status = subprocess.call([sys.executable, "-m", *words])
    else:
        status = subprocess.call(words)
    if status:
        raise RuntimeError(f"{shlex.join(words)} ended with the status {status}.")


def keep_picture(made: Path, shown: Path) -> None:
    """Save a picture at a size and with a palette that keep the repository small."""
    from PIL import Image

    picture = Image.open(made).convert("RGB")
    picture.thumbnail((_WIDEST, 2 * _WIDEST), Image.Resampling.LANCZOS)
    few = picture.quantize(256, Image.Quantize.MEDIANCUT, kmeans=2, dither=Image.Dither.NONE)
    few.save(shown, optimize=True)


def redraw(page: Path) -> None:
    """Replace a page's pictures."""
    with tempfile.TemporaryDirectory() as folder:
        for shown, made in run_page(page, Path(folder)).items():
            keep_picture(made, shown)


if __name__ == "__main__":
    for name in sys.argv[1:] or PICTURED:
        redraw(ROOT / name)
