"""What is accepted, what is refused, and that a refusal names its key."""

import math
import pickle

import numpy as np
import pytest
import seco
from support import example_file, run, sets

TABLE = {"aerodynamics.angles_deg": [0, 180], "aerodynamics.speeds_m_s": [0], "aerodynamics.normal": [[1], [1]]}


def refusal(call, *arguments):
    with pytest.raises(seco.InputError) as caught:
        call(*arguments)
    return caught.value


@pytest.mark.parametrize(
    "name, overrides, key",
    [
        ("starship", {"vehicle.dry_mas_kg": 1}, "vehicle.dry_mas_kg"),
        ("starship", {"vehicle.dry_mass_kg": "85000"}, "vehicle.dry_mass_kg"),
        ("starship", {"vehicle.dry_mass_kg": True}, "vehicle.dry_mass_kg"),
        ("starship", {"vehicle.dry_mass_kg": 1e6}, "vehicle.dry_mass_kg"),
        ("starship", {"vehicle.max_gimbal_deg": -1}, "vehicle.max_gimbal_deg"),
        ("starship", {"vehicle.high_thrust_engines": 2.5}, "vehicle.high_thrust_engines"),
        ("starship", {"vehicle.high_thrust_engines": 2**32 + 3}, "vehicle.high_thrust_engines"),
        ("starship", {"grid.intervals": [1, 2]}, "grid.intervals"),
        ("starship", {"grid.intervals[4]": 2}, "grid.intervals[4]"),
        ("starship", {"ignition.min_altitude_m": 500}, "ignition.max_altitude_m"),
        ("starship", {**TABLE, "aerodynamics.axial": [[1]]}, "aerodynamics.axial"),
        ("starship", {"settings.profile": "fast"}, "settings.profile"),
        ("starship", {"settings.deadline_s": -1}, "settings.deadline_s"),
        ("starship", {"settings.best_effort": 1}, "settings.best_effort"),
        ("starship", {"dispersions.initial.mass_kg.sigma": -1}, "dispersions.initial.mass_kg.sigma"),
        ("starship", {"dispersions.initial.mass_kg.uniform": [2, 1]}, "dispersions.initial.mass_kg.uniform"),
        ("starship", {"model": "lander-3dof"}, "model"),
        ("mars-free", {"initial.position_m": 3}, "initial.position_m"),
        ("hopper", {"phase[1].name": "Crossing"}, "phase[1].name"),
        ("hopper", {"phase[1].name": "x" * 48}, "phase[1].name"),
        ("hopper", {"phase[1].engines": -1}, "phase[1].engines"),
        ("hopper", {"phase[2].name": "flare"}, "phase[2].engines"),
        ("hopper", {"initial.attitude": [2, 0, 0, 0]}, "initial.attitude"),
    ],
)
def test_the_command_and_the_package_refuse_the_same_key(tmp_path, name, overrides, key):
    path = example_file(tmp_path, name)
    ended = run("solve", path, *sets(overrides))

    assert ended.returncode == 2 and key in ended.stderr
    assert refusal(seco.solve, path, overrides).key == key


@pytest.mark.parametrize("value", [math.nan, math.inf, 10**400, None, {}, [80], 80j], ids=lambda value: type(value).__name__)
def test_what_is_no_finite_number(value):
    assert refusal(seco.solve, seco.example("hopper"), {"initial.mass_kg": value}).key == "initial.mass_kg"


@pytest.mark.parametrize(
    "change, message",
    [
        (lambda scenario: scenario.pop("model"), "model is missing"),
        (lambda scenario: scenario.update(format_version=2), "format_version must be the number 1"),
        (lambda scenario: scenario["target"].pop("position_m"), "target.position_m is missing"),
        (lambda scenario: scenario["vehicle"].update(max_gimbal_rad=0.1), "did you mean vehicle.max_gimbal_deg?"),
        (lambda scenario: scenario["vehicle"].update(Dry_Mass_kg=60), "vehicle.dry_mass_kg is given twice"),
        (lambda scenario: scenario["initial"].update(attitude_deg=[0, 0, 0]), "gives the attitude a second time"),
        (lambda scenario: scenario.update(margin={}), "did you mean margins?"),
        (lambda scenario: scenario.update(phase=scenario["phase"][0]), "phase must be a list of tables"),
        (lambda scenario: scenario.update(phase=scenario["phase"] * 5), "phase must number at most 8"),
        (lambda scenario: scenario["phase"].append({}), "phase[2].name is missing"),
        (lambda scenario: scenario.update(dispersions=scenario), "nests deeper"),
    ],
)
def test_a_dict_of_the_wrong_shape(change, message):
    scenario = seco.example("hopper")
    change(scenario)

    assert message in str(refusal(seco.solve, scenario))


def test_numpy_values_and_tuples_are_numbers_and_lists():
    scenario = seco.example("mars-free")
    start = scenario["initial"]
    same = {
        "initial": {"mass_kg": np.array(start["mass_kg"]), "position_m": np.array(start["position_m"], dtype=np.float32)},
        "target.velocity_m_s": (0, np.int64(0), 0.0),
        "limits.stay_above_target": np.False_,
    }

    assert seco.solve(scenario, same).propellant_kg == seco.solve(scenario).propellant_kg
    assert scenario == seco.example("mars-free")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_a_file_as_other_editors_save_it(tmp_path, encoding, line_end):
    path = example_file(tmp_path, "starship")
    clean = seco.solve(path).propellant_kg
    text = "# Tilted by 90°\n" + path.read_text().replace("[vehicle]", "[Vehicle]")
    if encoding.startswith("utf"):
        text = text.replace(" = ", "\xa0= ").replace("= -", "= \u2212")
    path.write_bytes(text.replace("\n", line_end).encode(encoding))

    assert seco.solve(path).propellant_kg == clean


@pytest.mark.parametrize(
    "content, reason",
    [(b"\nmass = 1,5", "line 2"), (b"PK\3\4\0\0", "not a text file"), (b"#" * (2**20 + 1), "1 MiB"), (b"a=" + b"[" * 5000, "nests")],
    ids=["comma", "binary", "large", "deep"],
)
def test_a_file_that_is_no_scenario(tmp_path, content, reason):
    path = tmp_path / "landing.toml"
    path.write_bytes(content)
    error = refusal(seco.solve, path)

    assert error.key == str(path) and reason in error.reason


def test_a_refusal_can_cross_to_another_process():
    error = pickle.loads(pickle.dumps(refusal(seco.example, "hoper")))

    assert error.key == "name" and "hopper" in str(error)
