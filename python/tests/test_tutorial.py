"""The tutorial's commands, from the scenario file to the ARM64 program."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import seco
from support import COMMAND, REPOSITORY


def test_the_tutorial_runs_and_the_board_gets_the_same_bits(tmp_path):
    # The first block builds and installs, which make and this environment have done, but for the board's tree.
    _, *blocks = re.findall(r"```sh\n(.*?)```", (REPOSITORY / "docs/tutorial.md").read_text(), re.DOTALL)
    checkout = tmp_path / "checkout"
    install = ["native/package/install-tree", "linux-arm64", seco.__version__, checkout / "build/board"]
    subprocess.run(install, cwd=REPOSITORY, check=True)
    (checkout / "python").symlink_to(REPOSITORY / "python")
    path = f"{COMMAND.parent}:{Path(sys.executable).parent}:{os.environ['PATH']}"

    environment = {**os.environ, "SECO": str(checkout), "PATH": path}
    ended = subprocess.run(["sh", "-ec", "".join(blocks)], cwd=tmp_path, env=environment, capture_output=True, text=True)

    assert ended.returncode == 0, ended.stdout + ended.stderr
    status, propellant = ended.stdout.splitlines()[-1].split()
    assert (status, float(propellant)) == ("converged", seco.solve(tmp_path / "hopper.toml").propellant_kg)
    assert json.loads((tmp_path / "dispersed/summary.json").read_text())["landed"] >= 45
    assert 0 < json.loads((tmp_path / "reach/summary.json").read_text())["landed"] < 9
    miss, speed = re.findall(r"touchdown (\S+) m from the target, at (\S+) m/s", ended.stdout)[0]
    assert float(miss) < 0.5 and float(speed) < 1
