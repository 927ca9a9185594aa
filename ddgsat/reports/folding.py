"""Keep a terminal from breaking a long line inside a word."""

import shutil
import textwrap
from typing import TextIO


def folded(line: str, out: TextIO, indent: int = 4) -> str:
    """`line` in lines that fit, if `out` is a terminal. In a file or a pipe it stays one line."""
    width = shutil.get_terminal_size().columns if out.isatty() else len(line)
    if len(line) <= width:
        return line
    return textwrap.fill(
        line, width, subsequent_indent=" " * indent, break_long_words=False, break_on_hyphens=False
    )
