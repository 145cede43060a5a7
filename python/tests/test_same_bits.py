"""Files, dicts, samples and replans give what the command gives."""

import json

import numpy as np
import pytest
import seco
from support import DATA, assert_same, command, example_file, run, sets

AERODYNAMICS = {
    "aerodynamics.angles_deg": [0, 90, 180],
    "aerodynamics.speeds_m_s": [0, 200],
    "aerodynamics.axial": [[0.05, 0.06], [0.05, 0.07], [0.06, 0.08]],
    "aerodynamics.normal": [[0.4, 0.42], [0.41, 0.45], [0.4, 0.43]],
}


def test_the_examples_are_the_commands():
    assert seco.examples() == sorted(line.split()[0] for line in run("example").stdout.splitlines())


@pytest.mark.parametrize("name", seco.examples())
def test_an_example_from_its_file_and_from_its_recorded_scenario(tmp_path, name):
    path = example_file(tmp_path, name)
    printed = command("solve", path, "--json")

    assert printed["has_plan"]
    assert_same(seco.solve(path), printed)
    assert_same(seco.solve(printed["scenario"]), printed)
    assert seco.example(name) == seco.load(path)


@pytest.mark.parametrize("name", ["starship.toml", "lander.toml", "dispersed.toml"])
def test_a_file_of_the_first_release(name):
    path = DATA / "released" / name
    assert_same(seco.solve(str(path)), command("solve", path, "--json"))


@pytest.mark.parametrize(
    "name, overrides",
    [
        ("starship", {"ignition.min_altitude_m": 500, "ignition.max_altitude_m": 520}),
        ("starship", AERODYNAMICS),
        ("starship", {"grid.intervals[1]": 7, "settings.profile": "paper", "settings.vector_bits": 128}),
        ("starship", {"settings.max_outer_iterations": 1, "settings.deadline_s": 1000}),
        ("starship", {"settings.max_inner_iterations": 10, "settings.optimality_tolerance": 0.01}),
        ("starship", {"vehicle.dry_mass_kg": 98000}),
        ("starship", {"target.downrange_m": 3000, "settings.best_effort": True}),
        ("mars-free", {"environment.rotation_deg_s[2]": 0.004, "limits.stay_above_target": True}),
        ("hopper", {"initial.attitude_deg": [-1000, 4, 35], "initial.attitude_deg[2]": 33, "phase[0].max_speed_m_s": 8}),
        ("starship-3d", {"initial.position_m[0]": 900, "target.position_m[0]": -100, "phase[3].begins_at_altitude_m": 0}),
    ],
)
def test_overrides(tmp_path, name, overrides):
    path = example_file(tmp_path, name)
    assert_same(seco.solve(path, overrides), command("solve", path, "--json", *sets(overrides)))


def test_defaults_are_not_the_examples_values(tmp_path):
    path = example_file(tmp_path, "starship")
    before, after = path.read_text().split("[grid]")
    path.write_text(before + after[after.index("\n\n") :])

    assert_same(seco.solve(path), command("solve", path, "--json"))


@pytest.mark.parametrize(
    "name, divert",
    [("starship", {"target.downrange_m": -20}), ("mars-free", {"target.position_m[1]": 50}), ("hopper", {"target.position_m[2]": 3})],
)
def test_a_sample_and_a_divert(tmp_path, name, divert):
    path = example_file(tmp_path, name)
    guidance = seco.Guidance(path)
    guidance.solve()
    run("solve", path, "--out", tmp_path / "plan.json")
    printed = command("sample", tmp_path / "plan.json", "--at", 2)
    for key, value in guidance.sample(2).items():
        assert value == (printed[key] if isinstance(value, str) else pytest.approx(printed[key], rel=1e-6, abs=1e-6)), key

    # The command warm-starts from a plan that it reads back, so the bits are compared without one.
    (tmp_path / "now.json").write_text(json.dumps(printed))
    cold = command("replan", path, "--state", tmp_path / "now.json", "--json", *sets(divert))
    assert_same(seco.Guidance(path, divert).replan(printed), cold)

    guidance.update(divert)
    warm = guidance.replan(guidance.sample(2))
    assert warm.status == "converged"
    assert warm.nodes["time_s"][0] == 2
    for key in {"position_m", "downrange_m"} & set(warm.nodes):
        np.testing.assert_allclose(warm.nodes[key][-1], cold["scenario"]["target"][key], atol=0.5)
