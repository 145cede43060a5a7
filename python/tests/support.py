"""The command, which the package must agree with bit for bit."""

import dataclasses
import json
import os
import subprocess
from pathlib import Path

REPOSITORY = Path(os.environ["SECO_REPOSITORY"])
DATA = REPOSITORY / "tests/data"
COMMAND = REPOSITORY / "build/bin/seco"


def run(*arguments):
    return subprocess.run([COMMAND, *map(str, arguments)], capture_output=True, text=True)


def command(*arguments):
    """The JSON that the command prints."""
    ended = run(*arguments)
    assert ended.returncode in (0, 1), ended.stderr
    return json.loads(ended.stdout)


def example_file(folder, name):
    path = folder / f"{name}.toml"
    path.write_text(run("example", name).stdout)
    return path


def sets(overrides):
    return [word for key, value in overrides.items() for word in ("--set", f"{key}={json.dumps(value)}")]


def rows(columns):
    return [dict(zip(columns, row)) for row in zip(*(column.tolist() for column in columns.values()))]


def assert_same(result, printed):
    for name in "status has_plan propellant_kg outer_iterations inner_iterations solvers optimality".split():
        assert getattr(result, name) == printed[name], name
    for name in "unmet", "start_violation":
        found = getattr(result, name)
        assert (found and dataclasses.asdict(found)) == (printed[name] and {k: printed[name][k] for k in ("limit", "excess", "unit")})
    has_cause = printed["unmet"] and printed["status"] in ("infeasible", "best_effort")
    assert result.cause == (printed["message"].split("; ")[0] if has_cause else None)
    assert [dataclasses.asdict(check) for check in result.checks] == printed["checks"]
    assert rows(result.nodes) == printed["nodes"]
