"""GAP's library of small groups (Besche, Eick and O'Brien). Only integers are ever sent to GAP."""

import json
import shutil
import subprocess
from collections.abc import Iterable
from contextlib import suppress
from tempfile import TemporaryFile

from ddgsat.groups.table import Table
from ddgsat.stopping import checkpoint

_PROGRAM = """
SetPrintFormattingStatus("*stdout*", false);
if LoadPackage("smallgrp") <> true then QuitGap(1); fi;
for wanted in %s do
  for number in [1 .. NrSmallGroups(wanted[1])] do
    if wanted[2] in [0, number] then
      group := SmallGroup(wanted[1], number);
      elements := AsSSortedList(group);
      images := List(GeneratorsOfGroup(group), g -> List(elements, e -> Position(elements, g * e)));
      Print("group ", String([wanted[1], number, images - 1]), "\\n");
    fi;
  od;
od;
Print("done\\n");
QuitGap(0);
"""


def small_groups(wanted: Iterable[tuple[int, int]]) -> list[Table] | None:
    """The groups with each (order, number), where the number 0 stands for all of that order.

    None unless a GAP with that library is on the PATH, and answers to the end.
    """
    if (gap := shutil.which("gap")) is None:
        return None
    lines = _run(gap, _PROGRAM % [[int(order), int(number)] for order, number in wanted])
    if "done" not in lines:
        return None
    found = (json.loads(line[6:]) for line in lines if line.startswith("group "))
    return [
        Table.of_permutations(f"SmallGroup({order},{number})", list(map(bytes, images)))
        for order, number, images in found
    ]


def _run(gap: str, program: str) -> list[str]:
    with TemporaryFile() as source, TemporaryFile("w+", errors="replace") as answer:
        source.write(program.encode())
        source.seek(0)
        command = [gap, "-q", "-b", "-r", "--quitonbreak"]
        try:
            process = subprocess.Popen(
                command, stdin=source, stdout=answer, stderr=subprocess.DEVNULL
            )
        except OSError:
            return []
        try:
            while process.returncode is None:
                checkpoint("asking GAP for groups")
                with suppress(subprocess.TimeoutExpired):
                    process.wait(0.1)
        finally:
            process.kill()
            process.wait()
        answer.seek(0)
        return answer.read().splitlines()
