"""Fills the page templates. Everything is escaped unless it is marked as our own markup."""

from functools import cache
from pathlib import Path
from typing import Any

import jinja2

from gmpipe.graphs.tables import versions
from gmpipe.report.sheets import is_number, shown


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["shown"] = shown
    environment.tests["a_number"] = is_number
    environment.globals["zip"] = zip
    return environment


def render(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(versions=versions(), **values)
