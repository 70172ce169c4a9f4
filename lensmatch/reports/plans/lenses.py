"""What `design from-lens` found in a lens file."""

from pathlib import Path

from lensmatch.designs.lens.section import groups
from lensmatch.designs.lens.zemax.from_lens import FromLens
from lensmatch.names import counted
from lensmatch.reports.screen import Column, Screen
from lensmatch.storage.texts import Json


def from_lens_json(made: FromLens, file: Path) -> Json:
    return {
        "file": str(file),
        "positions": made.positions,
        "focal_length": made.focal_length,
        "confirmed": made.confirmed,
        "left_out": made.left_out,
        "warnings": made.warnings,
    }


def show_from_lens(out: Screen, made: FromLens, file: Path) -> None:
    out.table(
        [
            Column("Position", made.positions),
            Column("Surfaces", [f"{faces[0] + 1} to {faces[-1] + 1}" for faces in groups(made.lens)]),
            Column("Glasses", [" + ".join(own) for own in made.glasses.values()]),
        ]
    )
    out.say()
    out.say(" ".join(made.left_out))
    out.warn(made.warnings)
    lens = f"a focal length of {made.focal_length:.7g} mm in air, at {made.lens.wavelength:.6g} nm"
    out.say(f"Wrote {file}: {counted(len(made.positions), 'position')} and {lens}.", "bold")
    if made.confirmed:
        out.say(f"The trace confirms {made.confirmed} of the file's own semi-diameters and solved thicknesses.")
    else:
        out.say("The file has no figure that could confirm the reading. Compare the focal length with Zemax's.")
    out.say("Put in what only you know: the limit, the clocking, the spacers, the spread and the uncertainty.")
    out.suggest("forecast", "--design", file, to="Then, for the yield")
    out.suggest("design", "add", file)
