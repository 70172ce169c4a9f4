"""What all moves have in common."""

from abc import ABC, abstractmethod

import numpy as np

from lensmatch.matching.whole_systems.penalty import Penalty


class Move(ABC):
    def __init__(self, penalty: Penalty, rng: np.random.Generator) -> None:
        self.penalty, self.rng = penalty, rng
        self.arrangement, self.space = penalty.arrangement, penalty.arrangement.space

    @abstractmethod
    def make(self, stage: float) -> bool:
        """Make the move, and say whether it changed anything. `stage` goes from 0 to 1 during a run."""
