"""Run a function in a process of its own, with a limit on its processor time."""

import multiprocessing
import signal
import sys
from time import process_time

import click


def _run(pipe, limit, function, arguments):
    signal.setitimer(signal.ITIMER_PROF, limit)
    start = process_time()
    value = function(*arguments)
    signal.setitimer(signal.ITIMER_PROF, 0)
    pipe.send((process_time() - start, value))


def within_limit(limit, function, *arguments):
    """The processor seconds and the function's value, or None if the limit ended it."""
    sys.stdout.flush()
    context = multiprocessing.get_context("fork")
    ours, theirs = context.Pipe(duplex=False)
    process = context.Process(target=_run, args=(theirs, limit, function, arguments))
    process.start()
    theirs.close()
    try:
        outcome = ours.recv()
    except EOFError:
        outcome = None
    process.join()
    if process.exitcode not in (0, -signal.SIGPROF):
        raise click.ClickException(f"a run ended with status {process.exitcode}")
    return outcome
