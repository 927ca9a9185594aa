import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def public_data():
    """The folder of public graph files."""
    place = os.environ.get("DDGSAT_PUBLIC_DATA")
    if not place:
        pytest.skip("DDGSAT_PUBLIC_DATA does not name the folder of public graph files")
    return Path(place).resolve()


@pytest.fixture(scope="session")
def ddgsat_command():
    """Run the command line in a process of its own, as a user would."""

    def run(*arguments, **options):
        command = [sys.executable, "-m", "ddgsat", *map(str, arguments)]
        return subprocess.run(command, capture_output=True, text=True, check=False, **options)

    return run
