"""What every command shares: --quiet, --stats, the help and tables."""

import logging
from types import SimpleNamespace

import click
from click.testing import CliRunner

from ddgsat.cli import columns, main
from ddgsat.cli.messages import with_messages


def run(*arguments):
    done = CliRunner().invoke(main.cli, arguments, catch_exceptions=False)
    assert done.exit_code == 0, done.stderr
    return done


def test_every_command_is_in_the_help_and_can_be_quiet(monkeypatch):
    monkeypatch.setitem(main._TASKS, "Run long", [])
    page = run("--help").stdout
    assert "estimate" in page.partition("Other:")[2]
    for name in main.cli.list_commands(click.Context(main.cli)):
        assert page.count(f"\n  {name} ") == 1
        assert "--quiet" in run(name, "--help").stdout


def test_quiet_keeps_the_results_and_the_warnings():
    @with_messages
    @click.command()
    def command():
        click.echo("result")
        click.echo("summary", err=True)
        logging.getLogger("ddgsat.files").info("note")
        logging.getLogger("ddgsat").warning("warning")

    loud, quiet = (CliRunner().invoke(command, flags) for flags in ([], ["--quiet"]))
    assert loud.stdout == quiet.stdout == "result\n"
    assert loud.stderr == "summary\nddgsat: note\nddgsat: warning\n"
    assert quiet.stderr == "ddgsat: warning\n"


def test_quiet_keeps_an_error(ddgsat_command):
    done = ddgsat_command("quotients", "8,3", "-q")
    assert done.returncode == 2 and "six integers" in done.stderr


def test_a_search_has_one_line_of_summary_and_stages_on_request():
    command = "classify", "8", "--engine", "gram", "--jobs", "1"
    assert run(*command).stderr.splitlines()[-1].startswith("2 parameter sets, 1 graph; ")
    assert "quotients" not in run(*command).stderr
    assert "\nquotients  " in run(*command, "--stats").stderr


def test_a_table_has_headings_and_fits_80_columns():
    lines = run("bench", "12", "--list").stdout.splitlines()
    assert lines[0].split() == ["instance", "graphs"] and len(lines) > 2
    assert max(map(len, lines)) <= 80


def test_a_terminal_gets_whole_words_and_a_pipe_whole_lines(monkeypatch):
    rows = [("1", "walk-regular " * 9 + "x" * 90)]
    assert len(columns.table(rows, "><")) == 1
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setattr(
        columns, "sys", SimpleNamespace(stdout=SimpleNamespace(isatty=lambda: True))
    )
    *lines, last = columns.table(rows, "><")
    assert max(map(len, lines)) <= 80 and last == "   " + "x" * 90
    assert " ".join(lines).split() == ["1", *["walk-regular"] * 9]
