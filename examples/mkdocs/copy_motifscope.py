"""Copies motifscope's built files into the site. In your own site, point DIST at node_modules/motifscope/dist."""

import shutil
from pathlib import Path

DIST = Path(__file__).parents[2] / "dist"


def on_post_build(config: dict) -> None:
    unneeded = shutil.ignore_patterns("node", "types")
    shutil.copytree(DIST, Path(config["site_dir"]) / "motifscope", ignore=unneeded, dirs_exist_ok=True)
