"""One assembly of a plan or of an option, as JSON."""

from lensmatch.planning.systems import System
from lensmatch.storage.texts import Json


def system_json(system: System) -> Json:
    positions = system.criteria.positions
    return {
        "lenses": {position: lens.serial for position, lens in zip(positions, system.lenses, strict=True)},
        "angles": dict(zip(positions, system.angles, strict=True)),
        "settings": system.named_settings,
        "error": system.error,
        "expected_error": system.expected_error,
        "component": system.component,
        "passes": system.passes,
    }
