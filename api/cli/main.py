"""This module parses the command line, runs the command, and turns its outcome into an exit status."""

import atexit
import gc
import io
import json
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from dataclasses import asdict
from importlib.metadata import version

from api.cli import calibrate, check, design_aids, init, orders, pack, plan, plan_queries, service_arguments
from api.cli.commands import Commands
from api.cli.reading_hints import reading_hints
from planner import InputError
from planner.files.problems import InputProblem, problem
from planner.files.readers.orders import TableError
from planner.model.base import Refused
from planner.optimise.planning import InvalidPlanError

BAD_INPUT = 2
FAULT = 3
INTERRUPTED = 130
PIPE_CLOSED = 141


def parser() -> ArgumentParser:
    top = ArgumentParser(
        prog="longline",
        description="Strand layouts and bed schedules for pretensioned panels, decided together.",
        epilog="Exit status: 0 done, 1 a design fails or pieces are unplanned, 2 bad input.",
        allow_abbrev=False,
    )
    top.add_argument("--version", action="version", version=f"longline {version('longline')}")
    commands = Commands(top)
    for module in (init, orders, check, design_aids, plan, plan_queries, pack, calibrate, service_arguments):
        module.add_to(commands)
    return top


def _refuse(error: InputError, as_json: bool) -> int:
    print(error, file=sys.stderr)
    if isinstance(error, TableError) and (hints := reading_hints(error)):
        print(f"\n{hints}", file=sys.stderr)
    if as_json:
        print(json.dumps({"problems": list(map(asdict, error.problems))}, indent=2))
    return BAD_INPUT


def _placed(refused: Refused, arguments: Namespace) -> InputProblem:
    """Return the problem under the name of the flag that caused it.

    The library names a bad argument by its own keyword, which is the flag's name and perhaps a unit.
    """
    for name in (refused.key, refused.key.rpartition("_")[0]):
        if name in arguments:
            return problem("command line", f"--{name.replace('_', '-')}", refused)
    return problem("input", refused.key, refused)


def _spare_the_garbage_collector() -> None:
    """Keep the collector from going through the libraries' many objects, both while they load and at exit."""
    gc.freeze()
    gc.set_threshold(10_000)
    atexit.register(gc.freeze)


def main(argv: Sequence[str] | None = None) -> int:
    if argv is None:  # The process is the command's own.
        _spare_the_garbage_collector()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    arguments = parser().parse_args(argv)
    try:
        passed: bool = arguments.run(arguments)
        sys.stdout.flush()
    except InputError as error:
        return _refuse(error, arguments.json)
    except Refused as refused:
        return _refuse(InputError([_placed(refused, arguments)]), arguments.json)
    except InvalidPlanError as error:
        print(
            f"The verifier refused the plan, so none is given. This is a fault in Longline:\n{error}", file=sys.stderr
        )
        return FAULT
    except BrokenPipeError:  # The reader, such as `head`, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return PIPE_CLOSED
    except KeyboardInterrupt:
        print("\nStopped.", file=sys.stderr, flush=True)
        os._exit(INTERRUPTED)  # A normal exit would wait for the solver's threads.
    return 0 if passed else 1
