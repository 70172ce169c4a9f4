"""The spares for one position of an assembly, ranked."""

from collections.abc import Sequence
from dataclasses import asdict

from lensmatch.inventory.assemblies.replacing import Ranking
from lensmatch.names import listed
from lensmatch.planning.as_built.after_tests import outlooks_as_known
from lensmatch.planning.as_built.chances import Outlook, has_outlooks
from lensmatch.planning.systems import System
from lensmatch.reports.assemblies.adjustments import turned_lenses
from lensmatch.reports.figures import figure_columns, system_json
from lensmatch.reports.plans.chances import outlook_columns
from lensmatch.reports.screen import Column, Screen
from lensmatch.reports.settings import setting_columns, show_legend
from lensmatch.reports.stock.lenses import note_columns
from lensmatch.reports.wording import degrees, judged_figure
from lensmatch.storage.texts import Json

_SPARES_AT_A_TERMINAL = 10


def ranking_json(out: Screen, ranking: Ranking) -> Json:
    slot, outlooks = ranking.slot, _outlooks(out, ranking.options)
    spares = [
        {"serial": each.lenses[slot].serial, "angle": each.angles[slot], "notes": ranking.notes[each.lenses[slot].id]}
        | system_json(each)
        | asdict(outlook)
        for each, outlook in zip(ranking.options, outlooks, strict=True)
    ]
    return {"position": ranking.position, "spares": spares}


def show_ranking(out: Screen, ranking: Ranking) -> None:
    """Print the spares. A terminal gets the best few, and only the columns that fit beside each other."""
    assembly, slot, criteria = ranking.assembly, ranking.slot, ranking.assembly.criteria
    if out.as_json:
        return
    shown = ranking.options[: out.most_rows and _SPARES_AT_A_TERMINAL]
    outlooks = _outlooks(out, shown)
    present, now = f"{ranking.position} {assembly.lenses[slot].serial}", judged_figure(assembly.error_now, criteria)
    out.say(f"Spares for {present} in assembly {assembly.id}, now at {now}", "bold")
    errors, settings = [each.deciding_error for each in shown], [each.settings for each in shown]
    turned = [turned_lenses(assembly, each) for each in shown]
    columns = [Column("Serial", [each.lenses[slot].serial for each in shown])]
    columns += [Column("Angle", [degrees(each.angles[slot]) for each in shown], True)] if criteria.turns[slot] else []
    columns += [Column("Turns", turned, True)] if any(turned) else []
    columns += figure_columns([each.figures for each in shown], criteria)
    columns += outlook_columns(outlooks, criteria, tested=bool(assembly.tests)) or [
        Column("", out.bars(errors, max(errors)))
    ]
    columns += [Column("", ["" if each.passes else "fails" for each in shown])]
    further = [] if assembly.test else [Column("Decided by", [each.component for each in shown])]
    further += note_columns([ranking.notes[each.lenses[slot].id] for each in shown])
    further += setting_columns(criteria, settings)
    if out.most_rows and not out.fits(columns + further):
        out.table(columns[:1], columns[1:])
        cut = f"These are the best {len(shown)} of {len(ranking.options):,}. Add --all for every row and column."
        out.say(cut if len(shown) < len(ranking.options) else "Add --all for every column.", "dim")
    else:
        out.table(columns[:1], columns[1:] + further)
        out.shortened(len(shown), len(ranking.options), "best")
        show_legend(out, criteria, settings)
    if remeasured := [lens.position for lens in assembly.remeasured if lens.position != ranking.position]:
        out.say(f"These errors use the newest measurements of {listed(remeasured)}.")


def if_the_best_fails(ranking: Ranking) -> list[str]:
    best = ranking.options[0]
    if best.passes:
        return []
    fails = f"Even the best spare fails the limit, at {judged_figure(best.deciding_error, best.criteria)}."
    if ranking.turning_is_untried:
        return [f"{fails} Try --turn, which turns the other lenses too, before you use --accept REASON."]
    return [f"{fails} To swap it in all the same, add --accept REASON."]


def _outlooks(out: Screen, systems: Sequence[System]) -> list[Outlook]:
    if not systems or not has_outlooks(systems[0].criteria):
        return [Outlook() for _ in systems]
    with out.progress("Working out the chances") as report:
        return outlooks_as_known(systems, lambda share: report(share, ""))
