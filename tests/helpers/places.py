"""The folders that tests read."""

from pathlib import Path

HELPERS = Path(__file__).parent
FROZEN = HELPERS.parent / "frozen"
ROOT = HELPERS.parents[1]
