"""Filling a template, to get one page that needs no other file and prints on A4."""

from datetime import UTC, datetime

from lensmatch.names import counted, listed
from lensmatch.reports.assemblies.final_tests import final_test_in_words
from lensmatch.reports.assemblies.listing import waiver_in_words
from lensmatch.reports.settings import values_to_set
from lensmatch.reports.wording import degrees, figure, judged_figure, local_time

_FILTERS = (counted, degrees, figure, final_test_in_words, judged_figure, listed, local_time, waiver_in_words)


def render_page(template: str, **values: object) -> str:
    from jinja2 import Environment, PackageLoader, StrictUndefined  # the help and most commands do without it

    environment = Environment(
        loader=PackageLoader("lensmatch.reports.paper"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {function.__name__: function for function in _FILTERS}
    return environment.get_template(template).render(values, values_to_set=values_to_set, now=datetime.now(UTC))
