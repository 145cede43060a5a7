"""Plans as arrays, and guidance across refusals, threads and processes."""

import copy
import multiprocessing
import pickle
import re
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import seco
from support import rows


@pytest.fixture
def guidance():
    solved = seco.Guidance(seco.example("starship"))
    assert solved.solve().status == "converged"
    return solved


def test_samples_burn_what_the_thrust_says():
    scenario = seco.example("hopper")
    hopper = seco.Guidance(scenario)
    result = hopper.solve()
    path = hopper.sample(np.linspace(0, result.nodes["time_s"][-1], 2001))
    impulse = np.sum(np.diff(path["time_s"]) * (path["thrust_n"][1:] + path["thrust_n"][:-1]) / 2)
    exhaust = scenario["vehicle"]["specific_impulse_s"] * scenario["environment"]["standard_gravity_m_s2"]

    assert path["position_m"].shape == (2001, 3)
    assert list(dict.fromkeys(path["phase"])) == [phase["name"] for phase in scenario["phase"]]
    assert impulse / exhaust == pytest.approx(result.propellant_kg, rel=1e-3)


@pytest.mark.parametrize(
    "overrides, cause",
    [
        ({"vehicle.dry_mass_kg": 98000}, r"propellant is short by 4\d{3} kg"),
        ({"target.downrange_m": 3000, "settings.best_effort": True}, r"the target is [\d.]+ m out of reach"),
    ],
)
def test_a_failure_says_why(overrides, cause):
    assert re.fullmatch(cause, seco.solve(seco.example("starship"), overrides).cause)


def test_there_is_nothing_to_read_before_a_plan():
    unsolved = seco.Guidance(seco.example("hopper"))

    assert unsolved.nodes["attitude"].shape == (0, 4)
    with pytest.raises(seco.NoPlanError):
        unsolved.sample(0)


def test_a_failed_replan_keeps_the_last_good_plan(guidance):
    before = rows(guidance.nodes)
    guidance.update({"target.downrange_m": 5000})
    result = guidance.replan(guidance.sample(8))

    assert not result.has_plan and result.propellant_kg is None and rows(result.nodes) == []
    assert rows(guidance.nodes) == before


@pytest.mark.parametrize(
    "call, key",
    [
        (lambda guidance: guidance.update({"target.downrange_m": 30, "settings.vector_bits": 7}), "settings.vector_bits"),
        (lambda guidance: guidance.update({"settings.profile": "paper", "grid.intervals[1]": 4}), "grid.intervals"),
        (lambda guidance: guidance.replan({**guidance.sample(3), "mass_kg": -1}), "mass_kg"),
        (lambda guidance: guidance.replan({**guidance.sample(3), "phase": "hover"}), "phase"),
        (lambda guidance: guidance.replan({"time_s": 3}), "phase"),
        (lambda guidance: guidance.replan(guidance.sample(3), engines_lost=3), "engines_lost"),
        (lambda guidance: guidance.replan(guidance.sample(3), engines_lost=0.5), "engines_lost"),
        (lambda guidance: guidance.sample([1, np.nan]), "time_s"),
        (lambda guidance: guidance.sample("3"), "time_s"),
    ],
)
def test_a_refused_call_changes_nothing(guidance, call, key):
    before = rows(guidance.nodes)
    with pytest.raises(seco.InputError) as caught:
        call(guidance)

    assert caught.value.key == key
    assert rows(guidance.solve().nodes) == before


@pytest.mark.parametrize("name", ["starship", "starship-3d"])
def test_a_lost_engine_stays_lost_until_a_new_solve(name):
    scenario = seco.example(name)
    guidance, two_engines = seco.Guidance(scenario), 2.001 * scenario["vehicle"]["engine_max_thrust_n"]
    whole = guidance.solve()
    failed = guidance.replan(guidance.sample(0.1), engines_lost=1)
    guidance.update({"initial.mass_kg": scenario["initial"]["mass_kg"]})
    updated = guidance.replan(guidance.sample(0.2))
    again = guidance.replan(guidance.sample(0.3))

    assert whole.nodes["thrust_n"].max() > two_engines
    assert all(two_engines / 2 < result.nodes["thrust_n"].max() < two_engines for result in (failed, updated, again))
    assert guidance.solve().propellant_kg == whole.propellant_kg


def test_a_lander_has_no_engines_to_count():
    lander = seco.Guidance(seco.example("mars-free"))
    lander.solve()

    with pytest.raises(seco.InputError, match="engines_lost"):
        lander.replan(lander.sample(1), engines_lost=1)


def test_a_copy_is_independent(guidance):
    before = rows(guidance.nodes)
    twin = copy.copy(guidance)
    twin.update({"target.downrange_m": 20})

    assert twin.replan(twin.sample(2)).has_plan
    assert rows(guidance.nodes) == before


def test_another_builds_pickle_is_refused(guidance):
    foreign = pickle.dumps(guidance).replace(seco._library.build(), bytes(32))

    with pytest.raises(pickle.UnpicklingError):
        pickle.loads(foreign)


def divert(guidance, downrange):
    guidance.update({"target.downrange_m": downrange})
    return guidance.replan(guidance.sample(2))


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_other_processes_get_the_same_bits(guidance, method):
    sites = [-20, 0, 20]
    with multiprocessing.get_context(method).Pool(1) as pool:
        results = pool.starmap(divert, [(guidance, site) for site in sites], chunksize=1)

    assert all(result.has_plan for result in results)
    assert [rows(result.nodes) for result in results] == [rows(divert(copy.copy(guidance), site).nodes) for site in sites]


def test_threads_that_share_a_guidance_take_turns(guidance):
    before = rows(guidance.nodes)
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(lambda _: guidance.solve(), range(40)))

    assert all(rows(result.nodes) == before for result in results)


def test_a_solve_releases_the_gil():
    """With forced switches put off, this thread can run before the other ends only if that one lets go of the GIL."""
    hopper, seen, solves = seco.Guidance(seco.example("hopper")), [], []

    def work():
        while not seen and len(solves) < 200:
            solves.append(hopper.solve())

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        worker = threading.Thread(target=work)
        worker.start()
        seen.append(len(solves))
        worker.join()
    finally:
        sys.setswitchinterval(interval)
    assert seen[0] < 200
