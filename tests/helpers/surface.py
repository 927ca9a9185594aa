"""What programs can rely on. Run this to print the installed package's surface as JSON."""

import dataclasses
import inspect
import json

import click

import ddgsat
from ddgsat.catalogue import build
from ddgsat.cli.main import cli


def arguments(function):
    """Each as its name, how it may be passed, and its default if it has one."""
    return [
        [p.name, p.kind.name, *([] if p.default is p.empty else [repr(p.default)])]
        for p in inspect.signature(function).parameters.values()
    ]


def described(name, thing):
    if not inspect.isclass(thing):
        yield name, {"arguments": arguments(thing)}
        return
    facts = {"bases": [base.__name__ for base in thing.__mro__]}
    if issubclass(thing, tuple):
        facts["tuple"] = list(thing._fields)
    if dataclasses.is_dataclass(thing):
        facts["arguments"] = arguments(thing)
    yield name, facts
    for base in thing.__mro__:
        for member in vars(base) if base.__module__.startswith("ddgsat") else ():
            if not member.startswith("_"):
                found = getattr(thing, member)
                method = inspect.isfunction(found) or inspect.ismethod(found)
                yield f"{name}.{member}", {"arguments": arguments(found)} if method else {}


def options(name, command):
    yield name, {}
    for option in command.params:
        for flag in option.opts if isinstance(option, click.Option) else ():
            choices = list(getattr(option.type, "choices", ()))
            yield f"{name} {flag}", {"is_flag": option.is_flag, "choices": choices}


def surface():
    found = {}
    for module in (ddgsat, ddgsat.catalogue, ddgsat.constructions):
        for name in module.__all__:
            found.update(described(f"{module.__name__}.{name}", getattr(module, name)))
    for name in cli.list_commands(None):
        found.update(options(f"ddgsat {name}", cli.get_command(None, name)))
    found.update(options("python -m ddgsat.catalogue.build", build.command))
    return found


if __name__ == "__main__":
    lines = (f"{json.dumps(name)}: {json.dumps(facts)}" for name, facts in surface().items())
    print("{\n" + ",\n".join(lines) + "\n}")
