"""The spares for one position of an assembly, ranked."""

from lensmatch.inventory.assemblies.replacing import Ranking
from lensmatch.names import listed
from lensmatch.reports.figures import figure_columns, system_json
from lensmatch.reports.screen import Column, Screen
from lensmatch.reports.settings import setting_columns, show_legend
from lensmatch.reports.stock.lenses import note_columns
from lensmatch.reports.wording import degrees, judged_figure
from lensmatch.storage.texts import Json

_SPARES_AT_A_TERMINAL = 10


def ranking_json(ranking: Ranking) -> Json:
    slot = ranking.slot
    spares = [
        {"serial": each.lenses[slot].serial, "angle": each.angles[slot], "notes": ranking.notes[each.lenses[slot].id]}
        | system_json(each)
        for each in ranking.options
    ]
    return {"position": ranking.position, "spares": spares}


def show_ranking(out: Screen, ranking: Ranking) -> None:
    assembly, slot, criteria = ranking.assembly, ranking.slot, ranking.assembly.criteria
    shown = ranking.options[: out.most_rows and _SPARES_AT_A_TERMINAL]
    present, now = f"{ranking.position} {assembly.lenses[slot].serial}", judged_figure(assembly.error_now, criteria)
    out.say(f"Spares for {present} in assembly {assembly.id}, now at {now}", "bold")
    errors, settings = [each.deciding_error for each in shown], [each.settings for each in shown]
    columns = [Column("Angle", [degrees(each.angles[slot]) for each in shown], True)] if criteria.turns[slot] else []
    columns += [
        *figure_columns([each.figures for each in shown], criteria),
        Column("", out.bars(errors, max(errors))),
        *([] if assembly.test else [Column("Decided by", [each.component for each in shown])]),
        Column("", ["" if each.passes else "fails" for each in shown]),
    ]
    columns += note_columns([ranking.notes[each.lenses[slot].id] for each in shown])
    serials = Column("Serial", [each.lenses[slot].serial for each in shown])
    out.table([serials], columns + setting_columns(criteria, settings))
    out.shortened(len(shown), len(ranking.options), "best")
    show_legend(out, criteria, settings)
    if remeasured := [lens.position for lens in assembly.remeasured if lens.position != ranking.position]:
        out.say(f"These errors use the newest measurements of {listed(remeasured)}.")


def if_the_best_fails(ranking: Ranking) -> list[str]:
    best = ranking.options[0]
    if best.passes:
        return []
    error = judged_figure(best.deciding_error, best.criteria)
    return [f"Even the best spare fails the limit, at {error}. To swap it in all the same, add --accept REASON."]
