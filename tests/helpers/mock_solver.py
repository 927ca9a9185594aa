"""A solver that misbehaves on request: `python mock_solver.py MANNER [ARGUMENT] FILE`."""

import os
import signal
import sys
import time


def honest_models(path):
    """All models that differ on the projection."""
    from pysat.formula import CNF
    from pysat.solvers import Solver

    cnf = CNF(from_file=path)
    shown = next(line for line in cnf.comments if line.startswith("c p show")).split()[3:-1]
    with Solver(name="minisat22", bootstrap_with=cnf.clauses) as solver:
        while solver.solve():
            model = solver.get_model()
            yield model
            solver.add_clause([-model[int(x) - 1] for x in shown])


def say(model):
    print("s SATISFIABLE\nv", *model, 0, flush=True)


def leave_family(pids):
    """Start a child, and an orphan in a session of its own. Write down all three ids."""
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    read, write = os.pipe()
    for detach in (False, True):
        if os.fork() == 0:
            if detach:
                os.setsid()
                if os.fork():
                    os._exit(0)
            os.write(write, b"%9d " % os.getpid())
            time.sleep(100)
            os._exit(0)
    family = os.read(read, 10) + os.read(read, 10)
    with open(pids + "~", "w") as file:
        print(family.decode(), os.getpid(), file=file)
    os.rename(pids + "~", pids)


def main(manner, *rest):
    path = rest[-1] if rest else None
    if manner in ("one", "flip-edge", "flip-auxiliary", "cut"):
        model = next(honest_models(path), None)
        if model is None:
            return print("s UNSATISFIABLE")
        if manner == "cut":
            return print("s SATISFIABLE\nv", *model[:5])
        if manner == "flip-edge":
            model[0] *= -1
        if manner == "flip-auxiliary":
            model[int(rest[0]) :] = [-x for x in model[int(rest[0]) :]]
        say(model)
    elif manner in ("all", "first"):
        for model in honest_models(path):
            say(model)
            if manner == "first":
                break
        print("s UNSATISFIABLE")
    elif manner == "say":
        print(rest[0], flush=True)
    elif manner == "say-and-exit":
        print(rest[0])
        sys.exit(int(rest[1]))
    elif manner == "lie-and-hang":
        print("s UNSATISFIABLE", flush=True)
        time.sleep(100)
    elif manner == "crash":
        os.kill(os.getpid(), signal.SIGSEGV)
    elif manner == "complain":
        sys.exit("\x1b[2Jno licence")
    elif manner == "hang":
        time.sleep(100)
    elif manner == "spin":
        os.fork()
        while True:
            pass
    elif manner == "eat":
        # Neither process is past a limit of 100 MB alone.
        os.fork()
        food = b"x" * (70 * 2**20)
        time.sleep(len(food))
    elif manner == "flood":
        while True:
            print("c", "x" * 10_000, flush=True)
            time.sleep(0.001)
    elif manner in ("family", "family-and-hang"):
        leave_family(rest[0])
        time.sleep(100 if manner.endswith("hang") else 0)


if __name__ == "__main__":
    main(*sys.argv[1:])
