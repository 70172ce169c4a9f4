"""The tables. The schema itself comes from `migrations/`; a test holds the two together.

Rows are numbered by `next_id` under the write lock, so the numbers have no gaps and survive a copy. Large columns
come last, because SQLite has to read through one to reach the next.
"""

from lensmatch.storage.tables.assemblies import (
    LIVE,
    PRESENT_COMPOSITION,
    PRESENT_MEMBER,
    Assembly,
    Composition,
    CompositionDetails,
    DesignRevision,
    Member,
    Pin,
    Run,
    RunCriteria,
    SensitivityFile,
    Status,
)
from lensmatch.storage.tables.bench import (
    Expectation,
    ExpectationRule,
    FinalTest,
    FinalTestFile,
    RealSetting,
    Scan,
    Waiver,
    Withdrawal,
)
from lensmatch.storage.tables.columns import Base
from lensmatch.storage.tables.log import LogEntry, LogSubject
from lensmatch.storage.tables.stock import (
    Component,
    Confirmation,
    Import,
    ImportFile,
    Instrument,
    KeptUnit,
    Layout,
    Lens,
    LensStatus,
    Measurement,
    Position,
    Retraction,
)

__all__ = [
    "LIVE",
    "PRESENT_COMPOSITION",
    "PRESENT_MEMBER",
    "Assembly",
    "Base",
    "Component",
    "Composition",
    "CompositionDetails",
    "Confirmation",
    "DesignRevision",
    "Expectation",
    "ExpectationRule",
    "FinalTest",
    "FinalTestFile",
    "Import",
    "ImportFile",
    "Instrument",
    "KeptUnit",
    "Layout",
    "Lens",
    "LensStatus",
    "LogEntry",
    "LogSubject",
    "Measurement",
    "Member",
    "Pin",
    "Position",
    "RealSetting",
    "Retraction",
    "Run",
    "RunCriteria",
    "Scan",
    "SensitivityFile",
    "Status",
    "Waiver",
    "Withdrawal",
]
