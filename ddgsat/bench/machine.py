"""The hardware and software that a time belongs to."""

import platform
import re
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

import psutil


def hardware() -> str:
    """The processor, cores, memory and system, in one line."""
    memory = psutil.virtual_memory().total / 2**30
    system = f"{platform.system()} {platform.machine()}"
    return f"{_processor()}, {psutil.cpu_count()} cores, {memory:.0f} GB, {system}"


def versions() -> str:
    """Python and the packages that a run goes through, in one line."""
    packages = (f"{name} {version(name)}" for name in ("ddgsat", "python-sat", "ortools"))
    return ", ".join([*packages, f"Python {platform.python_version()}"])


def _processor() -> str:
    with suppress(OSError):
        text = Path("/proc/cpuinfo").read_text(errors="replace")
        if match := re.search(r"^model name\s*: (.+)$", text, re.MULTILINE):
            return " ".join(match[1].split())
    return platform.processor() or "unnamed processor"
