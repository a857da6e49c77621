"""Factories, schedules, crashes and Ctrl-C, with real processes."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import lab
import pytest
from conftest import assert_finds

import midwatch

COMMAND = [sys.executable, "-m", "midwatch"]


def factory_plan(folder, factory, **more):
    backend = {"provider": "python", "factory": factory, "job_circuits": 30}
    file = folder / "plan.json"
    file.write_text(json.dumps(lab.plan() | {"seed": 1, "backend": backend} | more))
    return file


def await_that(condition):
    end = time.monotonic() + 600
    while not condition():
        assert time.monotonic() < end
        time.sleep(0.2)


def is_alive(pid):
    state = subprocess.run(
        ["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, check=False
    )
    return state.stdout.strip()[:1] not in (b"", b"Z")


def kill_in_the_second_job(process, folder):
    try:
        await_that(lambda: (folder / "waiting").exists() or process.poll() is not None)
        jobs = midwatch.load("last").jobs
        assert [job.state for job in jobs[:2]] == ["fetched", "submitted"]
    finally:
        process.kill()
        process.wait()
    await_that(lambda: (pid := (folder / "waiting").read_text()) and not is_alive(pid))
    (folder / "go").touch()


def circuits_run(folder):
    return [
        name
        for job in folder.glob("job-*")
        for name in json.loads(job.read_text())["circuits"]
    ]


def test_a_scheduled_run_that_is_killed_in_mid_job_repeats_no_job(tmp_path):
    # A first run is due only at a time that comes after the server has started.
    soon = time.gmtime(time.time() + 75)
    schedule = {"cron": f"{soon.tm_min} {soon.tm_hour} * * *", "zone": "UTC"}
    serve = [
        *COMMAND,
        "serve",
        factory_plan(tmp_path, "lab:Remote", schedule=schedule),
        "--port",
        "0",
    ]
    kill_in_the_second_job(subprocess.Popen(serve), tmp_path)
    with subprocess.Popen(serve) as server:
        try:
            await_that(lambda: midwatch.load("last").status != "waiting")
        finally:
            server.terminate()
    run = midwatch.load("last")
    assert (run.status, run.shots) == ("complete", 12_800)
    assert len(circuits_run(tmp_path)) == sum(job.circuits for job in run.jobs)
    assert len(set(circuits_run(tmp_path))) == len(circuits_run(tmp_path))
    assert_finds(run, "error_rate", lab.ERROR_RATE, widest=0.005)
    assert list(midwatch.history("line", metric="error_rate").qubits) == [(3, 2)]


def test_a_job_that_cannot_be_given_back_is_named_and_not_sent_again(tmp_path):
    kill_in_the_second_job(
        subprocess.Popen([*COMMAND, "run", factory_plan(tmp_path, "lab:Forgetful")]),
        tmp_path,
    )
    with pytest.warns(UserWarning, match="would pay for them twice"):
        run = midwatch.resume()
    assert len(circuits_run(tmp_path)) == sum(job.circuits for job in run.jobs)
    assert run.shots < 12_800


def test_ctrl_c_leaves_no_process_and_a_run_that_can_be_resumed(tmp_path):
    script = "import lab, midwatch; midwatch.run(lab.plan() | {'backend': {'job_circuits': 30}}, lab.Remote(), seed=1)"
    python = subprocess.Popen(
        [sys.executable, "-c", script],
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),  # noqa: PLW1509
    )
    await_that(lambda: (tmp_path / "waiting").exists() or python.poll() is not None)
    (java,) = subprocess.check_output(
        ["pgrep", "-P", str(python.pid)], text=True
    ).split()
    python.send_signal(signal.SIGINT)
    assert "midwatch.resume(" in python.communicate(timeout=120)[1]
    assert not is_alive(java)
    (tmp_path / "go").touch()
    run = midwatch.resume(backend=lab.Remote())
    assert (run.status, run.shots) == ("complete", 12_800)
    assert len(circuits_run(tmp_path)) == sum(job.circuits for job in run.jobs)


def test_a_factory_that_fails_falls_back_on_the_twin_of_its_last_description(
    tmp_path, monkeypatch
):
    monkeypatch.setenv("LAB_TOKEN", "hunter22")
    backend = {
        "provider": "python",
        "factory": "lab:offline_after_once",
        "fallback": "simulator",
    }
    plan = factory_plan(tmp_path, "", backend=backend)
    assert midwatch.run(plan, dry_run=True).json.dry_run
    with pytest.warns(
        UserWarning, match=r"fallback.*the fridge is warm \(token \.\.\.\)"
    ):
        assert midwatch.run(plan).simulated


@pytest.mark.parametrize(
    ("backend", "message"),
    [
        ({"factory": "nowhere:garnet"}, "the factory nowhere:garnet cannot be loaded"),
        (
            {"factory": "lab:Line", "interpreter": "/bin/false"},
            "could not run the midwatch package",
        ),
    ],
)
def test_a_factory_that_cannot_start_is_named(backend, message):
    with pytest.raises(midwatch.MidwatchError, match=message):
        midwatch.run(lab.plan() | {"backend": {"provider": "python"} | backend})


def test_importing_starts_no_java_and_loads_no_library():
    script = (
        "import sys; sys.addaudithook(lambda event, _: event in ('subprocess.Popen', 'os.exec') and 1 / 0)\n"
        "import midwatch; assert not {'numpy', 'pandas', 'qiskit', 'pytket', 'stim'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize(
    ("script", "message"),
    [
        (None, "Java was not found"),
        ("echo 'java version \"1.8.0_392\"' >&2", "is Java 8, which is too old"),
    ],
)
def test_a_missing_or_old_java_is_told_how_to_install_one(
    tmp_path, monkeypatch, script, message
):
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    if script:
        java = Path(tmp_path, "bin", "java")
        java.parent.mkdir()
        java.write_text(f"#!/bin/sh\n{script}\n")
        os.chmod(java, 0o700)
    with pytest.raises(midwatch.MidwatchError, match=f"{message}.*install Java 17"):
        midwatch.load()
