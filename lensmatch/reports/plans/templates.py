"""A design and a sensitivity file to start from, made from the stock's own components."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import asdict

import numpy as np
import tomlkit
from tomlkit.items import InlineTable

from lensmatch.designs.clocking import likely_pairs
from lensmatch.designs.design_file import ANGLE_NOTE, Turning
from lensmatch.designs.plain_sums import shared_components
from lensmatch.designs.sensitivities import SYSTEM
from lensmatch.matching.result import Floats
from lensmatch.names import listed
from lensmatch.planning.stocks import Stock
from lensmatch.readers.sensitivities import LEADING_COLUMNS
from lensmatch.refusal import Refusal
from lensmatch.reports.spreadsheets import Row
from lensmatch.reports.wording import plain
from lensmatch.zernike import is_piston_or_tilt

_EXAMPLE_OUTPUTS = ("Z2_0@axis [nm]", "Z4_0@axis [nm]", "Z2_0@edge [nm]", "Z3_1@edge [nm]")
_MOST_IN_A_NAME = 3  # positions


def design_template(stocks: Sequence[Stock], sensitivity_file: str | None = None) -> str:
    positions = [stock.position for stock in stocks]
    last = tomlkit.key(positions[-1]).as_string()
    document = tomlkit.document()

    def remark(*lines: str) -> None:
        document.add(tomlkit.nl())
        for line in lines:
            document.add(tomlkit.comment(plain(line)))

    document.add(tomlkit.comment("A design to start from. Change it, then: lensmatch design add FILE"))
    document["name"] = "-".join(positions) if len(positions) <= _MOST_IN_A_NAME else "system"
    document["positions"] = positions
    if sensitivity_file:
        document["sensitivity_file"] = sensitivity_file
    norms = 'how the deviations make an error: "max", "rss" or "worst-field"'
    document["norm"] = tomlkit.item("worst-field" if sensitivity_file else "max").comment(norms)
    document["limit"] = tomlkit.item(1.0).comment("an assembly passes when its error is at most this")
    document.add(tomlkit.comment(f'angle_note = "{ANGLE_NOTE}"'))
    document.add(tomlkit.comment('unmeasured = ["air"]  # rows that no instrument measures; each needs a size below'))
    if sensitivity_file:
        remark(
            "[compensators]  # each needs a row in the sensitivity file",
            "spacer = { travel = [-50, 50], step = 5 }",
            "focus = { travel = [-30, 30], tuned = true }  # set at the bench, while the result is watched",
        )
    else:
        remark(
            "Under [components] stand those that count; deviation = (sum - target) / tolerance.",
            "These numbers describe the stock, not your needs: each target is the mean of",
            "the sum, and each tolerance its standard deviation when lenses meet by chance.",
        )
        document["components"] = components = _components(stocks)
        if others := dict.fromkeys(name for stock in stocks for name in stock.columns.units if name not in components):
            remark(f"Piston, tilt, or not in every position: {listed(others, 20)}")
        remark("[sensitivity]  # a factor for a position's errors, or a table of factors by component", f"{last} = 1.0")
    remark("[clocking]  # equal steps in a full turn", f"{last} = 8")
    remark("[turning]  # x/y components that turn with the lens; Zernike terms do so unlisted", *_turning_lines(stocks))
    remark(
        "[stock]  # a position that draws on another's stock", f"{last} = {tomlkit.string(positions[0]).as_string()}"
    )
    remark(
        'What is not known. A size is one standard deviation: a number in its row\'s unit, "0.1 um",',
        'or "0.01 %" of the nominal. "±1 um" means anywhere within 1 um. A * stands for any text.',
        "[uncertainty]  # how far a measured value may be from the truth",
        '"*" = 0.1',
        f'{last} = {{ "*" = 0.2 }}',
    )
    remark("[mounting]  # what putting a lens in its mount adds", '"*" = "±0.1"')
    remark("[spread]  # how lenses differ as they are made", '"*" = "±1"')
    remark("[test_uncertainty]  # of the final test, by output", '"*" = 0.05')
    return tomlkit.dumps(document)


def sensitivity_skeleton(stocks: Sequence[Stock]) -> Iterator[Row]:
    """The rows of a sensitivity file, for the engineer to fill in with outputs, nominals and sensitivities."""
    empty = [None] * (1 + len(_EXAMPLE_OUTPUTS))
    yield [*LEADING_COLUMNS, *_EXAMPLE_OUTPUTS]
    for name in ("nominal", "target", "tolerance"):
        yield [SYSTEM, name, None, *empty]
    for stock in stocks:
        for name, unit in stock.columns.units.items():
            if not is_piston_or_tilt(name):
                yield [stock.position, name, unit, *empty]


def _turning_lines(stocks: Sequence[Stock]) -> list[str]:
    pairs = likely_pairs(dict.fromkeys(name for stock in stocks for name in stock.columns.units))
    lines = []
    for name, pair in (pairs or {"decentre": Turning("dx", "dy")}).items():
        entry = tomlkit.inline_table()
        entry.update(asdict(pair))
        lines.append(tomlkit.dumps({name: entry}).strip())
    return lines


def _components(stocks: Sequence[Stock]) -> dict[str, InlineTable]:
    names = shared_components({stock.position: stock.columns for stock in stocks}, only_if_all=False)
    values = [_complete_rows(stock, names) for stock in stocks]
    means = np.sum([each.mean(axis=0) for each in values], axis=0)
    spreads = np.sqrt(np.sum([each.var(axis=0) for each in values], axis=0))
    components = {}
    for name, mean, spread in zip(names, means.tolist(), spreads.tolist(), strict=True):
        tolerance = float(f"{spread:.3g}") if spread > 1e-12 * abs(mean) else 1.0
        entry = components[name] = tomlkit.inline_table()
        entry.update(target=round(mean, 2 - math.floor(math.log10(tolerance))) + 0.0, tolerance=tolerance)
        if unit := stocks[0].columns.units[name]:
            entry["unit"] = unit
    return components


def _complete_rows(stock: Stock, components: list[str]) -> Floats:
    values = stock.values[:, stock.columns.indexes(components)]
    complete = ~np.isnan(values).any(axis=1)
    if not complete.any():
        message = f"No lens of {stock.position} has all its values, not counting scrapped ones."
        raise Refusal(message, hint=f"Next: lensmatch stock {stock.position}")
    return values[complete]
