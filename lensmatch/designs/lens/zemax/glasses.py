"""The index of every medium of a Zemax file. No glass is ever guessed."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from lensmatch.names import did_you_mean, listed, shell_word
from lensmatch.readers.files import read_source
from lensmatch.readers.lens_files.agf import read_agf
from lensmatch.readers.lens_files.dispersion import CatalogueGlass, ModelGlass
from lensmatch.readers.lens_files.zmx import ZemaxLens
from lensmatch.refusal import Refusal

# How closely the file's figures can be met: with a catalogue's formula, with a model glass between the lines F and C,
# with one elsewhere in the visible, and where the dispersion is not known.
_EXACT, _MODEL, _WIDE_MODEL, ROUGH = 1e-5, 3e-5, 3e-4, 5e-3
_F_TO_C = (0.48, 0.66)
_WHERE = r"Zemax keeps its catalogues in Documents\Zemax\Glasscat, and a catalogue goes by the name of its file."


@dataclass(frozen=True)
class Medium:
    name: str  # empty for air. A model glass is named by its nd and Vd
    indexes: list[float]  # at each of the file's wavelengths, the primary one first
    precision: float = _EXACT  # the share by which a ray's height may differ from that in Zemax


def media_of(file: ZemaxLens, glass_paths: Sequence[Path], indexes: Mapping[str, float]) -> list[Medium]:
    """The medium behind each surface, the image aside. `indexes` are the user's, which outrank the catalogues."""
    glasses = [surface.glass for surface in file.surfaces[:-1]]
    distinct = list(dict.fromkeys(filter(None, glasses)))
    given = _checked(indexes, [str(glass) for glass in distinct])
    catalogues = _catalogue_files(glass_paths)
    found: dict[str, CatalogueGlass] = {}
    for catalogue in file.catalogues:
        wanted = [glass for glass in distinct if isinstance(glass, str) and glass not in (*given, *found)]
        if wanted and catalogue in catalogues:
            found |= read_agf(read_source(catalogues[catalogue]), wanted)

    media: dict[str | ModelGlass | None, Medium] = {None: Medium("", [1.0] * len(file.wavelengths))}
    faults, primary = {}, file.wavelengths[0]
    for glass in distinct:
        name, known = str(glass), glass if isinstance(glass, ModelGlass) else found.get(glass)
        subject = f"{name}, behind surface {listed(number for number, each in enumerate(glasses) if each == glass)},"
        if name in given:
            media[glass] = Medium(name, [given[name]] * len(file.wavelengths), ROUGH)
        elif not known:
            faults[name] = f"{subject} was not found in the file's catalogues."
        elif known.covers(primary) and _is_index(known.index(primary, file.environment)):
            media[glass] = _medium(file, name, known)
        elif isinstance(known, ModelGlass):
            faults[name] = f"{subject} is a model glass, which holds only in the visible."
        else:
            faults[name] = f"{subject} has no data for that wavelength in its catalogue."
    if faults:
        message = f"{file.file} needs the index of {listed(faults, 100)} at {primary * 1000:.6g} nm."
        raise Refusal(message, faults=faults.values(), hint=_hint(file, list(faults), catalogues))
    return [media[glass] for glass in glasses]


def _medium(file: ZemaxLens, name: str, glass: CatalogueGlass | ModelGlass) -> Medium:
    indexes = [glass.index(wavelength, file.environment) for wavelength in file.wavelengths]
    if not all(map(glass.covers, file.wavelengths)) or not all(map(_is_index, indexes)):
        return Medium(name, [indexes[0]] * len(indexes), ROUGH)
    if isinstance(glass, CatalogueGlass) or not glass.vd:
        return Medium(name, indexes)
    is_narrow = _F_TO_C[0] < min(file.wavelengths) and max(file.wavelengths) < _F_TO_C[1]
    return Medium(name, indexes, _MODEL if is_narrow else _WIDE_MODEL)


def _is_index(index: float) -> bool:
    return math.isfinite(index) and 0.9 < index < 10


def _checked(indexes: Mapping[str, float], named: Sequence[str]) -> dict[str, float]:
    given = {name.strip().upper(): index for name, index in indexes.items()}
    for name, index in given.items():
        if name not in named:
            raise Refusal(f"--index names {name}, but the lens has no such glass.", hint=did_you_mean(name, named))
        if not _is_index(index):
            raise Refusal(f"--index gives {name} the index {index:g}.", hint="An index lies between 0.9 and 10.")
    return given


def _catalogue_files(paths: Sequence[Path]) -> dict[str, Path]:
    """The catalogues by their names in capitals. Of two with one name, the first counts."""
    files: dict[str, Path] = {}
    for path in paths:
        try:
            own = [each for each in (sorted(path.iterdir()) if path.is_dir() else [path]) if each.is_file()]
        except OSError as error:
            raise Refusal(f"--glass {path} cannot be read: {error.strerror}.", hint=_WHERE) from None
        own = [each for each in own if each.suffix.lower() == ".agf"]
        if not own:
            raise Refusal(f"--glass {path} is no .agf catalogue, and no folder that holds one.", hint=_WHERE)
        for each in own:
            files.setdefault(each.stem.upper(), each)
    return files


def _hint(file: ZemaxLens, missing: Sequence[str], catalogues: Mapping[str, Path]) -> str:
    flags = " ".join(f"--index {shell_word(f'{name}=N')}" for name in missing)
    lacking = [name for name in file.catalogues if name not in catalogues]
    asked = f"The file asks for these catalogues: {listed(file.catalogues, 100) or 'none'}."
    if lacking:
        asked += f" Not given: {listed(lacking, 100)}."
    return f"{asked}\nName them, or their folder, with --glass. {_WHERE}\nOr give each index yourself: {flags}"
