"""The Sphinx extension that turns the executed notebooks into the website."""

from typing import Any

from sphinx.application import Sphinx

from weedlib.commands.kernel import use_socket_files
from weedlib.site import assets, claims, figures, provenance, scoreboard, solutions


def setup(app: Sphinx) -> dict[str, Any]:
    """Register each part of the extension."""
    use_socket_files()
    for part in (assets, claims, figures, provenance, scoreboard, solutions):
        part.setup(app)
    return {"parallel_read_safe": False, "parallel_write_safe": True}
