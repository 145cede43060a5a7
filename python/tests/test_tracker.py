"""The one-call loop, and the example that flies it."""

import math
import pickle
import re
import subprocess
import sys

import numpy as np
import pytest
import seco
from support import REPOSITORY

MARGINS = {"margins.thrust": 0.04}


def started(name="hopper", **tracking):
    guidance = seco.Guidance(seco.example(name), MARGINS)
    guidance.solve()
    tracker = seco.Tracker(seco.example(name), MARGINS, noise={"mass_kg": 0.1}, tracking=tracking)
    tracker.track(0, guidance.sample(0))
    return tracker, guidance


def coast(tracker, first, last):
    """Cycles without a fix, in which the tracker's estimate stands in for the vehicle."""
    return [tracker.track(0.02 * cycle, None) for cycle in range(first, last)][-1]


def test_the_example_lands_in_its_own_simulator(tmp_path):
    ended = subprocess.run([sys.executable, REPOSITORY / "python/examples/fly.py"], cwd=tmp_path, capture_output=True, text=True)

    assert ended.returncode == 0, ended.stderr
    miss, speed, propellant = map(float, re.findall(r"-?\d+\.\d+", ended.stdout))
    assert miss < 0.5 and speed < 1 and propellant > 0
    assert (tmp_path / "flight.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    "name, key, site",
    [("starship", "downrange_m", 15), ("mars-ground", "position_m", [0, 40, 0]), ("hopper", "position_m", [0, 4, 0])],
)
def test_a_divert_moves_the_plans_end(name, key, site):
    tracker, _ = started(name, slice_iterations=1_000_000)
    coast(tracker, 1, 50)
    tracker.update({f"target.{key}": site})
    _, health = coast(tracker, 50, 150)

    assert health.plans >= 2
    # Its plans end above the site, where the final descent begins.
    assert np.ravel(tracker.nodes[key][-1] - site)[-2:] == pytest.approx(0, abs=0.5)


def test_a_bad_fix_is_reported_and_not_raised():
    tracker, guidance = started()
    coast(tracker, 1, 50)
    command, health = tracker.track(1, {**guidance.sample(1), "velocity_m_s": [math.nan, 0, 0]})

    assert "fix_invalid" in health.conditions and health.engines == 1
    assert np.isfinite(command["velocity_m_s"]).all() and command["thrust_n"] > 0
    assert "fix_stale" in tracker.track(1.02, guidance.sample(0.3))[1].conditions


def test_a_pickled_tracker_flies_on_alike():
    tracker, _ = started()
    coast(tracker, 1, 20)
    twin = pickle.loads(pickle.dumps(tracker))

    np.testing.assert_equal(coast(twin, 20, 60)[0], coast(tracker, 20, 60)[0])


@pytest.mark.parametrize(
    "call, key",
    [
        (lambda: started(engine_lag_s=-1), "tracking.engine_lag_s"),
        (lambda: started(misalignment_rad=0.01), "tracking.misalignment_rad"),
        (lambda: seco.Tracker(seco.example("hopper"), noise={"attitude_deg": [1, 1, 1]}), "attitude_deg"),
        (lambda: seco.Tracker(seco.example("hopper"), noise={"mass_kg": -1}), "noise"),
        (lambda: started()[0].track(-1, None), "time_s"),
        (lambda: started()[0].track(1, {"mass_kg": 80}), "position_m"),
    ],
)
def test_a_refusal_names_its_key(call, key):
    with pytest.raises(seco.InputError) as caught:
        call()

    assert caught.value.key == key


@pytest.mark.parametrize("layout, shared", [(seco._tracker.TRACKING, "Tracking"), (seco._layouts.SETTINGS, "Settings")])
def test_every_field_of_the_shared_inputs_has_a_key(layout, shared):
    struct = getattr(seco._shared, shared)

    assert {key.field.split(".")[1] for key in layout.keys} == {name for name, _ in struct._fields_[1:]}
