import os
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).resolve().parents[3]


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    if not (CHECKOUT / "src/app/target/midwatch.jar").exists():
        assert "CI" not in os.environ, (
            "the jars are not built, and CI must run these tests"
        )
        pytest.skip("the jars are not built; run 'mvn package -DskipTests'")
    monkeypatch.setenv("MIDWATCH_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("LAB_FOLDER", str(tmp_path))
    monkeypatch.setenv(
        "PYTHONPATH", f"{CHECKOUT}/src/python{os.pathsep}{Path(__file__).parent}"
    )
    # These runs end before the optimising compiler pays for itself.
    monkeypatch.setenv("JAVA_OPTS", "-XX:TieredStopAtLevel=1")
    monkeypatch.delenv("MIDWATCH_DATABASE", raising=False)
    return tmp_path / "home"


def assert_finds(run, name, truth, widest=0.004):
    (metric,) = run.metrics[run.metrics.name == name].itertuples()
    assert metric.stderr < widest
    assert metric.value == pytest.approx(truth, abs=4 * metric.stderr)
